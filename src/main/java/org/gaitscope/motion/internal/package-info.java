/** Helpers that every package may use. Not for other programs: they may change in any release. */
@NullMarked
package org.gaitscope.motion.internal;

import org.jspecify.annotations.NullMarked;
