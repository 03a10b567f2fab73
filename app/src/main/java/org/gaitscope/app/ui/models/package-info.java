/** The Models screen: training on the clinic's labels, and which models are in use. */
@NullMarked
package org.gaitscope.app.ui.models;

import org.jspecify.annotations.NullMarked;
