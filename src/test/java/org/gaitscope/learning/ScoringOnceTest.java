package org.gaitscope.learning;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.health.HealthTraining;
import org.gaitscope.lab.Walks;
import org.gaitscope.lesion.LesionTraining;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Side;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScoringOnceTest {
    static Stream<Training> trainings() {
        return Stream.of(new HealthTraining(), new LesionTraining());
    }

    private static void addPerson(Training training, int person) {
        training.add(
                new Manifest.Entry(Path.of("walk"), "p" + person, "normal", null, "", null),
                Gait.of(Walks.kinect(Walker.Condition.NORMAL, Side.LEFT, person)));
        training.add(
                new Manifest.Entry(Path.of("walk"), "p" + person, "knee", Laterality.LEFT, "", null),
                Gait.of(Walks.kinect(Walker.Condition.STIFF_KNEE, Side.LEFT, person)));
    }

    @ParameterizedTest
    @MethodSource("trainings")
    void theScoresOnTheCardAreReusedUntilAWalkIsAdded(Training training) {
        addPerson(training, 1);
        addPerson(training, 2);
        Model model = training.train(Progress.SILENT);
        Scores scores = training.evaluate(Split.PERSON, (share, message) -> {
            throw new AssertionError("Scored a second time");
        });
        assertThat(model.card().scores()).containsValue(scores.balancedAccuracy());

        addPerson(training, 3);
        assertThat(training.evaluate(Split.PERSON, Progress.SILENT).outcomes()).hasSize(6);
    }
}
