/** A recording from a video, a camera, a socket or a serial port. */
@NullMarked
package org.gaitscope.capture;

import org.jspecify.annotations.NullMarked;
