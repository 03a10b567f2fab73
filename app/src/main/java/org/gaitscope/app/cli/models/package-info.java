/** Commands that learn from a manifest, or score a model on one. */
@NullMarked
package org.gaitscope.app.cli.models;

import org.jspecify.annotations.NullMarked;
