package org.gaitscope.health;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Signal;

/** A trait's level over both sides, or how much the sides differ. Neither changes when the walk is mirrored. */
record Feature(Trait trait, boolean asymmetry) {
    /** Which joints a recording has, from most to fewest. */
    enum Reach {
        WITH_ARMS,
        WITH_TRUNK,
        LEGS_ONLY;

        static Reach of(Profile profile) {
            Predicate<Predicate<Signal>> shows = part -> Stream.of(Trait.values())
                    .anyMatch(trait -> part.test(trait.signal) && Double.isFinite(profile.level(trait)));
            return !shows.test(Signal::needsTrunk) ? LEGS_ONLY : shows.test(Signal::needsArms) ? WITH_ARMS : WITH_TRUNK;
        }
    }

    static List<Feature> of(View view, Reach reach) {
        return Stream.of(Trait.values())
                .filter(trait -> trait.signal.isSeenFrom(view)
                        && (reach == Reach.WITH_ARMS || !trait.signal.needsArms())
                        && (reach != Reach.LEGS_ONLY || !trait.signal.needsTrunk()))
                .flatMap(trait -> Stream.of(new Feature(trait, false), new Feature(trait, true))
                        .limit(trait.isSided() ? 2 : 1))
                .toList();
    }

    /** In the trait's own unit. */
    double value(Profile profile) {
        return asymmetry ? Math.abs(profile.difference(trait)) : profile.level(trait);
    }

    /** The root keeps the long tail of differences from ruling a linear model. */
    double input(Profile profile) {
        return asymmetry ? Math.sqrt(value(profile)) : value(profile);
    }
}
