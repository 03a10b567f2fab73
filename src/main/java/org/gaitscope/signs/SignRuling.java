package org.gaitscope.signs;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a person says of one sign.
 *
 * @param side null for one of the whole body, and where both sides show it
 * @param timeS the moment that shows it; NaN if none was given
 */
public record SignRuling(
        Action action, Sign.Id id, @Nullable Side side, boolean both, Sign.Grade grade, double timeS) {
    /** What the person did. */
    public enum Action {
        CONFIRMED,
        ADDED,
        REMOVED
    }

    public static SignRuling on(Action action, Sign sign) {
        return new SignRuling(action, sign.id(), sign.side(), sign.both(), sign.grade(), sign.timeS());
    }

    /** A sign that a person sees. One of a limb needs a side, and one of the whole body takes none. */
    public static SignRuling adding(Sign.Id id, @Nullable Side side, boolean both, Sign.Grade grade, double timeS) {
        boolean sided = side != null || both;
        if (rules(id).noneMatch(rule -> (rule.reading().joint != null) == sided)) {
            throw new IllegalArgumentException(
                    Words.capitalised(id.title()) + (sided ? " has no side." : " needs a side."));
        }
        return new SignRuling(Action.ADDED, id, side, both, grade, timeS);
    }

    public boolean isAbout(Sign sign) {
        return id == sign.id() && side == sign.side() && both == sign.both();
    }

    /** A sign may stand on the left and on the right at once; any other two of one name are the same sign. */
    boolean overlaps(Sign.Id otherId, @Nullable Side otherSide) {
        return id == otherId && (side == null || otherSide != side.other());
    }

    /** The sign on the person's word alone, so without a value. */
    Sign unmeasured() {
        boolean sided = side != null || both;
        Optional<Rule> rule = rules(id)
                .filter(each -> (each.reading().joint != null) == sided)
                .findFirst();
        Set<Joint> joints = rule.map(each -> Wording.joints(each, Objects.requireNonNullElse(side, Side.LEFT), both))
                .orElse(Set.of());
        return new Sign(
                id,
                side,
                both,
                grade,
                Double.NaN,
                "",
                Double.NaN,
                Double.NaN,
                timeS,
                joints,
                rule.map(Rule::curve).orElse(null),
                Sign.title(id, side, both) + ": a person added this sign, so it has no value.");
    }

    private static Stream<Rule> rules(Sign.Id id) {
        return Rule.ALL.stream().filter(rule -> rule.id() == id);
    }
}
