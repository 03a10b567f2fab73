package org.gaitscope.learning;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.gaitscope.gait.Angle;
import org.gaitscope.motion.Joint;
import org.jspecify.annotations.Nullable;

/**
 * One ground for a finding, in plain words, with where to look.
 *
 * @param timeS the moment that shows it best
 * @param curve the angle that shows it best
 */
public record Reason(
        String text,
        Set<Joint> joints,
        @Nullable Double timeS,
        @Nullable Angle curve) {
    public Reason {
        Set<Joint> ordered = EnumSet.noneOf(Joint.class);
        ordered.addAll(joints);
        joints = Collections.unmodifiableSet(ordered);
    }

    public static Reason of(String text) {
        return new Reason(text, Set.of(), null, null);
    }
}
