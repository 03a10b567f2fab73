package org.gaitscope.lesion;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.signs.Sign;
import org.gaitscope.signs.Signs;

/** The starter's injured part: the joint that a walk's signs point to. */
final class PartBySigns {
    static final Card CARD = new Card(
            "It rests on the signs of the knees and ankles, by textbook rules, and has been checked on acted injuries only.",
            Map.of(),
            List.of(),
            Map.of(),
            0,
            Card.hash(Stream.of("injured part by signs 1")),
            Map.of());

    private PartBySigns() {}

    static Finding finding(View view, Signs signs, String basis) {
        if (view == View.FRONTAL) {
            return Finding.undetermined(Method.LESION, LesionModel.UNSEEN_FROM_FRONT);
        }
        List<Sign> dragged = dragged(signs);
        if (!dragged.isEmpty()) {
            return found("ankle", dragged, basis);
        }
        List<Sign> knee = ofKnee(signs);
        List<Sign> ankle = ofAnkle(signs);
        Optional<Sign> swungRound =
                signs.find(Sign.Id.CIRCUMDUCTION).filter(sign -> sign.isMarked() && sign.side() != null);
        if (knee.isEmpty() && ankle.stream().noneMatch(Sign::isMarked) && swungRound.isPresent()) {
            // A leg is swung round when it cannot be shortened, mostly at the knee; that is a hint and no more.
            return found("knee", Sign.Grade.MILD, List.of(swungRound.get()), basis);
        }
        if (knee.isEmpty() && ankle.isEmpty()) {
            return new Finding(
                    Method.LESION,
                    Finding.NORMAL,
                    null,
                    "",
                    null,
                    List.of(Reason.of("No sign points to a knee or an ankle.")),
                    basis,
                    signs.omissions(),
                    true);
        }
        return weight(ankle) > weight(knee) ? found("ankle", ankle, basis) : found("knee", knee, basis);
    }

    /** A foot that stays low and behind. Its knee hardly bends either, having no swing to bend in. */
    private static List<Sign> dragged(Signs signs) {
        // Beside a leg that is thrown high and far, any foot looks low and behind.
        if (signs.find(Sign.Id.HIGH_STEP).isPresent()
                || signs.find(Sign.Id.TRUNK_LURCH).filter(Sign::isMarked).isPresent()) {
            return List.of();
        }
        return signs.find(Sign.Id.UNEVEN_STEPS)
                .filter(behind -> behind.side() != null && behind.isMarked())
                .flatMap(behind -> signs.find(Sign.Id.LOW_CLEARANCE)
                        .filter(low -> low.both() || low.side() == behind.side())
                        .map(low -> List.of(behind, low)))
                .orElse(List.of());
    }

    /** A knee that is a little too straight or bent is often only where its markers or keypoints sit. */
    private static List<Sign> ofKnee(Signs signs) {
        return ofOneSide(signs.present().stream()
                .filter(sign -> sign.id() == Sign.Id.STIFF_KNEE
                        || (sign.isMarked()
                                && (sign.id() == Sign.Id.BENT_KNEE || sign.id() == Sign.Id.KNEE_HYPEREXTENSION))));
    }

    /** A high step clears a hanging foot, unless the trunk throws the leg forward, which is a weak hip. */
    private static List<Sign> ofAnkle(Signs signs) {
        boolean thrown = signs.find(Sign.Id.TRUNK_LURCH).filter(Sign::isMarked).isPresent();
        return ofOneSide(signs.present().stream()
                .filter(sign -> sign.id() == Sign.Id.FOOT_DROP || (sign.id() == Sign.Id.HIGH_STEP && !thrown)));
    }

    /** Those on the side of the strongest. What both legs show is the way of walking and no injury, unless it is marked. */
    private static List<Sign> ofOneSide(Stream<Sign> strongestFirst) {
        List<Sign> telling =
                strongestFirst.filter(sign -> !sign.both() || sign.isMarked()).toList();
        return telling.stream()
                .filter(sign -> sign.side() == telling.get(0).side())
                .toList();
    }

    private static int weight(List<Sign> signs) {
        return signs.stream().mapToInt(sign -> sign.isMarked() ? 2 : 1).max().orElse(0);
    }

    private static Finding found(String part, List<Sign> signs, String basis) {
        return found(part, signs.get(0).grade(), signs, basis);
    }

    private static Finding found(String part, Sign.Grade grade, List<Sign> signs, String basis) {
        Side side = signs.get(0).side();
        return new Finding(
                Method.LESION,
                part,
                side == null ? Laterality.BOTH : Laterality.of(side),
                Words.id(grade),
                null,
                signs.stream().map(Reason::of).toList(),
                basis,
                List.of(),
                true);
    }
}
