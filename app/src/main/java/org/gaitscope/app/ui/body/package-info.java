/** The walking body in its room, drawn with the GPU where there is one and on a canvas where there is not. */
@NullMarked
package org.gaitscope.app.ui.body;

import org.jspecify.annotations.NullMarked;
