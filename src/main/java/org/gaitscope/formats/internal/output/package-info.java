/** Puts results on disk without destroying what is there. Not for other programs. */
@NullMarked
package org.gaitscope.formats.internal.output;

import org.jspecify.annotations.NullMarked;
