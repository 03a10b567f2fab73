package org.gaitscope.motion;

/**
 * The picture that a skeleton was found in, upright and with square pixels.
 *
 * @param focalPx the focal length that the camera recorded; NaN if it recorded none
 */
public record Lens(int widthPx, int heightPx, double focalPx) {}
