/** The third stage: foot events, strides, and what the person does in each frame. */
@NullMarked
package org.gaitscope.gait.internal.timeline;

import org.jspecify.annotations.NullMarked;
