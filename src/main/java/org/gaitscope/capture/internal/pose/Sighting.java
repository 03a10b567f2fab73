package org.gaitscope.capture.internal.pose;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gaitscope.capture.internal.decoding.Region;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/**
 * One person in one frame.
 *
 * @param pixels for each of {@link #JOINTS}, in the upright picture
 * @param lifted likewise, in metres from the pelvis
 * @param heat likewise, from 0 to 1: how much the place looks like that joint
 * @param confidence from 0 to 1: how much the whole looks like a person
 * @param clothes what tells a returning person from another
 */
public record Sighting(
        Region region, List<Vec3> pixels, List<Vec3> lifted, List<Double> heat, double confidence, Clothes clothes) {
    /** People mostly score above this, and things that look like people below. Chosen by hand. */
    static final double LEAST_CONFIDENCE = 0.42;

    public static final List<Joint> JOINTS = Stream.concat(
                    Stream.of(Joint.HEAD), EnumSet.range(Joint.LEFT_SHOULDER, Joint.RIGHT_TOE).stream())
            .toList();

    /** Added to each heat, so that two cold estimates count alike. Chosen by hand. */
    private static final double LEAST_WEIGHT = 0.02;

    /** The model names the sides of each of these together. */
    private static final List<List<Joint>> PARTS = List.of(
            JOINTS.subList(0, JOINTS.indexOf(Joint.LEFT_HIP)),
            JOINTS.subList(JOINTS.indexOf(Joint.LEFT_HIP), JOINTS.size()));

    /** Two colours, each as red, green and blue from 0 to 255; or sums of such. */
    public record Clothes(Vec3 chest, Vec3 thighs) {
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

    /**
     * With another estimate of the same pose, each joint weighted by its heat. The other may have named the arms or the legs the other way round,
     * and a mean of a left and a right leg is neither; so each limb is paired with the nearer one.
     */
    Sighting mean(Sighting other) {
        return blend(other, (own, theirs) -> (theirs + LEAST_WEIGHT) / (own + theirs + 2 * LEAST_WEIGHT), Math::max);
    }

    /** The pose half-way in time to a later one, paired likewise. Each joint is as sure as its less sure end. */
    Sighting halfwayTo(Sighting later) {
        return blend(later, (own, theirs) -> 0.5, Math::min);
    }

    /** Both functions take a joint's two heats. */
    private Sighting blend(Sighting other, DoubleBinaryOperator theirShare, DoubleBinaryOperator blendedHeat) {
        List<Double> meanHeat = new ArrayList<>(heat);
        List<Vec3> meanPixels = new ArrayList<>(pixels);
        List<Vec3> meanLifted = new ArrayList<>(lifted);
        for (List<Joint> part : PARTS) {
            boolean crossed = gap(other, part, Joint::mirrored) < gap(other, part, joint -> joint);
            for (Joint joint : part) {
                int own = JOINTS.indexOf(joint);
                int theirs = JOINTS.indexOf(crossed ? joint.mirrored() : joint);
                double share = theirShare.applyAsDouble(heat.get(own), other.heat.get(theirs));
                meanHeat.set(own, blendedHeat.applyAsDouble(heat.get(own), other.heat.get(theirs)));
                meanPixels.set(own, between(pixels.get(own), other.pixels.get(theirs), share));
                meanLifted.set(own, between(lifted.get(own), other.lifted.get(theirs), share));
            }
        }
        return new Sighting(
                region.midway(other.region),
                meanPixels,
                meanLifted,
                meanHeat,
                (confidence + other.confidence) / 2,
                clothes);
    }

    private static Vec3 between(Vec3 own, Vec3 theirs, double share) {
        return own.towards(theirs, share).orElse(own);
    }

    private double gap(Sighting other, List<Joint> part, UnaryOperator<Joint> paired) {
        return Series.mean(part.stream()
                .mapToDouble(joint -> pixels.get(JOINTS.indexOf(joint))
                        .distance(other.pixels.get(JOINTS.indexOf(paired.apply(joint)))))
                .toArray());
    }

    /** The mean distance between the two's joints, in body sizes. */
    double distance(Sighting other) {
        return Series.mean(Series.of(pixels.size(), i -> pixels.get(i).distance(other.pixels.get(i))))
                / Math.max(region.size(), other.region.size());
    }
}
