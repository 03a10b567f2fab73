package org.gaitscope.lesion;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Reason;
import org.gaitscope.learning.Signal;
import org.gaitscope.lesion.Feature.Statistic;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/**
 * Explains a lesion finding: the part against the other side and the norm, then what the rest of the body does about
 * it. Features are told in the order of their weight in the decision, and each signal only once.
 *
 * <p>Features that move together share their weight, so the first reason is not always the most striking to the eye.
 * A compensation is only a guess from where in the body a sign is. A finding of both sides or of none is told of the left.
 */
final class LesionExplanation {
    private static final String ANKLE_LABEL = "ankle";

    /** Signs away from the knee and the ankle, which may be the body's answer to an injury there. */
    private static final Set<Signal> COMPENSATIONS = Set.of(
            Signal.THIGH,
            Signal.KNEE_ABOVE,
            Signal.FOOT_OUT,
            Signal.OBLIQUITY,
            Signal.SIDE_BEND,
            Signal.SHOULDER_DIP,
            Signal.TRUNK);

    /** Signals that are one for the whole body, so that there is no other side to compare with. */
    private static final Set<Signal> SIDELESS = Set.of(Signal.TRUNK);

    /** From the middle of the usual range, in widths of it. Its edge is at 0.5, and a hair outside is no reason. Chosen by hand. */
    private static final double UNUSUAL_LEVEL_WIDTHS = 0.57;

    /** Between the two sides, in widths of the usual range. Chosen by hand. */
    private static final double UNUSUAL_ASYMMETRY_WIDTHS = 0.6;

    // As many sentences as are read at a glance.
    private static final int LEAST_REASONS = 2;
    private static final int MOST_REASONS_AT_THE_PART = 2;
    private static final int MOST_REASONS_FOR_A_PROBLEM = 4;
    private static final int MOST_REASONS_FOR_NORMAL = 3;
    private static final int MOST_DETAILS = 8;

    private final Gait gait;
    private final LesionClassifier classifier;
    private final CycleFeatures walk;
    private final Condition found;
    private final Side side;
    private final double[] logOddsByInput;
    private final List<Feature> weightiestFirst;

    /**
     * Prepares the sentences for one finding.
     *
     * @param walk the mean of its cycles
     * @param logOddsByInput each input's log-odds for the condition, against the rival's usual walk
     */
    LesionExplanation(
            Gait gait, LesionClassifier classifier, CycleFeatures walk, Condition found, double[] logOddsByInput) {
        this.gait = gait;
        this.classifier = classifier;
        this.walk = walk;
        this.found = found;
        this.logOddsByInput = logOddsByInput;
        side = found.side() == Laterality.RIGHT ? Side.RIGHT : Side.LEFT;
        weightiestFirst = Feature.ALL.stream()
                .filter(feature -> Double.isFinite(walk.at(Side.LEFT, feature) + walk.at(Side.RIGHT, feature)))
                .sorted(Comparator.comparingDouble(feature -> -CycleFeatures.sumOverInputs(logOddsByInput, feature)))
                .toList();
    }

    List<Reason> reasons() {
        Map<Signal, Reason> told = new LinkedHashMap<>();
        tell(told, 1, "", this::isBendOfThePart);
        if (Finding.isProblem(found.label())) {
            Predicate<Feature> telling = feature -> logOdds(feature) > 0 && isUnusual(feature);
            tell(told, MOST_REASONS_AT_THE_PART, "", telling.and(feature -> !isCompensation(feature)));
            tell(
                    told,
                    MOST_REASONS_FOR_A_PROBLEM,
                    "Perhaps to compensate, ",
                    telling.and(LesionExplanation::isCompensation));
        } else {
            tell(
                    told,
                    MOST_REASONS_FOR_NORMAL,
                    "",
                    feature -> logOdds(feature) > 0 && !isCompensation(feature) && !isUnusual(feature));
        }
        tell(told, LEAST_REASONS, "", feature -> isMeasuredWell(feature) && !isCompensation(feature));
        return List.copyOf(told.values());
    }

    /** Adds the weightiest of the wanted features until there are so many reasons in all. */
    private void tell(Map<Signal, Reason> told, int until, String opening, Predicate<Feature> wanted) {
        for (Feature feature : weightiestFirst) {
            if (told.size() < until && wanted.test(feature)) {
                told.computeIfAbsent(feature.signal(), unused -> reason(feature, opening));
            }
        }
    }

    /** The weightiest features, each after its log-odds. */
    List<String> details() {
        return weightiestFirst.stream()
                .limit(MOST_DETAILS)
                .map(feature -> Words.number(logOdds(feature), 2) + "  " + sentence(feature, ""))
                .toList();
    }

