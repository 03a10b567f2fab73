package org.gaitscope.gait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gaitscope.lab.InjectedFault;
import org.gaitscope.lab.InjectedFault.Harm;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Fitness;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WalkingGateTest {
    private static final Recording WALK =
            Walker.of(Walker.Condition.NORMAL, null, 3).lasting(8).walk(30);
    private static final Recording KINECT = Observer.KINECT.observe(WALK, 0.004, 1);
    private static final double CADENCE = Walks.mean(Gait.of(WALK), Measure.CADENCE);

    private static Review review(Recording recording) {
        return Reviewer.starter().review(recording, GaitOptions.NONE);
    }

    private static List<Episode.Kind> kinds(Gait gait) {
        return gait.activities().stream().map(Episode::kind).toList();
    }

    @Test
    void trackersFaultsSeldomMislead() {
        Random random = new Random(1);
        List<Harm> harms = new ArrayList<>();
        for (int seed = 0; seed < 5; seed++) {
            for (Observer observer : List.of(Observer.KINECT, Observer.SIDE, Observer.FRONTAL)) {
                Recording walk = observer.observe(
                        Walker.of(Walker.Condition.NORMAL, null, seed)
                                .lasting(7)
                                .walk(30),
                        0.005,
                        seed);
                Review sound = review(walk);
                Stream.of(InjectedFault.values())
                        .filter(fault -> fault.suits(walk))
                        .forEach(fault -> harms.add(Harm.between(sound, review(fault.putInto(walk, random)))));
            }
        }
        assertThat(harms).filteredOn(harm -> harm != Harm.NONE).hasSizeLessThanOrEqualTo(harms.size() / 50);
    }

    @ParameterizedTest
    @CsvSource({
        "BODY_HELD, repeated its last values",
        "LEG_HELD, repeated its last values",
        "HIDDEN, hidden",
        "JUMP, jumped",
        "OTHER_PERSON, another size"
    })
    void aFaultIsUntrackedAndNamed(InjectedFault fault, String words) {
        Gait gait = Gait.of(fault.putInto(KINECT, new Random(4096)));
        assertThat(kinds(gait))
                .contains(Episode.Kind.WALKING, Episode.Kind.UNTRACKED)
                .doesNotContain(Episode.Kind.STANDING);
        assertThat(gait.warnings()).anyMatch(warning -> warning.contains(words));
        assertThat(gait.quality().missing()).isGreaterThan(0.015);
    }

    @Test
    void aNoiselessStopIsNoHeldValue() {
        Gait gait = Gait.of(Walker.of(Walker.Condition.NORMAL, null, 3)
                .with(Walker.Incident.STOP)
                .walk(30));
        assertThat(kinds(gait)).contains(Episode.Kind.STANDING).doesNotContain(Episode.Kind.UNTRACKED);
    }

    @Test
    void aTrackerThatAlwaysCallsTheFrontLegRightIsPutRightByTheRhythm() {
        Recording filmed = Observer.SIDE.observe(WALK, 0.004, 1);
        Gait gait = Gait.of(Walks.edited(filmed, (joint, frame) -> {
            boolean leftLeads = filmed.body()
                            .segment(Joint.RIGHT_ANKLE, Joint.LEFT_ANKLE, frame)
                            .x()
                    > 0;
            return filmed.body()
                    .at(leftLeads && joint.compareTo(Joint.LEFT_KNEE) >= 0 ? joint.mirrored() : joint, frame);
        }));
        assertThat(Walks.mean(gait, Measure.CADENCE)).isCloseTo(CADENCE, withinPercentage(2));
        assertThat(gait.events())
                .allMatch(found -> WALK.events().stream()
                        .anyMatch(real ->
                                real.is(found.type(), found.side()) && Math.abs(real.timeS() - found.timeS()) < 0.15));
    }

    @ParameterizedTest
    @EnumSource(names = {"KINECT", "SIDE"})
    void oneLegIsMeasuredWhenTheOtherIsMissing(Observer observer) {
        Recording seen = observer.observe(WALK, 0.004, 1);
        Review review = review(seen.withBody(
                seen.body().only(EnumSet.complementOf(EnumSet.of(Joint.LEFT_ANKLE, Joint.LEFT_HEEL, Joint.LEFT_TOE)))));
        assertThat(Walks.mean(review.gait(), Measure.CADENCE)).isCloseTo(CADENCE, withinPercentage(2));
        assertThat(review.gait().events()).extracting(FootEvent::side).containsOnly(Side.RIGHT);
        assertThat(review.warnings()).anyMatch(warning -> warning.contains("left foot is missing"));
        assertThat(review.health().label()).isEqualTo(Finding.UNDETERMINED);
    }

    @Test
    void slowMotionNamesNoDisorderUntilItIsSettledButASlowWalkerIsJudged() {
        Recording halfSpeed = KINECT.faster(0.5);
        Review doubtful = review(halfSpeed);
        assertThat(doubtful.gait().slowMotion().orElseThrow()).isBetween(1.7, 2.4);
        assertThat(doubtful.health().reasons().get(0).text()).contains("slow motion");
        assertThat(doubtful.alarms()).isEmpty();
        GaitOptions realTime = new GaitOptions(null, false, List.of(), List.of(), List.of(), true);
        assertThat(Fitness.obstacle(Method.HEALTH, Gait.of(halfSpeed, realTime)))
                .isEmpty();

        Recording slow = new Walker(Walker.Condition.NORMAL, null, 0, 1.7, 0.3, null, 12, 1).walk(30);
        assertThat(Fitness.obstacle(Method.HEALTH, Gait.of(Observer.KINECT.observe(slow, 0.004, 1))))
                .isEmpty();
    }

    @Test
    void neitherACircleNorStairsNorBackwardsIsAStraightWalk() {
        Recording stairs = Walks.edited(KINECT, (joint, frame) -> {
            Vec3 point = KINECT.body().at(joint, frame);
            return point.plus(Vec3.UP, 0.4 * point.x());
        });
        Recording backwards =
                Walks.edited(KINECT, (joint, frame) -> KINECT.body().at(joint, KINECT.frames() - 1 - frame));
        assertThat(Gait.of(Walks.turning(KINECT, new Interval(0, 8), 360)).whyNoWalk())
                .contains("curve");
        assertThat(Gait.of(stairs).steadyStrides()).isEmpty();
        assertThat(Gait.of(backwards).steadyStrides()).isEmpty();
    }

    @Test
    void whatAPersonSaysOfAStretchStands() {
        Episode notWalking = new Episode(new Interval(0, 4), Episode.Kind.OTHER);
        Gait corrected =
                Gait.of(KINECT, new GaitOptions(null, false, List.of(), List.of(), List.of(notWalking), false));
        assertThat(kinds(corrected)).containsExactly(Episode.Kind.OTHER, Episode.Kind.WALKING);
        assertThat(corrected.steadyStrides())
                .isNotEmpty()
                .allMatch(stride -> stride.time().middleS() > 4);

        Episode walking = new Episode(new Interval(0, 8), Episode.Kind.WALKING);
        Recording circle = Walks.turning(KINECT, new Interval(0, 8), 360);
        assertThat(Gait.of(circle, new GaitOptions(null, false, List.of(), List.of(), List.of(walking), false))
                        .activity())
                .isEqualTo(Gait.Activity.WALKING);
    }

    @Test
    void noImpossibleValueIsShownForADepthCameraAndMostHealthyStancesAre() {
        List<Boolean> stanceGiven = new ArrayList<>();
        for (Path file : SharedData.files("kinect-acted", "(?!manifest).*")) {
            Parameters parameters = Gait.of(SharedData.read(file)).parameters();
            for (Side side : Side.values()) {
                parameters
                        .get(Measure.STANCE, side)
                        .ifPresent(stance -> assertThat(stance.mean()).isBetween(50.0, 95.0));
                parameters
                        .get(Measure.FOOT_CLEARANCE, side)
                        .ifPresent(height -> assertThat(height.mean()).isNotNegative());
            }
            if (file.getFileName().toString().startsWith("normal")) {
                stanceGiven.add(parameters.get(Measure.STANCE).isPresent());
            }
        }
        assertThat(stanceGiven).filteredOn(given -> given).hasSizeGreaterThan(stanceGiven.size() * 8 / 10);
    }
}
