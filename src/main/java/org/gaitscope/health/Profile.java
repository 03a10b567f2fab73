package org.gaitscope.health;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/** Every trait of one walk, on both sides. */
final class Profile {
    /** More steady frames than this change no percentile. */
    private static final int MOST_FRAMES = 6000;

    final View view;

    private final Map<Trait, List<Trait.Sample>> samples = new EnumMap<>(Trait.class);

    Profile(Gait gait) {

        view = gait.view();
        BitSet walking = gait.steadyFrames();
        // Halting, uneven strides are how some disorders walk.
        gait.strides().stream()
                .filter(stride -> stride.use() == Stride.Use.IRREGULAR)
                .forEach(stride -> walking.set(
                        gait.frame(stride.time().startS()),
                        gait.frame(stride.time().endS()) + 1));
        int[] steady = walking.stream().toArray();
        int count = Math.min(steady.length, MOST_FRAMES);
        int[] frames = IntStream.range(0, count)
                .map(i -> steady[(int) ((long) i * steady.length / count)])
                .toArray();
        for (Trait trait : Trait.values()) {
            samples.put(
                    trait,
                    Stream.of(Side.values())
                            .map(side -> trait.of(trait.signal.in(gait, side, frames), frames, gait.rateHz()))
                            .toList());
        }
    }

    Trait.Sample sample(Trait trait, Side side) {
        return requireNonNull(samples.get(trait)).get(side.ordinal());
    }

    /** The mean of the sides that were seen. */
    double level(Trait trait) {
        return Series.mean(
                sample(trait, Side.LEFT).value(), sample(trait, Side.RIGHT).value());
    }

    /** Left minus right. */
    double difference(Trait trait) {
        return sample(trait, Side.LEFT).value() - sample(trait, Side.RIGHT).value();
    }
}
