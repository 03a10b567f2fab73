package org.gaitscope.lesion;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Reason;
import org.gaitscope.learning.Signal;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/** Explains a lesion finding: the part against the other side and the norm, then what the rest of the body does about it. */
final class LesionExplanation {
    private static final Map<Signal, String> NAMES = new EnumMap<>(Map.ofEntries(
            Map.entry(Signal.KNEE, "%s knee's bend"),
            Map.entry(Signal.THIGH, "%s thigh's forward angle"),
            Map.entry(Signal.SHANK, "%s shank's forward angle"),
            Map.entry(Signal.FOOT_AHEAD, "%s foot's lead on the pelvis"),
            Map.entry(Signal.FOOT_ABOVE, "%s ankle's height above the other"),
            Map.entry(Signal.KNEE_ABOVE, "%s knee's height above the other"),
            Map.entry(Signal.FOOT_SPEED, "%s foot's forward speed"),
            Map.entry(Signal.PASSING_SPEED, "body's speed over the %s foot"),
            Map.entry(Signal.FOOT_OUT, "%s foot's outward swing"),
            Map.entry(Signal.OBLIQUITY, "%s hip's lift"),
            Map.entry(Signal.SIDE_BEND, "trunk's lean to the %s"),
            Map.entry(Signal.SHOULDER_DIP, "%s shoulder's dip"),
            Map.entry(Signal.ANKLE, "%s ankle's upward bend"),
            Map.entry(Signal.TRUNK, "trunk's forward lean")));
    private static final List<String> VERBS = List.of(
            "is at least",
            "reaches",
            "ranges over",
            "in early swing is",
            "in late swing is",
            "in early stance is",
            "in late stance is");
    private static final Set<Signal> ELSEWHERE = EnumSet.of(
            Signal.THIGH,
            Signal.KNEE_ABOVE,
            Signal.FOOT_OUT,
            Signal.OBLIQUITY,
            Signal.SIDE_BEND,
            Signal.SHOULDER_DIP,
            Signal.TRUNK);

    private final Gait gait;
    private final LesionClassifier classifier;
    private final CycleFeatures shape;
    private final Condition found;
    private final Side side;
    private final double[] contributions;
    private final List<Integer> ranked;

    /** The contributions are each input's log-odds for the condition, against the rival's usual walk. */
    LesionExplanation(Gait gait, LesionClassifier classifier, CycleFeatures shape, Condition found, double[] byInput) {
        this.gait = gait;
        this.classifier = classifier;
        this.shape = shape;
        this.found = found;
        side = found.side() == Laterality.RIGHT ? Side.RIGHT : Side.LEFT;
        int size = byInput.length / 3;
        contributions = Series.of(size, i -> byInput[i] + byInput[i + size] + byInput[i + 2 * size]);
        ranked = IntStream.range(0, size)
                .filter(i -> Double.isFinite(shape.at(Side.LEFT, i) + shape.at(Side.RIGHT, i)))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -contributions[i]))
                .toList();
    }

    List<Reason> reasons() {
        boolean problem = Finding.isProblem(found.label());

        Signal own = found.label().equals("ankle") ? Signal.ANKLE : Signal.KNEE;
        Map<Signal, Reason> told = new LinkedHashMap<>();
        ranked.stream()
                .filter(i -> signal(i) == own && (i % CycleFeatures.EACH == 1 || i % CycleFeatures.EACH == 2))
                .limit(1)
                .forEach(i -> told.put(own, reason(i, "")));
        ranked.stream()
                .filter(i -> contributions[i] > 0 && !ELSEWHERE.contains(signal(i)) && isUnusual(i) == problem)
                .forEach(i -> {
                    if (told.size() < (problem ? 2 : 3)) {
                        told.computeIfAbsent(signal(i), unused -> reason(i, ""));
                    }
                });
        ranked.stream()
                .filter(i -> problem && contributions[i] > 0 && ELSEWHERE.contains(signal(i)) && isUnusual(i))
                .forEach(i -> {
                    if (told.size() < 4) {
                        told.computeIfAbsent(signal(i), unused -> reason(i, "Perhaps to compensate, "));
                    }
                });
        ranked.stream()
                .filter(i -> !gait.kind().measuresPoorly(signal(i).curve) && !ELSEWHERE.contains(signal(i)))
                .forEach(i -> {
                    if (told.size() < 2) {
                        told.computeIfAbsent(signal(i), unused -> reason(i, ""));
                    }
                });
        return List.copyOf(told.values());
    }

    List<String> details() {
        return ranked.stream()
                .limit(8)
                .map(i ->
                        Words.number(contributions[i], 2) + "  " + reason(i, "").text())
                .toList();
    }

    private static Signal signal(int index) {
        return CycleFeatures.SIGNALS.get(index / CycleFeatures.EACH);
    }

    private boolean isUnusual(int index) {
        double low = classifier.usual().get(0).at(side, index);
        double high = classifier.usual().get(1).at(side, index);
        // Well outside the range, or far from the other side. A hair outside is no reason, and nor is what this source
        // measures poorly.
        return (Math.abs(shape.at(side, index) - (low + high) / 2) > 0.57 * (high - low)
                        || Math.abs(shape.at(side, index) - shape.at(side.other(), index)) > 0.6 * (high - low))
                && !gait.kind().measuresPoorly(signal(index).curve);
    }

    private Reason reason(int index, String opening) {
        Signal signal = signal(index);
        String name = NAMES.getOrDefault(signal, "");
        String unit = signal.unit.split(" ")[0];
        double low = classifier.usual().get(0).at(side, index);
        String text = opening + "the " + name.replace("%s", side.id()) + " " + VERBS.get(index % CycleFeatures.EACH)
                + " "
                + Words.quantity(shape.at(side, index), 0, signal.unit)
                + (name.contains("%s")
                        ? ", against " + Words.quantity(shape.at(side.other(), index), 0, unit) + " on the "
                                + side.other().id()
                        : "")
                + (Double.isNaN(low)
                        ? "."
                        : "; usual is " + Words.number(low, 0) + " to "
                                + Words.quantity(classifier.usual().get(1).at(side, index), 0, unit) + ".");
        int[] frames = CycleFeatures.cycles(gait).get(0);
        double[] values = signal.in(gait, side, frames);
        double level = shape.at(side, index % CycleFeatures.EACH == 2 ? index - 1 : index);
        int shown = IntStream.range(0, frames.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(values[i] - level)))
                .orElse(0);
        return new Reason(
                Words.capitalised(text),
                signal.joints(side).collect(Collectors.toSet()),
                frames[shown] / gait.rateHz(),
                signal.curve);
    }
}
