package org.gaitscope.health;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.signs.Sign;
import org.gaitscope.signs.Signs;
import org.jspecify.annotations.Nullable;

/** The starter's health finding: the pattern that a walk's signs make, if they make one. */
final class BySigns {
    static final Card CARD = new Card(
            "It rests on signs, by textbook rules that were fitted to no patient.",
            Map.of(
                    "back_pain",
                    "Back pain has never been checked on a real patient's walk.",
                    Finding.UNCLASSIFIED,
                    "The signs fit none of the known patterns: hemiplegia, Parkinson's, leg pain and back pain."),
            List.of(),
            Map.of(),
            0,
            Card.hash(Stream.of("health by signs 1")),
            Map.of());

    private static final int MOST_REASONS = 5;

    /** One marked sign may be a tracker's fault; this many, slowness aside, are an alarm without a name. */
    private static final int MARKED_FOR_ALARM = 2;

    private BySigns() {}

    static Finding finding(Gait gait, Signs signs) {
        List<Resemblance> fitting = Resemblance.of(gait, signs);
        List<Sign> present = signs.present();
        boolean manyMarked = present.stream()
                        .filter(sign -> sign.isMarked() && !sign.id().isOfPace())
                        .count()
                >= MARKED_FOR_ALARM;
        List<String> details = new ArrayList<>();
        if (fitting.size() > 1) {
            details.add("It could also be " + Finding.plain(fitting.get(1).label()) + ".");
        }
        details.addAll(signs.omissions());
        details.add("The usual ranges come from " + signs.population() + ".");
        if (!fitting.isEmpty()) {
            Resemblance best = fitting.get(0);
            Side side = best.side();
            return finding(
                    best.label(),
                    side == null ? null : Laterality.of(side),
                    grade(best.strong() || manyMarked),
                    reasons(best.signs(), present),
                    details);
        }
        if (!signs.areUnremarkable()) {
            return finding(Finding.UNCLASSIFIED, null, grade(manyMarked), reasons(List.of(), present), details);
        }
        return finding(
                Finding.NORMAL, null, "", present.isEmpty() ? checked(signs) : reasons(List.of(), present), details);
    }

    private static String grade(boolean marked) {
        return Words.id(marked ? Sign.Grade.MARKED : Sign.Grade.MILD);
    }

    private static List<Reason> reasons(List<Sign> defining, List<Sign> present) {
        return Stream.concat(defining.stream(), present.stream())
                .distinct()
                .limit(MOST_REASONS)
                .map(Reason::of)
                .toList();
    }

    private static List<Reason> checked(Signs signs) {
        String found = signs.checked().stream()
                .map(Sign.Id::title)
                .collect(Collectors.joining(", ", "Looked for, and not found: ", "."));
        return Stream.concat(Stream.of(found), signs.omissions().stream())
                .map(Reason::of)
                .toList();
    }

    private static Finding finding(
            String label, @Nullable Laterality side, String severity, List<Reason> reasons, List<String> details) {
        String basis = (CARD.cautions().getOrDefault(label, "") + " " + CARD.trainedOn()).strip();
        return new Finding(Method.HEALTH, label, side, severity, null, reasons, basis, details, true);
    }
}
