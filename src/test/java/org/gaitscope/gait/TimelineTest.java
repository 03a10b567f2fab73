package org.gaitscope.gait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.signs.Sign;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The people who walk worst, and what only looks like walking. */
class TimelineTest {
    private static final Recording WALK =
            Walker.of(Walker.Condition.NORMAL, null, 3).lasting(10).walk(30);
    private static final Recording FILMED = Observer.SIDE.observe(WALK, 0.002, 1);
    private static final double CADENCE = Walks.mean(Gait.of(WALK), Measure.CADENCE);

    private static Review review(Recording recording) {
        return Reviewer.starter().review(recording, GaitOptions.NONE);
    }

    @ParameterizedTest
    @CsvSource({"0.08, 1.35", "0.1, 2", "1, 0.28"})
    void neitherTinyNorHastyNorVerySlowStepsAreHeldAgainstAWalk(double length, double pace) {
        Recording walk = WALK.withBody(WALK.body().map(point -> new Vec3(length * point.x(), point.y(), point.z())))
                .faster(pace);
        Gait gait = Gait.of(walk, new GaitOptions(null, true, List.of(), List.of(), List.of(), pace < 1));
        assertThat(gait.activity()).isEqualTo(Gait.Activity.WALKING);
        assertThat(gait.hasHumanPace()).isTrue();
        assertThat(Walks.mean(gait, Measure.CADENCE)).isCloseTo(pace * CADENCE, withinPercentage(5));
    }

    @Test
    void aSkeletonThatCollapsesOntoItsFeetIsNeitherASeatNorALurch() {
        Random random = new Random(1);
        BitSet collapsed = new BitSet();
        for (int frame = 0; frame < FILMED.frames(); frame += 6) {
            collapsed.set(frame, frame + 6, random.nextInt(3) == 0);
        }
        Review review = review(Walks.edited(FILMED, (joint, frame) -> {
            Vec3 point = FILMED.body().at(joint, frame);
            double sole = FILMED.body().at(Joint.LEFT_ANKLE, frame).y();
            boolean foot = EnumSet.of(Joint.LEFT_ANKLE, Joint.LEFT_HEEL, Joint.LEFT_TOE)
                    .contains(joint.on(Side.LEFT));
            return collapsed.get(frame) && !foot ? new Vec3(point.x(), (point.y() + sole) / 2, 0) : point;
        }));
        assertThat(review.gait().activities()).extracting(Episode::kind).containsOnly(Episode.Kind.WALKING);
        assertThat(review.signs().present()).isEmpty();
        assertThat(review.warnings()).anyMatch(warning -> warning.contains("squeezed the skeleton"));
        assertThat(Walks.mean(review.gait(), Measure.CADENCE)).isCloseTo(CADENCE, withinPercentage(2));
    }

    @Test
    void aFewStepsAmidOtherMovementAreANoticeAndTheSameStepsAloneAnAlarm() {
        Recording limp = Walks.kinect(Walker.Condition.STIFF_KNEE, Side.LEFT, 1);
        double endS = limp.durationS();
        GaitOptions busy =
                GaitOptions.NONE.with(false, List.of(new Episode(new Interval(0.4 * endS, endS), Episode.Kind.OTHER)));
        Review amid = Reviewer.starter().review(limp, busy);
        assertThat(amid.state()).isEqualTo(Review.Level.NOTICE);
        assertThat(amid.warnings()).anyMatch(warning -> warning.contains("only a few steps"));
        assertThat(review(limp.trimmedTo(new Interval(0, 0.4 * endS))).state()).isEqualTo(Review.Level.ALARM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"koasv002-01", "koasv014-02", "koamd014-02", "koamd020-01", "koael005-02", "koael001-02"})
    void aRealPatientWhoseSkeletonCollapsesIsJudgedAndDoesNoTest(String name) {
        Review review = Catalogue.at("side-view-patients/" + name + ".csv").review();
        assertThat(review.state()).isNotEqualTo(Review.Level.CANNOT_TELL);
        assertThat(review.tests()).isEmpty();
        assertThat(review.signs().present()).extracting(Sign::id).doesNotContain(Sign.Id.TRUNK_LURCH);
    }

    @Test
    void houseworkRaisesNoAlarm() {
        assertThat(Catalogue.of("daily-life", each -> each.label().matches("sweep|step_up")))
                .isNotEmpty()
                .allSatisfy(each ->
                        assertThat(each.review().alarms()).as(each.name()).isEmpty());
    }

    @Test
    void aShuffleWhoseFeetMergeIsTimedAndItsSidesAreNotTrusted() {
        Recording shuffle = Observer.SIDE.observe(
                WALK.withBody(WALK.body().map(point -> new Vec3(0.15 * point.x(), point.y(), point.z()))), 0, 1);
        Gait gait = Gait.of(Walks.edited(
                shuffle,
                (joint, frame) -> joint.compareTo(Joint.LEFT_KNEE) < 0
                        ? shuffle.body().at(joint, frame)
                        : shuffle.body()
                                .at(joint, frame)
                                .midpoint(shuffle.body().at(joint.mirrored(), frame))));
        assertThat(Walks.mean(gait, Measure.CADENCE)).isCloseTo(CADENCE, withinPercentage(5));
        assertThat(gait.quality().confusesSides()).isTrue();
    }

    @Test
    void oneLateStrikeMakesNoUnevenSteps() {
        List<FootEvent> strikes = Gait.of(WALK).events().stream()
                .filter(event -> event.is(FootEvent.Type.FOOT_STRIKE, Side.LEFT))
                .toList();
        FootEvent strike = strikes.get(3);
        Gait late = Gait.of(
                WALK,
                new GaitOptions(null, true, List.of(strike.at(strike.timeS() + 0.2)), List.of(), List.of(), false));
        assertThat(Walks.mean(late, Measure.STEP_TIME_ASYMMETRY)).isLessThan(3);
    }

    @Test
    void aDeepCrouchIsAWalk() {
        double hipM = WALK.body().at(Joint.PELVIS, 0).z();
        Recording crouch = Walks.edited(WALK, (joint, frame) -> {
            Vec3 point = WALK.body().at(joint, frame);
            boolean knee = joint.on(Side.LEFT) == Joint.LEFT_KNEE;
            return point.plus(new Vec3(knee ? 0.27 : 0, 0, -0.27 * Math.min(1, point.z() / hipM)));
        });
        assertThat(Gait.of(crouch).activity()).isEqualTo(Gait.Activity.WALKING);
    }
}
