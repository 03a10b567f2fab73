/** BlazePose, with all that depends on its files, sizes and numbering. */
@NullMarked
package org.gaitscope.capture.internal.pose.blaze;

import org.jspecify.annotations.NullMarked;
