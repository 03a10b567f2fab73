package org.gaitscope.signs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import org.gaitscope.clinic.Session;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.review.Review;
import org.gaitscope.review.ReviewJson;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.gaitscope.timed.TestPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EvidenceTest {
    private static final GaitOptions TALL = new GaitOptions(1.9, false);

    private static Recording walk(Observer observer, Walker.Incident incident) {
        return observer.observe(
                Walker.of(Walker.Condition.STIFF_KNEE, Side.LEFT, 1)
                        .lasting(10)
                        .with(incident)
                        .walk(30),
                0.003,
                1);
    }

    private static String json(Review review) {
        return ReviewJson.of("", review, List.of(), true);
    }

    @ParameterizedTest
    @EnumSource(names = {"KINECT", "SIDE", "FRONTAL"})
    void doingOnlyTheLaterStagesAgainGivesTheSameAsDoingAll(Observer observer) {
        Recording recording = walk(observer, Walker.Incident.STUMBLE);
        Gait first = Reviewer.starter()
                .review(recording, GaitOptions.NONE)
                .evidence()
                .whole();
        GaitOptions corrected = new GaitOptions(
                null,
                false,
                List.of(),
                List.of(first.events().get(4)),
                List.of(new Episode(new Interval(0, 2), Episode.Kind.OTHER)),
                false);
        for (GaitOptions options : List.of(corrected, TALL, corrected.withHeight(1.5))) {
            assertThat(json(Reviewer.starter().review(first.with(options), null, List.of(), TestPlan.UNASKED)))
                    .isEqualTo(json(Reviewer.starter().review(recording, options)))
                    .isNotEqualTo(
                            observer == Observer.KINECT && options == TALL
                                    ? ""
                                    : json(Reviewer.starter().review(recording, GaitOptions.NONE)));
        }
    }

    @Test
    void everyReadingHasAValueAndACountOrElseAReason() {
        Profile readings =
                Evidence.of(Gait.of(walk(Observer.SIDE, null), TALL)).readings().orElseThrow();
        assertThat(readings.missing())
                .containsEntry(Reading.BASE, Unseen.FROM_THE_SIDE)
                .containsEntry(Reading.PELVIS_IN_SWING, Unseen.IN_A_PICTURE);
        assertThat(EnumSet.complementOf(EnumSet.copyOf(readings.missing().keySet())))
                .contains(Reading.SPEED, Reading.KNEE_RANGE)
                .allMatch(reading ->
                        Double.isFinite(readings.get(reading, Side.RIGHT).value())
                                && readings.get(reading, Side.RIGHT).count() > 0);
    }

    @Test
    void trainingGetsTheStridesAndSignsThatAReviewRestsOn() {
        Recording recording = walk(Observer.KINECT, Walker.Incident.STUMBLE);
        Sign sign = Reviewer.starter().review(recording, TALL).signs().present().get(0);
        List<SignRuling> rulings = List.of(SignRuling.on(SignRuling.Action.REMOVED, sign));
        Review review = Reviewer.starter().review(recording, TALL, null, rulings, TestPlan.UNASKED);
        Evidence taught = Reviewer.starter().evidence(Gait.of(recording, TALL), rulings);
        assertThat(taught.gait().steadyStrides())
                .isEqualTo(review.gait().steadyStrides())
                .hasSizeLessThan(taught.whole().steadyStrides().size());
        assertThat(taught.signs()).isEqualTo(review.signs());
        assertThat(taught.signs().removed()).containsExactly(sign);
    }

    @Test
    void suspectedSlowMotionEntersNoTrendUntilAPersonSaysThatItIsRealTime() {
        Recording slowed = walk(Observer.KINECT, null).faster(0.25);
        assertThat(Session.Summary.of(Reviewer.starter().review(slowed, GaitOptions.NONE))
                        .means())
                .isEmpty();
        GaitOptions real = new GaitOptions(null, false, List.of(), List.of(), List.of(), true);
        assertThat(Session.Summary.of(Reviewer.starter().review(slowed, real)).means())
                .containsKey(Measure.SPEED);
    }
}
