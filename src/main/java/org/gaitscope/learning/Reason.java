package org.gaitscope.learning;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.gaitscope.gait.Angle;
import org.gaitscope.motion.Joint;
import org.gaitscope.signs.Sign;
import org.jspecify.annotations.Nullable;

/**
 * One ground for a finding, in plain words, with where to look.
 *
 * @param timeS the moment that shows it best
 * @param curve the angle that shows it best
 * @param sign the sign that it tells of, if it tells of one
 */
public record Reason(
        String text,
        Set<Joint> joints,
        @Nullable Double timeS,
        @Nullable Angle curve,
        Sign.@Nullable Id sign) {
    // In full, since a compact constructor loses the nested type's annotation for NullAway.
    public Reason(
            String text, Set<Joint> joints, @Nullable Double timeS, @Nullable Angle curve, Sign.@Nullable Id sign) {
        Set<Joint> ordered = EnumSet.noneOf(Joint.class);
        ordered.addAll(joints);
        this.text = text;
        this.joints = Collections.unmodifiableSet(ordered);
        this.timeS = timeS;
        this.curve = curve;
        this.sign = sign;
    }

    public static Reason of(String text) {
        return new Reason(text, Set.of(), null, null);
    }

    public Reason(String text, Set<Joint> joints, @Nullable Double timeS, @Nullable Angle curve) {
        this(text, joints, timeS, curve, null);
    }

    public static Reason of(Sign sign) {
        return new Reason(
                sign.text(), sign.joints(), Double.isNaN(sign.timeS()) ? null : sign.timeS(), sign.curve(), sign.id());
    }
}
