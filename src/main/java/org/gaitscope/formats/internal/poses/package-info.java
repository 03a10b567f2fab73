/** The files of pose trackers and depth cameras, and linking their poses into people. */
@NullMarked
package org.gaitscope.formats.internal.poses;

import org.jspecify.annotations.NullMarked;
