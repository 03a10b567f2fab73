/** The second stage: the view, the camera, the floor, the scale and the heading. */
@NullMarked
package org.gaitscope.gait.internal.placing;

import org.jspecify.annotations.NullMarked;
