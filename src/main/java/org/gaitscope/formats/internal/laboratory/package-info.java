/** The files of motion-capture laboratories: C3D, TRC and BVH. */
@NullMarked
package org.gaitscope.formats.internal.laboratory;

import org.jspecify.annotations.NullMarked;
