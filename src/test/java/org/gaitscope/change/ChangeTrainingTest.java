package org.gaitscope.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.SharedData;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;

class ChangeTrainingTest {
    private static Gait walk(Walker.Incident incident, int noiseSeed) {
        return Gait.of(Observer.KINECT.observe(
                Walker.of(Walker.Condition.NORMAL, null, 4)
                        .lasting(5)
                        .with(incident)
                        .walk(30),
                0.004,
                noiseSeed));
    }

    private static void add(Training training, String person, Walker.Incident incident, int count) {
        IntStream.range(0, count)
                .forEach(i -> training.add(
                        new Manifest.Entry(
                                Path.of("walk"),
                                person,
                                incident == null ? "normal" : Words.id(incident),
                                null,
                                "",
                                null),
                        walk(incident, i)));
    }

    @Test
    void theCountsAndTheOutlierFactorAreTheTextbooks() {
        PelvisMotion walk = new PelvisMotion(walk(Walker.Incident.STOP, 1), null);
        double[] joints = new double[walk.gait.frames()];
        double[] pairs = joints.clone();
        Baseline.of(List.of(walk)).count(walk, joints, pairs);
        double[][] expected = Textbook.counts(walk);
        IntStream.range(10, joints.length)
                .forEach(frame -> assertThat(new double[] {joints[frame], pairs[frame]})
                        .containsExactly(expected[frame], within(1e-9)));
        Random random = new Random(1);
        List<double[]> usual = Stream.generate(
                        () -> new double[] {0.2 * random.nextGaussian(), 0.1 * random.nextGaussian()})
                .limit(150)
                .toList();
        for (double[] point : new double[][] {{0, 0}, {0.4, -0.2}, {-1, 1}}) {
            assertThat(new OutlierFactor(usual).of(point[0], point[1]))
                    .isCloseTo(Textbook.outlierFactor(usual).applyAsDouble(point), within(1e-9));
        }
    }

    @Test
    void aBaselineSaysHowMuchMoreWalkingItNeedsAndAReviewWhichItHad() {
        ChangeTraining training = new ChangeTraining();
        assertThatThrownBy(() -> training.train(Progress.SILENT)).hasMessageContaining("needs at least 4 s");
        add(training, "a", null, 2);
        assertThat(training.train(Progress.SILENT).card().trainedOn()).contains("10 s more");
        assertThat(training.train(Progress.SILENT)
                        .detect(walk(null, 9))
                        .finding()
                        .basis())
                .contains("patient's daily walks");
        assertThat(ChangeModel.starter().detect(walk(null, 9)).finding().basis())
                .contains("no personal baseline");
    }

    @Test
    void thePublishedCaseMovesUpAsLabelsGrow() {
        ChangeTraining training = new ChangeTraining();
        Supplier<ChangeModel> published = () -> training.trainPublished("", Progress.SILENT);
        add(training, "a", null, 4);
        assertThat(published.get().card().trainedOn()).endsWith("case 4.");
        add(training, "a", Walker.Incident.STOP, 1);
        assertThat(published.get().card().trainedOn()).endsWith("case 3.");
        add(training, "b", null, 2);
        add(training, "b", Walker.Incident.SIDE, 1);
        assertThat(published.get().card().trainedOn()).endsWith("case 2.");
        add(training, "a", Walker.Incident.SIDE, 1);
        ChangeModel model = published.get();
        assertThat(model.card().trainedOn()).endsWith("case 1.");
        assertThat(model.detect(walk(Walker.Incident.STOP, 9)).changes()).isNotEmpty();
        assertThat(Series.percentile(model.detect(walk(Walker.Incident.STOP, 9)).score(), 95))
                .isGreaterThan(2 * Series.percentile(model.detect(walk(null, 9)).score(), 95));
    }

    @Test
    void actedFallsAreFoundAndAHopIsAChangeButNoAlarm() {
        List<Path> falls = SharedData.files("falls/fall", ".*");
        assertThat(falls.stream()
                        .filter(file -> ChangeModel.starter()
                                .detect(Gait.of(SharedData.read(file)))
                                .finding()
                                .label()
                                .equals("fall"))
                        .count())
                .isGreaterThanOrEqualTo(9L * falls.size() / 10);
        assertThat(ChangeModel.starter()
                        .detect(Gait.of(SharedData.read("bvh-walks/Male1_B17_Walk2Hop2Walk.bvh")))
                        .changes())
                .extracting(Change::kind)
                .containsExactly(Change.Kind.OTHER);
    }
}
