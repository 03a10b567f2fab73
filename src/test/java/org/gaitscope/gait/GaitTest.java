package org.gaitscope.gait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.lab.GaitValidation;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaitTest {
    private static final Recording WALK = Walks.normal();
    private static final Gait TRUTH = Gait.of(WALK);
    private static final double SPEED = Walks.mean(TRUTH, Measure.SPEED);
    private static final Recording FILMED = Observer.SIDE.observe(WALK, 0.005, 1);
    private static final GaitOptions HEIGHT = new GaitOptions(1.72, true);

    @Test
    void meetsItsTargetsOnLaboratoryWalks() throws IOException {
        GaitValidation scores = new GaitValidation();
        assertThat(scores.figure("events found, %")).isGreaterThan(97);
        Map.of(
                        "foot strike error, ms",
                        20,
                        "foot off error, ms",
                        20,
                        "knee flexion RMSE, degrees",
                        5,
                        "speed error, %",
                        3,
                        "cadence error, %",
                        3,
                        "stride length error, %",
                        3,
                        "side view: step time error, ms",
                        20,
                        "side view: step length error, cm",
                        5)
                .forEach(
                        (name, most) -> assertThat(scores.figure(name)).as(name).isLessThan(most));
    }

    @Test
    void speedIsThePelvisPathOverTime() {
        assertThat(SPEED)
                .isCloseTo(
                        WALK.body().at(Joint.PELVIS, 180).distance(WALK.body().at(Joint.PELVIS, 0)) / 6,
                        withinPercentage(2));
    }

    @Property(tries = 15, seed = "1")
    void headingChangesNoMeasure(@ForAll short degrees) {
        Gait turned = Gait.of(WALK.withBody(WALK.body().map(point -> point.rotated(Vec3.UP, Math.toRadians(degrees)))));
        for (Measure measure : List.of(Measure.SPEED, Measure.STEP_WIDTH, Measure.ARM_SWING, Measure.TRUNK_LEAN)) {
            assertThat(Walks.mean(turned, measure)).isCloseTo(Walks.mean(TRUTH, measure), within(0.01));
        }
    }

    @Test
    void anglesHaveTheirClinicalSigns() {
        Map<Joint, Vec3> left = Map.of(
                Joint.LEFT_HIP,
                new Vec3(0, 0.1, 0.9),
                Joint.LEFT_KNEE,
                new Vec3(0.2, 0.1, 0.9 - 0.2 * Math.sqrt(3)),
                Joint.LEFT_ANKLE,
                new Vec3(0.2, 0.1, 0.15),
                Joint.LEFT_HEEL,
                new Vec3(0.15, 0.1, 0.1),
                Joint.LEFT_TOE,
                new Vec3(0.35, 0.1, 0.1 + 0.2 * Math.tan(Math.toRadians(10))),
                Joint.LEFT_SHOULDER,
                new Vec3(0.5 * Math.tan(Math.toRadians(20)), 0.2, 1.4),
                Joint.LEFT_ELBOW,
                new Vec3(0.5 * Math.tan(Math.toRadians(20)), 0.2, 1.1),
                Joint.LEFT_WRIST,
                new Vec3(0.5, 0.2, 1.1));
        Recording posed = Walks.edited(WALK, (joint, frame) -> {
            Vec3 point = left.getOrDefault(joint.on(Side.LEFT), Vec3.MISSING);
            return new Vec3(point.x(), joint.side() == Side.RIGHT ? -point.y() : point.y(), point.z());
        });
        Gait gait = Gait.of(posed.withBody(posed.body().withMidline()));
        Map.of(
                        Angle.HIP_FLEXION,
                        30,
                        Angle.KNEE_FLEXION,
                        30,
                        Angle.ANKLE_DORSIFLEXION,
                        10,
                        Angle.TRUNK_FLEXION,
                        20,
                        Angle.SHOULDER_FLEXION,
                        20,
                        Angle.ELBOW_FLEXION,
                        90,
                        Angle.HIP_ABDUCTION,
                        0)
                .forEach((angle, degrees) -> assertThat(gait.angle(angle, Side.RIGHT)[50])
                        .as(angle.label())
                        .isCloseTo(degrees, within(0.1)));
        assertThat(gait.activity()).isEqualTo(Gait.Activity.STANDING);
    }

    @Property(tries = 25, seed = "1")
    void swapsSpikesAndDropoutsMakeNeitherAnAsymmetryNorAChange(@ForAll long seed) {
        Random random = new Random(seed);
        Recording clean = random.nextBoolean() ? FILMED : Observer.KINECT.observe(WALK, 0.005, seed);
        int swap = 20 + random.nextInt(50);
        int swapEnd = swap + 1 + random.nextInt(20);
        int spike = 100 + random.nextInt(20);
        int dropout = 130 + random.nextInt(20);
        Gait gait = Gait.of(
                Walks.edited(clean, (joint, frame) -> {
                    Vec3 point = clean.body()
                            .at(
                                    frame >= swap && frame < swapEnd && joint.compareTo(Joint.LEFT_KNEE) >= 0
                                            ? joint.mirrored()
                                            : joint,
                                    frame);
                    return frame >= dropout && frame < dropout + 4
                            ? Vec3.MISSING
                            : frame == spike && joint == Joint.LEFT_ANKLE
                                    ? point.plus(Vec3.X, clean.body().legLength())
                                    : point;
                }),
                HEIGHT);
        assertThat(Walks.mean(gait, Measure.STEP_TIME_ASYMMETRY)).isLessThan(8);
        assertThat(Walks.mean(gait, Measure.CADENCE))
                .isCloseTo(Walks.mean(TRUTH, Measure.CADENCE), withinPercentage(2));
        assertThat(ChangeModel.starter().detect(gait).changes()).isEmpty();
        // Where the feet cross, nothing shows which of the two jumped.
        assertThat(gait.isMeasured(Joint.LEFT_ANKLE, spike) && gait.isMeasured(Joint.RIGHT_ANKLE, spike))
                .isFalse();
        assertThat(gait.body().segment(Joint.LEFT_KNEE, Joint.LEFT_ANKLE, spike).length())
                .isLessThan(0.6 * gait.legLength());
    }

    @Test
    void aLongGapStaysAGap() {
        Gait gait = Gait.of(Walks.edited(
                WALK,
                (joint, frame) ->
                        frame > 80 && frame < 100 ? Vec3.MISSING : WALK.body().at(joint, frame)));
        assertThat(gait.angle(Angle.KNEE_FLEXION, Side.LEFT)[90]).isNaN();
        assertThat(gait.steadyStrides())
                .isNotEmpty()
                .noneMatch(stride -> stride.time().contains(3));
    }

    @Test
    void aTreadmillGivesItsBeltSpeed() {
        Gait gait = Gait.of(Walks.edited(
                WALK, (joint, frame) -> WALK.body().at(joint, frame).plus(Vec3.X, 1 - SPEED * frame / 30)));
        assertThat(Walks.mean(gait, Measure.BELT_SPEED)).isCloseTo(SPEED, withinPercentage(3));
        assertThat(Walks.mean(gait, Measure.STRIDE_LENGTH))
                .isCloseTo(Walks.mean(TRUTH, Measure.STRIDE_LENGTH), withinPercentage(3));
    }

    @Test
    void aPanningCameraStillGivesTheSpeed() {
        Gait gait = Gait.of(
                Walks.edited(
                        FILMED,
                        (joint, frame) -> FILMED.body()
                                .at(joint, frame)
                                .plus(
                                        Vec3.X,
                                        960
                                                - FILMED.body()
                                                        .at(Joint.PELVIS, frame)
                                                        .x())),
                HEIGHT);
        assertThat(gait.floor()).isEqualTo(Gait.Floor.PANNING);
        assertThat(Walks.mean(gait, Measure.SPEED)).isCloseTo(SPEED, withinPercentage(6));
    }

    @Test
    void whatASourceCannotGiveIsAbsentWithTheReason() {
        Parameters side = Gait.of(FILMED).parameters();
        assertThat(side.get(Measure.SPEED)).isEmpty();
        assertThat(side.whyAbsent(Measure.SPEED)).contains("height");
        assertThat(side.whyAbsent(Measure.STEP_WIDTH)).contains("from the side");
        Gait frontal = Gait.of(Observer.FRONTAL.observe(WALK, 0.005, 1), HEIGHT);
        assertThat(frontal.parameters().get(Measure.STEP_LENGTH)).isEmpty();
        assertThat(Walks.mean(frontal, Measure.CADENCE))
                .isCloseTo(Walks.mean(TRUTH, Measure.CADENCE), withinPercentage(2));
        assertThat(Gait.of(Walks.edited(
                                WALK,
                                (joint, frame) -> WALK.body()
                                        .segment(Joint.PELVIS, joint, frame)
                                        .plus(Vec3.UP)))
                        .parameters()
                        .whyAbsent(Measure.SPEED))
                .contains("no path");
    }

    @Test
    void storedEventsWinAndDetectionFillsInTheRest() {
        FootEvent stored = WALK.events().get(5).at(WALK.events().get(5).timeS() + 0.08);
        assertThat(Gait.of(WALK.withEvents(List.of(stored))).events())
                .contains(stored)
                .hasSizeBetween(WALK.events().size() - 2, WALK.events().size());
        assertThat(Gait.of(WALK.withEvents(List.of(stored)), HEIGHT).events()).doesNotContain(stored);
    }

    @Test
    void halfAStrideIsSaidToBeTooLittle() {
        Gait gait = Gait.of(WALK.trimmedTo(new Interval(1, 1.6)));
        assertThat(gait.activity()).isEqualTo(Gait.Activity.LESS_THAN_A_STRIDE);
        assertThat(gait.events()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "openpose/running, RUNNING",
        "bvh-walks/Male1_A1_Stand.bvh, STANDING",
        "lab-c3d/PiG_Calibration3_FF.c3d, STANDING",
        "lab-c3d/HC040A14.c3d, WALKING",
        "lab-c3d/figshare_pd_SUB07_off_walk_7.c3d, WALKING"
    })
    void realActivitiesAreRecognised(String file, Gait.Activity activity) {
        assertThat(Gait.of(SharedData.read(file)).activity()).isEqualTo(activity);
    }

    @Test
    void aRealTurnStaysOutOfTheMeans() {
        Gait gait = Gait.of(SharedData.read("bvh-walks/Male1_B15_WalkTurnAround.bvh"));
        assertThat(gait.turns())
                .singleElement()
                .satisfies(turn -> assertThat(gait.steadyStrides())
                        .hasSizeGreaterThan(4)
                        .noneMatch(stride -> stride.time().contains(turn.middleS())));
    }

    @Test
    void aClinicsOwnNormScoresALimpFurtherOffThanAHealthyWalk() {
        Map<String, List<Gait>> people = LongStream.range(0, 5)
                .boxed()
                .collect(Collectors.toMap(
                        String::valueOf, seed -> List.of(Gait.of(Walks.kinect(Walker.Condition.NORMAL, null, seed)))));
        Norms.Norm norm = Norms.build("Staff", people).of(SourceKind.DEPTH).orElseThrow();
        Gait limp = Gait.of(Walks.kinect(Walker.Condition.STIFF_KNEE, Side.LEFT, 9));
        assertThat(norm.describe()).isEqualTo("Staff (5 people, 5 walks)");
        assertThat(norm.profileAngles(limp)).doesNotContain(Angle.ANKLE_DORSIFLEXION);
        assertThat(norm.profileScoreDeg(limp, Side.LEFT))
                .isGreaterThan(2 * norm.profileScoreDeg(people.get("0").get(0), Side.LEFT));
    }
}
