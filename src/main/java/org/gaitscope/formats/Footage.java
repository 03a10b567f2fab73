package org.gaitscope.formats;

/**
 * How to take a video.
 *
 * @param accurate use the larger pose model, which takes about three times as long
 * @param rotateDeg clockwise, on top of the turn that the file itself asks for
 * @param slowMotion how many times slower than life the file plays
 */
public record Footage(boolean accurate, int rotateDeg, double slowMotion) {
    public static final Footage AS_IT_IS = new Footage(false, 0, 1);

    public Footage {
        if (rotateDeg % 90 != 0) {
            throw new IllegalArgumentException("A video can be turned by 90, 180 or 270 degrees.");
        }
        if (!(slowMotion >= 0.1 && slowMotion <= 64)) {
            throw new IllegalArgumentException("The slow-motion factor must be between 0.1 and 64.");
        }
        rotateDeg = Math.floorMod(rotateDeg, 360);
    }
}
