package org.gaitscope.lesion;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Fitness;
import org.gaitscope.learning.Logistic;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Reason;
import org.gaitscope.lesion.Discriminant.Steps;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * Points to the injured part. It keeps the aims of Higashiguchi et al. 2017, whole-body cycles and the part before its
 * severity, with features that carry across sensors; their own form is {@link Discriminant}.
 */
public final class LesionModel implements Model {
    /**
     * The model as its file holds it.
     *
     * @param habits for an adapted model, how its patient's walking differs from the usual, by view
     */
    record Stored(
            Method method,
            int format,
            Card card,
            List<LesionClassifier> locators,
            Map<View, CycleFeatures> habits,
            @Nullable Steps published) {
        Stored {
            requireNonNull(card.trainedOn());
            requireNonNull(card.cautions());
            locators = List.copyOf(locators);
            habits = Map.copyOf(habits);
        }
    }

    private static final class Starter {
        static final LesionModel MODEL = Json.shipped("models/lesion.json", LesionModel.class);
    }

    @JsonValue
    final Stored stored;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    LesionModel(Stored stored) {
        this.stored = stored;
    }

    LesionModel(Card card, List<LesionClassifier> locators) {
        this(new Stored(Method.LESION, ModelFiles.FORMAT, card, locators, Map.of(), null));
    }

    public static LesionModel starter() {
        return Starter.MODEL;
    }

    @Override
    public Method method() {
        return Method.LESION;
    }

    @Override
    public Card card() {
        return stored.card;
    }

    LesionModel adaptedTo(List<Example> walks) {
        Map<View, CycleFeatures> habits = new EnumMap<>(View.class);
        for (LesionClassifier classifier : stored.locators) {
            List<Example> own = walks.stream()
                    .filter(walk -> walk.view() == classifier.view()
                            && classifier
                                    .centres()
                                    .containsKey(walk.condition().part().name()))
                    .toList();
            if (!own.isEmpty()) {
                habits.put(classifier.view(), LesionClassifier.habit(classifier.centres(), own));
            }
        }
        Card card = stored.card;
        return habits.isEmpty()
                ? this
                : new LesionModel(new Stored(
                        Method.LESION,
                        ModelFiles.FORMAT,
                        new Card(
                                card.trainedOn() + " Adapted with " + Words.count(walks.size(), "walk")
                                        + " of this patient.",
                                card.cautions(),
                                card.credits(),
                                card.walks(),
                                card.people(),
                                Card.hash(Stream.concat(
                                        Stream.of(card.dataHash()),
                                        habits.values().stream().map(habit -> Arrays.toString(habit.values())))),
                                card.scores()),
                        stored.locators,
                        habits,
                        null));
    }

    public Finding assess(Gait gait) {
        Optional<Finding> obstacle = Fitness.obstacle(Method.LESION, gait);
        if (obstacle.isPresent()) {
            return obstacle.get();
        }
        if (gait.quality().confusesSides()) {
            return Finding.undetermined(
                    Method.LESION, "The tracker confused left and right too often to compare the legs.");
        }
        return stored.published != null
                ? stored.published.assess(gait, stored.card.trainedOn())
                : assess(gait.view(), CycleFeatures.in(gait), gait);
    }

    /** Without the gait there are no reasons. */
    Finding assess(View view, List<CycleFeatures> cycles, @Nullable Gait gait) {
        LesionClassifier classifier = stored.locators.stream()
                .filter(each -> each.view() == view)
                .findFirst()
                .orElse(null);
        if (classifier == null || !classifier.isFamiliar(cycles)) {
            return Finding.undetermined(
                    Method.LESION,
                    classifier != null
                            ? "This gait is unlike any that the model has learnt from."
                            : view == View.FRONTAL
                                    ? "The knees' and ankles' bending cannot be seen from the front. Film from the side."
                                    : "This model has not learnt from recordings of this view.");
        }
        CycleFeatures habit = stored.habits.get(view);
        Logistic model = habit == null ? classifier.universal() : classifier.personal();
        List<CycleFeatures> own = habit == null
                ? cycles
                : cycles.stream().map(cycle -> cycle.minus(habit, 1)).toList();
        double[] chances = classifier.chances(model, own);
        Map<Condition, Double> summed = new LinkedHashMap<>();
        IntStream.range(0, chances.length)
                .forEach(k -> summed.merge(classifier.conditions().get(k), chances[k], Double::sum));
        List<Map.Entry<Condition, Double>> order = summed.entrySet().stream()
                .sorted(Map.Entry.<Condition, Double>comparingByValue().reversed())
                .toList();
        Condition found = order.get(0).getKey();
        List<Reason> reasons = List.of();
        List<String> details = new ArrayList<>(List.of(order.stream()
                .limit(4)
                .map(each -> Finding.plain(each.getKey().name()) + " " + Words.number(100 * each.getValue(), 0) + " %")
                .collect(Collectors.joining(
                        ", ", "Over " + Words.count(cycles.size(), "cycle") + ", likeliest first: ", "."))));
        if (gait != null) {
            Condition rival = order.stream()
                    .skip(1)
                    .map(Map.Entry::getKey)
                    .max(Comparator.comparing(each -> Finding.isNormal(each.label())))
                    .orElse(found);
            ToIntFunction<Condition> likeliest = condition -> IntStream.range(0, chances.length)
                    .filter(k -> classifier.conditions().get(k).equals(condition))
                    .boxed()
                    .max(Comparator.comparingDouble(k -> chances[k]))
                    .orElseThrow();
            double[] towards = model.weights()[likeliest.applyAsInt(found)];
            double[] away = model.weights()[likeliest.applyAsInt(rival)];
            double[] z = model.standardised(CycleFeatures.mean(own).inputs());
            double[] usual = model.standardised(classifier
                    .centres()
                    .getOrDefault(rival.name(), CycleFeatures.mean(own))
                    .inputs());
            LesionExplanation account = new LesionExplanation(
                    gait,
                    classifier,
                    CycleFeatures.mean(cycles),
                    found,
                    Series.of(CycleFeatures.INPUTS, i -> (towards[i] - away[i]) * (z[i] - usual[i])));
            reasons = account.reasons();
            details.add("Log-odds towards " + Finding.plain(found.name()) + " and away from "
                    + Finding.plain(rival.name()) + ":");
            details.addAll(account.details());
        }
        return new Finding(
                Method.LESION,
                found.label(),
                found.side(),
                classifier.severity(found, cycles),
                Math.min(0.99, order.get(0).getValue()),
                reasons,
                (stored.card.cautions().getOrDefault(found.label(), "") + " " + stored.card.trainedOn()).strip(),
                details);
    }
}
