package org.gaitscope.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Split;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Models;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;

class TagMethodTest {
    private static void teach(BiConsumer<Manifest.Entry, Gait> learner) {
        for (int person = 0; person < 5; person++) {
            for (Walker.Condition condition :
                    List.of(Walker.Condition.NORMAL, Walker.Condition.HEMIPLEGIA, Walker.Condition.PARKINSONS)) {
                learner.accept(
                        new Manifest.Entry(Path.of("walk"), "p" + person, Words.id(condition), null, "", null),
                        Gait.of(Walks.kinect(condition, Side.RIGHT, person)));
            }
        }
    }

    @Test
    void sixClassifiersBeatTheMajorityAndAWalkWithFewerTagsIsStillClassified() throws IOException {
        HealthTraining training = new HealthTraining();
        teach(training::add);
        assertThat(training.baselines(Split.PERSON, Progress.SILENT))
                .hasSize(7)
                .allSatisfy(result -> assertThat(result.scores().accuracy())
                        .as(result.id())
                        .isBetween(
                                result.id().endsWith("majority") ? 0.33 : 0.8,
                                result.id().endsWith("majority") ? 0.34 : 1));
        HealthModel model = (HealthModel)
                Models.parse(Method.HEALTH, ModelFiles.json(training.trainPublished("bayes", Progress.SILENT)));
        Recording walk = Walks.kinect(Walker.Condition.HEMIPLEGIA, Side.RIGHT, 9);
        Finding finding = model.assess(Gait.of(walk.withBody(walk.body()
                .only(EnumSet.range(Joint.LEFT_HIP, Joint.RIGHT_ANKLE))
                .withMidline())));
        assertThat(finding.label()).isEqualTo("hemiplegia");
        assertThat(finding.reasons()).allMatch(reason -> reason.text().matches("F[3478],.*usual is.*"));
    }

    @Test
    void theBestPlacementsKeepAllFeaturesWithTenTagsAndOneWithOne() {
        List<TagStudy.Placement> placements = TagStudy.placements();
        assertThat(placements)
                .extracting(placement -> placement.tags().size())
                .containsExactly(12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1);
        assertThat(placements)
                .extracting(placement -> placement.features().cardinality())
                .startsWith(13, 13, 13)
                .endsWith(1)
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(placements.get(2).tags()).doesNotContain(Joint.LEFT_ELBOW, Joint.LEFT_WRIST);
    }

    @Test
    void theKalmanFilterTakesNoiseOutOfASteadyMovement() {
        Random random = new Random(1);
        double[] smooth = TagStudy.kalman(Series.of(600, i -> i / 30.0 + 0.05 * random.nextGaussian()), 1 / 30.0, 0.05);
        assertThat(Series.sd(Series.of(600, i -> smooth[i] - i / 30.0))).isLessThan(0.04);
    }

    @Test
    void theTagStudyFindsOneTagWorseThanTwelve() {
        TagStudy study = new TagStudy();
        teach(study::add);
        List<TagStudy.Cell> cells = study.run(TagStudy.Kind.TAGS, Split.PERSON, Progress.SILENT).stream()
                .filter(cell -> cell.classifier().equals("knn"))
                .toList();
        assertThat(cells.get(11).accuracy()).isLessThan(cells.get(0).accuracy());
        assertThat(cells.get(11).p()).isLessThan(cells.get(0).p());
    }
}
