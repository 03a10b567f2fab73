/** From frames to one skeleton for each person, with any {@link PoseNetwork}. */
@NullMarked
package org.gaitscope.capture.internal.pose;

import org.jspecify.annotations.NullMarked;
