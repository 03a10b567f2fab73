package org.gaitscope.lesion;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Split;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Side;
import org.gaitscope.review.Models;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LesionModelTest {
    /** One simulated person in the eleven conditions of Higashiguchi et al. 2017. */
    private static Map<Condition, Walker> conditions(int person) {
        Random random = new Random(new SplittableRandom(person).nextLong());
        double heightM = 1.5 + 0.4 * random.nextDouble();
        double pace = 0.7 + 0.4 * random.nextDouble();
        Map<Condition, Walker> walkers = new LinkedHashMap<>();
        walkers.put(
                new Condition("normal", null, ""),
                new Walker(Walker.Condition.NORMAL, null, 0, heightM, pace, null, 5, 2000 + person));
        for (Laterality side : Laterality.values()) {
            Side own = side == Laterality.BOTH ? null : Side.valueOf(side.name());
            new TreeMap<>(
                            own == null
                                    ? Map.of("moderate", 0.65)
                                    : Map.of("mild", 0.35, "moderate", 0.65, "severe", 1.0))
                    .forEach((name, severity) -> walkers.put(
                            new Condition("knee", side, name),
                            new Walker(
                                    Walker.Condition.STIFF_KNEE,
                                    own,
                                    severity,
                                    heightM,
                                    pace,
                                    null,
                                    5,
                                    2000 + person)));
            walkers.put(
                    new Condition("ankle", side, ""),
                    new Walker(Walker.Condition.STIFF_ANKLE, own, 0.9, heightM, pace, null, 5, 2000 + person));
        }
        return walkers;
    }

    private static LesionTraining simulated(int people) {
        LesionTraining training = new LesionTraining();
        IntStream.range(100, 100 + people)
                .forEach(person -> conditions(person)
                        .forEach((condition, walker) -> training.add(
                                new Manifest.Entry(
                                        Path.of("walk"),
                                        "p" + person,
                                        condition.label(),
                                        condition.side(),
                                        condition.severity(),
                                        null),
                                Gait.of(Observer.FULL.observe(walker.walk(30), 0.002, person)))));
        return training;
    }

    @ParameterizedTest
    @CsvSource({"KINECT, LEFT", "TAGS, RIGHT", "SIDE, LEFT", "SIDE, RIGHT"})
    void aStiffKneeIsLocatedAndComparedWithTheOtherSideOrTheNorm(Observer observer, Side side) {
        Review review = Reviewer.starter()
                .review(observer.observe(Walks.of(Walker.Condition.STIFF_KNEE, side), 0.005, 1), GaitOptions.NONE);
        assertThat(Condition.of(review.lesion()).part()).isEqualTo(new Condition("knee", Laterality.of(side), ""));
        assertThat(review.lesion().reasons().get(0).text())
                .matches("Stiff knee, " + side.id() + ": it bends through \\d+° \\((\\d+° on the "
                        + side.other().id() + "|usual \\d+ to \\d+°)\\)\\.");
        assertThat(review.injuredJoints()).containsExactly(Joint.knee(side));
        assertThat(review.alarms()).hasSize(1);
    }

    @Test
    void oneLimpIsOneAlarm() {
        Review review =
                Reviewer.starter().review(Walks.kinect(Walker.Condition.HEMIPLEGIA, Side.RIGHT, 1), GaitOptions.NONE);
        assertThat(review.alarms())
                .singleElement()
                .extracting(Review.Statement::text)
                .asString()
                .contains("hemiplegia, right", "right knee");
    }

    @Test
    void aFrontalViewCannotTell() {
        assertThat(LesionModel.starter()
                        .assess(Gait.of(
                                Observer.FRONTAL.observe(Walks.of(Walker.Condition.STIFF_KNEE, Side.LEFT), 0.003, 1)))
                        .label())
                .isEqualTo("undetermined");
    }

    @Test
    void aCycleHasThePapers188ValuesAFrame() {
        assertThat(Stream.of(PublishedFeatures.of(Gait.of(Walks.normal()), PublishedFeatures.Extent.FULL)
                                .get(0))
                        .map(group -> group.length / PublishedFeatures.FRAMES))
                .containsExactly(51, 51, 51, 14, 14, 1, 3, 3);
    }

    @Test
    void eliminationDropsTheGroupThatHarmsAndKeepsTheRest() {
        assertThat(DiscriminantFitter.eliminate(kept -> kept[0] - 3L * kept[4]))
                .containsExactly(2, 2, 2, 2, 0, 2, 2, 2);
    }

    @Test
    void bothFormsLearnTheElevenSimulatedConditions() throws IOException {
        LesionTraining training = simulated(4);
        LesionTraining others = new LesionTraining();
        conditions(7)
                .forEach((condition, walker) -> others.add(
                        new Manifest.Entry(
                                Path.of("walk"),
                                "new",
                                condition.label(),
                                condition.side(),
                                condition.severity(),
                                null),
                        Gait.of(walker.walk(30))));
        for (Model model : List.of(
                training.train(Progress.SILENT),
                training.trainPublished("lower", Progress.SILENT),
                training.trainPublished("lower-one-step", Progress.SILENT))) {
            Scores scores = others.score(Models.parse(Method.LESION, ModelFiles.json(model)));
            assertThat(scores.confusion()).hasSize(11);
            assertThat(scores.accuracy()).isGreaterThan(0.6);
        }
    }

    @Test
    void aHabitThatLooksLikeALimpIsNormalOnceTheModelKnowsThePatient() {
        IntFunction<Gait> habitual = seed -> Gait.of(Observer.KINECT.observe(
                new Walker(Walker.Condition.STIFF_KNEE, Side.LEFT, 0.8, 1.7, 1, null, 6, 3).walk(30), 0.004, seed));
        LesionTraining own = new LesionTraining();
        IntStream.range(0, 3)
                .forEach(seed -> own.add(
                        new Manifest.Entry(Path.of("walk"), "p", "normal", null, "", null), habitual.apply(seed)));
        assertThat(LesionModel.starter().assess(habitual.apply(9)).label()).isEqualTo("knee");
        assertThat(own.adapt(LesionModel.starter()).assess(habitual.apply(9)).label())
                .isEqualTo("normal");
    }

    @Test
    void actedInjuriesAreLocatedByPerson() throws IOException {
        assertThat(SharedData.training(Method.LESION, SharedData.path("acted-knee-ankle/manifest.csv"))
                        .evaluate(Split.PERSON, Progress.SILENT)
                        .balancedAccuracy())
                .isGreaterThan(0.85);
    }
}
