package org.gaitscope.capture;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/**
 * One person in one frame.
 *
 * @param pixels for each of {@link #JOINTS}, in the upright picture
 * @param lifted likewise, in metres from the pelvis
 * @param confidence the heat maps' mean at the head, trunk and legs; the model's own presence score is as high for a pillow
 * @param clothes what tells a returning person from another
 */
record Sighting(Region region, List<Vec3> pixels, List<Vec3> lifted, double confidence, Clothes clothes) {
    /** People mostly score above this, and things that look like people below. Chosen by hand. */
    static final double LEAST_CONFIDENCE = 0.42;

    static final List<Joint> JOINTS = Stream.concat(
                    Stream.of(Joint.HEAD), EnumSet.range(Joint.LEFT_SHOULDER, Joint.RIGHT_TOE).stream())
            .toList();

    /** Two colours, each as red, green and blue from 0 to 255; or sums of such. */
    record Clothes(Vec3 chest, Vec3 thighs) {
        static final Clothes NONE = new Clothes(Vec3.ZERO, Vec3.ZERO);

        Clothes plus(Clothes other) {
            return new Clothes(chest.plus(other.chest), thighs.plus(other.thighs));
        }

        Clothes times(double factor) {
            return new Clothes(chest.times(factor), thighs.times(factor));
        }

        double distance(Clothes other) {
            return chest.distance(other.chest) + thighs.distance(other.thighs);
        }
    }

    /** The mean distance between the two's joints, in body sizes. */
    double distance(Sighting other) {
        return Series.mean(Series.of(pixels.size(), i -> pixels.get(i).distance(other.pixels.get(i))))
                / Math.max(region.size(), other.region.size());
    }
}
