/** The first stage: which points to believe, and which limb is left. */
@NullMarked
package org.gaitscope.gait.internal.tracking;

import org.jspecify.annotations.NullMarked;
