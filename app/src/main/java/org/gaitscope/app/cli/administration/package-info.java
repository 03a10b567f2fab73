/** Commands that look after a workspace as a whole. */
@NullMarked
package org.gaitscope.app.cli.administration;

import org.jspecify.annotations.NullMarked;
