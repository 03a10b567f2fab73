/** Frames out of a video file or a stream, and upright crops out of frames. */
@NullMarked
package org.gaitscope.capture.internal.decoding;

import org.jspecify.annotations.NullMarked;
