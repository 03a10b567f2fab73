package org.gaitscope.app.cli.patients;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;
import org.gaitscope.signs.Sign;
import org.gaitscope.signs.SignRuling;
import org.gaitscope.signs.Signs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of annotate that confirm, add and remove signs. */
final class SignFlags {
    @Option(
            names = "--confirm-sign",
            paramLabel = "ID",
            description = "A sign that was found, such as stiff_knee, is there.")
    private List<Sign.Id> confirmed = new ArrayList<>();

    @Option(names = "--remove-sign", paramLabel = "ID", description = "A sign that was found is not there.")
    private List<Sign.Id> removed = new ArrayList<>();

    @Option(
            names = "--add-sign",
            paramLabel = "ID",
            description = "A sign that you see; needs --grade, and --side if it is of a limb.")
    private Sign.@Nullable Id added;

    @Option(names = "--grade", paramLabel = "mild|marked", description = "Of the added sign.")
    private Sign.@Nullable Grade grade;

    @Option(names = "--at", paramLabel = "S", description = "The moment that shows the added sign.")
    private @Nullable Double atS;

    boolean areGiven() {
        return added != null || !confirmed.isEmpty() || !removed.isEmpty();
    }

    /** The added sign, if there is one. Refuses options that do not go together. */
    Optional<SignRuling> addition(@Nullable Laterality side) {
        if (Stream.of(confirmed.stream(), removed.stream(), Stream.ofNullable(added))
                        .flatMap(Function.identity())
                        .distinct()
                        .count()
                < confirmed.size() + removed.size() + (added == null ? 0 : 1)) {
            throw new IllegalArgumentException("Name each sign once.");
        }
        if (added == null) {
            if (grade != null || atS != null) {
                throw new IllegalArgumentException("--grade and --at are for --add-sign.");
            }
            return Optional.empty();
        }
        if (grade == null) {
            throw new IllegalArgumentException("--add-sign needs --grade mild or --grade marked.");
        }
        if (atS != null && !(atS >= 0)) {
            throw new IllegalArgumentException("--at is in seconds from the first frame.");
        }
        return Optional.of(SignRuling.adding(
                added, one(side), side == Laterality.BOTH, grade, Objects.requireNonNullElse(atS, Double.NaN)));
    }

    /** Every ruling, with sides as they are shown. */
    List<SignRuling> rulings(Review review, @Nullable Laterality side) {
        double durationS = review.gait().recording().durationS();
        if (review.gait().recording().isWearable()) {
            throw new IllegalArgumentException("A recording of wearable sensors has no signs.");
        }
        if (atS != null && atS > durationS) {
            throw new IllegalArgumentException(
                    "The session ends at " + Words.number(durationS, 2) + " s, before --at.");
        }
        List<SignRuling> rulings = new ArrayList<>();
        confirmed.forEach(
                id -> rulings.add(SignRuling.on(SignRuling.Action.CONFIRMED, found(review.signs(), id, side))));
        removed.forEach(id -> rulings.add(SignRuling.on(SignRuling.Action.REMOVED, found(review.signs(), id, side))));
        addition(side).ifPresent(rulings::add);
        return rulings;
    }

    /** A removed one counts, so that confirming brings it back. */
    private static Sign found(Signs signs, Sign.Id id, @Nullable Laterality side) {
        List<Sign> matches = Stream.concat(signs.present().stream(), signs.removed().stream())
                .filter(sign -> sign.id() == id
                        && (side == null || (sign.side() == one(side) && sign.both() == (side == Laterality.BOTH))))
                .toList();
        if (matches.isEmpty()) {
            throw new IllegalArgumentException("The session shows no " + id.title()
                    + (side == null ? "" : " with --side " + Words.id(side)) + ". analyze --session lists its signs.");
        }
        if (matches.size() > 1) {
            throw new IllegalArgumentException(
                    "The session shows " + id.title() + " on the left and on the right; give --side.");
        }
        return matches.get(0);
    }

    private static @Nullable Side one(@Nullable Laterality side) {
        return Stream.of(Side.values())
                .filter(each -> Laterality.of(each) == side)
                .findFirst()
                .orElse(null);
    }
}