    private double logOdds(Feature feature) {
        return CycleFeatures.sumOverInputs(logOddsByInput, feature);
    }

    private boolean isBendOfThePart(Feature feature) {
        Signal bend = found.label().equals(ANKLE_LABEL) ? Signal.ANKLE : Signal.KNEE;
        return feature.signal() == bend
                && (feature.statistic() == Statistic.HIGH || feature.statistic() == Statistic.RANGE);
    }

    private static boolean isCompensation(Feature feature) {
        return COMPENSATIONS.contains(feature.signal());
    }

    private boolean isMeasuredWell(Feature feature) {
        return !gait.kind().measuresPoorly(feature.signal().curve);
    }

    private boolean isUnusual(Feature feature) {
        double low = classifier.usualLow().at(side, feature);
        double high = classifier.usualHigh().at(side, feature);
        double value = walk.at(side, feature);
        boolean outsideTheRange = Math.abs(value - (low + high) / 2) > UNUSUAL_LEVEL_WIDTHS * (high - low);
        boolean unlikeTheOtherSide =
                Math.abs(value - walk.at(side.other(), feature)) > UNUSUAL_ASYMMETRY_WIDTHS * (high - low);
        return (outsideTheRange || unlikeTheOtherSide) && isMeasuredWell(feature);
    }

    private Reason reason(Feature feature, String opening) {
        Signal signal = feature.signal();
        return new Reason(
                sentence(feature, opening),
                signal.joints(side).collect(Collectors.toSet()),
                clearestFrame(feature) / gait.rateHz(),
                signal.curve);
    }

    /** The frame of the first cycle that comes nearest to the value told. A range is shown at its top. */
    private int clearestFrame(Feature feature) {
        Signal signal = feature.signal();
        int[] frames = CycleMeasurer.framesOfCycles(gait).get(0);
        double[] values = signal.in(gait, side, frames);
        Feature shown = feature.statistic() == Statistic.RANGE ? new Feature(signal, Statistic.HIGH) : feature;
        double level = walk.at(side, shown);
        double[] distances = Series.of(frames.length, i -> Math.abs(values[i] - level));
        int nearest = IntStream.range(0, frames.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> distances[i]))
                .orElse(0);
        return frames[nearest];
    }

    private String sentence(Feature feature, String opening) {
        Signal signal = feature.signal();
        // "% of leg length" is said once, and "%" after that.
        String shortUnit = signal.unit.split(" ")[0];
        String text = opening + "the " + subject(signal) + " " + verb(feature.statistic()) + " "
                + Words.quantity(walk.at(side, feature), 0, signal.unit);
        if (!SIDELESS.contains(signal)) {
            text += ", against " + Words.quantity(walk.at(side.other(), feature), 0, shortUnit) + " on the "
                    + side.other().id();
        }
        double low = classifier.usualLow().at(side, feature);
        if (!Double.isNaN(low)) {
            text += "; usual is " + Words.number(low, 0) + " to "
                    + Words.quantity(classifier.usualHigh().at(side, feature), 0, shortUnit);
        }
        return Words.capitalised(text + ".");
    }

    private String subject(Signal signal) {
        String own = side.id();
        return switch (signal) {
            case KNEE -> own + " knee's bend";
            case THIGH -> own + " thigh's forward angle";
            case SHANK -> own + " shank's forward angle";
            case FOOT_AHEAD -> own + " foot's lead on the pelvis";
            case FOOT_ABOVE -> own + " ankle's height above the other";
            case KNEE_ABOVE -> own + " knee's height above the other";
            case FOOT_SPEED -> own + " foot's forward speed";
            case PASSING_SPEED -> "body's speed over the " + own + " foot";
            case FOOT_OUT -> own + " foot's outward swing";
            case OBLIQUITY -> own + " hip's lift";
            case SIDE_BEND -> "trunk's lean to the " + own;
            case SHOULDER_DIP -> own + " shoulder's dip";
            case ANKLE -> own + " ankle's upward bend";
            case TRUNK -> "trunk's forward lean";
            default -> throw new IllegalArgumentException(signal + " is not a signal of the legs or the trunk");
        };
    }

    private static String verb(Statistic statistic) {
        return switch (statistic) {
            case LOW -> "is at least";
            case HIGH -> "reaches";
            case RANGE -> "ranges over";
            case EARLY_SWING_MEAN -> "in early swing is";
            case LATE_SWING_MEAN -> "in late swing is";
            case EARLY_STANCE_MEAN -> "in early stance is";
            case LATE_STANCE_MEAN -> "in late stance is";
        };
    }
}
