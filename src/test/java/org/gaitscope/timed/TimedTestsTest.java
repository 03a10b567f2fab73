package org.gaitscope.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gaitscope.lab.Walks.replayed;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Subject;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Tripod;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Performance;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimedTestsTest {
    private static final Walker HEALTHY = Walker.of(Walker.Condition.NORMAL, null, 1);
    private static final Performance UP_AND_GO = Performance.upAndGo(HEALTHY, 30);

    static List<TimedTest> tests(Recording recording) {
        return TestPlan.UNASKED.results(Gait.of(recording));
    }

    static TimedTest only(Recording recording) {
        List<TimedTest> tests = tests(recording);
        assertThat(tests).hasSize(1);
        return tests.get(0);
    }

    private static Walker paced(double pace, Walker.Condition condition, long seed) {
        return new Walker(condition, Side.RIGHT, 0.8, 1.7, pace, null, 10, seed);
    }

    private static void assertEdges(TimedTest test, List<Phase> truth, double withinS) {
        assertThat(test.phases()).zipSatisfy(truth, (found, real) -> {
            assertThat(found.kind()).isEqualTo(real.kind());
            assertThat(found.time().startS())
                    .as("start of " + real)
                    .isCloseTo(real.time().startS(), within(withinS));
            assertThat(found.time().endS())
                    .as("end of " + real)
                    .isCloseTo(real.time().endS(), within(withinS));
        });
    }

    @ParameterizedTest
    @CsvSource({"KINECT,1,NORMAL", "FULL,0.7,HEMIPLEGIA", "TAGS,1.2,NORMAL", "SIDE,1,NORMAL", "KINECT,0.8,PARKINSONS"})
    void theSimulatorsPhasesAreFound(Observer sensor, double pace, Walker.Condition condition) {
        Performance acted = Performance.upAndGo(paced(pace, condition, 3), 30);
        TimedTest test = only(sensor.observe(acted.recording(), 0.003, 1));
        assertEdges(test, acted.phases(), 0.2);
        assertThat(test.turnSteps()).isBetween(2, 6);
        Performance rises = Performance.sitToStand(paced(pace, condition, 3), 5, 30);
        assertEdges(only(sensor.observe(rises.recording(), 0.003, 1)), rises.phases(), 0.2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, -45, 60, 90, -90})
    void aTestIsTimedFromAnyAngle(double yawDeg) {
        Random random = new Random(2);
        Recording way = HEALTHY.lasting(2.5).walk(30);
        Tripod camera = Tripod.any(yawDeg, random);
        assertThat(only(camera.film(UP_AND_GO.recording(), way, 2, random))
                        .timeS()
                        .orElseThrow())
                .isCloseTo(TimedTest.span(UP_AND_GO.phases()).durationS(), within(0.5));
        Performance rises = Performance.sitToStand(HEALTHY, 5, 30);
        assertEdges(only(camera.film(rises.recording(), way, 2, random)), rises.phases(), 0.25);
    }

    @Test
    void aTestThatIsCutShortHasNoTimeAndKeepsItsPhases() {
        TimedTest test = only(UP_AND_GO
                .recording()
                .trimmedTo(new Interval(0, UP_AND_GO.phases().get(3).time().middleS())));
        assertThat(test.timeS()).isEmpty();
        assertThat(test.phases())
                .extracting(Phase::kind)
                .containsExactly(Phase.Kind.RISE, Phase.Kind.WALK_OUT, Phase.Kind.TURN, Phase.Kind.WALK_BACK);
        assertThat(test.notes()).singleElement().asString().contains("cut short", "turn and sit");
    }

    @Test
    void walksAndSingleRisesAreNoTestUnlessOneWasAskedFor() {
        Recording twice = Performance.sitToStand(HEALTHY, 2, 30).recording();
        assertThat(tests(twice)).isEmpty();
        assertThat(tests(Walks.turning(Walks.normal(), new Interval(4, 6), 180)))
                .isEmpty();
        TestPlan asked = new TestPlan(TimedTest.Kind.SIT_TO_STAND, false, null, List.of());
        assertThat(asked.results(Gait.of(twice))).singleElement().satisfies(test -> {
            assertThat(test.rises()).hasSize(2);
            assertThat(test.isComplete()).isFalse();
        });
        assertThat(asked.results(Gait.of(Walks.normal())).get(0).notes())
                .singleElement()
                .asString()
                .contains("No rise");
    }

    @Test
    void risesAreCountedForThirtySecondsOnly() {
        Performance acted = Performance.sitToStand(HEALTHY, 16, 30);
        double endS = acted.phases().get(0).time().startS() + 30;
        assertThat(only(acted.recording()).scores()).containsEntry(Score.RISES_IN_30_S, (double) acted.phases().stream()
                .filter(rise -> rise.time().middleS() < endS)
                .count());
        assertThat(only(Performance.sitToStand(HEALTHY, 5, 30).recording()).scores())
                .containsOnlyKeys(Score.FIVE_RISES);
    }

    @ParameterizedTest
    @EnumSource(names = {"KINECT", "FRONTAL"})
    void aLeanOntoTheSoundLegIsToldWithItsSide(Observer sensor) {
        Recording weakRight = Performance.sitToStand(paced(1, Walker.Condition.LEG_PAIN, 1), 5, 30)
                .recording();
        assertThat(only(sensor.observe(weakRight, 0.003, 1)).leansTo()).contains(Side.LEFT);
        assertThat(only(sensor.observe(Performance.sitToStand(HEALTHY, 5, 30).recording(), 0.003, 1))
                        .leansTo())
                .isEmpty();
    }

    @Test
    void anEditedEdgeMovesItsNeighbourAndTheTime() {
        Gait gait = Gait.of(UP_AND_GO.recording());
        TimedTest found = TestPlan.UNASKED.results(gait).get(0);
        Interval rise = found.phases().get(0).time();
        Phase longer = new Phase(Phase.Kind.RISE, rise.widened(0.5));
        TimedTest edited =
                new TestPlan(null, false, null, List.of(longer)).results(gait).get(0);
        assertThat(edited.phases().get(1).time().startS()).isEqualTo(rise.endS() + 0.5);
        assertThat(edited.timeS().orElseThrow()).isCloseTo(found.timeS().orElseThrow() + 0.5, within(1e-9));
    }

    @Test
    void twoLinesOnTheFloorTimeAWalkAndGiveItsPictureAScale() {
        Recording walk = HEALTHY.lasting(6).walk(30);
        double speed = Walks.mean(Gait.of(walk), Measure.SPEED);
        // The lines are filmed with the walker, as four still joints.
        Map<Joint, Vec3> ends = Map.of(
                Joint.LEFT_WRIST,
                new Vec3(1, 0.5, 0),
                Joint.RIGHT_WRIST,
                new Vec3(1, -0.5, 0),
                Joint.LEFT_ELBOW,
                new Vec3(5, 0.5, 0),
                Joint.RIGHT_ELBOW,
                new Vec3(5, -0.5, 0));
        Body lines = Observer.SIDE
                .observe(
                        Walks.edited(
                                walk,
                                (joint, frame) ->
                                        ends.getOrDefault(joint, walk.body().at(joint, frame))),
                        0,
                        1)
                .body();
        Recording film = Observer.SIDE.observe(walk, 0.003, 1);
        Interval time = TimedWalk.between(
                        film,
                        List.of(lines.at(Joint.LEFT_WRIST, 0), lines.at(Joint.RIGHT_WRIST, 0)),
                        List.of(lines.at(Joint.LEFT_ELBOW, 0), lines.at(Joint.RIGHT_ELBOW, 0)),
                        0)
                .orElseThrow();
        TestPlan plan = new TestPlan(null, false, new TestPlan.Course(4, time), List.of());
        Gait gait = Gait.of(film, plan.scaled(film, GaitOptions.NONE));
        assertThat(plan.results(gait).get(0).scores().get(Score.WALK_SPEED)).isCloseTo(speed, withinPercentage(5));
        assertThat(Walks.mean(gait, Measure.SPEED)).isCloseTo(speed, withinPercentage(5));

        TestPlan wrong = new TestPlan(null, false, new TestPlan.Course(10, time), List.of());
        assertThat(wrong.scaled(film, GaitOptions.NONE).heightM()).isNull();
        assertThat(wrong.results(Gait.of(walk)).get(0).notes())
                .singleElement()
                .asString()
                .contains("not 10 m");
        assertThat(wrong.results(Gait.of(walk)).get(0).scores()).isEmpty();
    }

    @Test
    void theCountsCutOffFollowsAgeAndSex() {
        assertThat(Score.RISES_IN_30_S.cutOff(new Subject(77.0, "male", ""))).hasValue(11);
        assertThat(Score.RISES_IN_30_S.cutOff(new Subject(59.0, "female", ""))).isEmpty();
        assertThat(Score.UP_AND_GO.isBeyondCutOff(13.46, Subject.UNKNOWN)).isTrue();
        assertThat(Score.WALK_SPEED.isBeyondCutOff(0.8, Subject.UNKNOWN)).isFalse();
    }

    @Test
    void realTestsAreFound() {
        assertThat(only(SharedData.read("daily-life/S04A08T05.csv")).phases()).hasSize(5);
        assertThat(only(SharedData.read("sit-to-stand/sts1.trc")).leansTo()).isEmpty();
        TimedTest uneven = only(SharedData.read("sit-to-stand/stsasym1.trc"));
        assertThat(uneven.rises()).hasSize(5);
        assertThat(uneven.leansTo()).isPresent();
        assertThat(tests(SharedData.read("daily-life/S17A02T01.csv"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.35, 0.5, 0.65})
    void aStallOnTheWayUpCounts(double shareOfTheRise) {
        Recording acted = UP_AND_GO.recording();
        Interval rise = UP_AND_GO.phases().get(0).time();
        int stall = (int) (30 * (rise.startS() + shareOfTheRise * rise.durationS()));
        Recording stalled = replayed(
                acted,
                IntStream.range(0, stall),
                IntStream.generate(() -> stall).limit(120),
                IntStream.range(stall, acted.frames()));
        assertThat(only(Observer.KINECT.observe(stalled, 0.003, 1)).timeS().orElseThrow())
                .isCloseTo(only(acted).timeS().orElseThrow() + 4, within(0.3));
    }

    @Test
    void aFailedAttemptCountsAndIsTold() {
        Recording acted = UP_AND_GO.recording();
        int begins = (int) (30 * UP_AND_GO.phases().get(0).time().startS());
        int givesUp = begins + 26;
        Recording failed = replayed(
                acted,
                IntStream.range(0, givesUp),
                IntStream.range(0, 46).map(i -> givesUp - i),
                IntStream.range(begins - 20, acted.frames()));
        TimedTest test = only(Observer.KINECT.observe(failed, 0.003, 1));
        assertThat(test.timeS().orElseThrow()).isCloseTo(only(acted).timeS().orElseThrow() + 92 / 30.0, within(0.3));
        assertThat(test.notes()).containsExactly("The time includes 1 failed attempt to rise.");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.4", "1, 1.8", "0.3, 6"})
    void aTurnOutOfViewKeepsTheTime(double pace, double unseenWalkS) {
        Performance slow = Performance.upAndGo(paced(pace, Walker.Condition.NORMAL, 1), 30);
        Recording acted = slow.recording();
        Interval turn = slow.phases().get(2).time().widened(unseenWalkS);
        TimedTest test = only(Walks.edited(
                acted,
                (joint, frame) -> turn.contains(frame / 30.0)
                        ? Vec3.MISSING
                        : acted.body().at(joint, frame)));
        assertThat(test.timeS().orElseThrow()).isCloseTo(only(acted).timeS().orElseThrow(), within(0.1));
        assertThat(test.turnSteps()).isNull();
        assertThat(test.notes()).singleElement().asString().contains("turn is out of view");
    }

    @Test
    void leavingTheRoomAndComingBackIsNoTest() {
        Recording acted = UP_AND_GO.recording();
        int turns = (int) (30 * UP_AND_GO.phases().get(2).time().startS());
        Recording errand = replayed(
                acted,
                IntStream.range(0, turns),
                IntStream.generate(() -> turns).limit(900),
                IntStream.range(turns, acted.frames()));
        assertThat(tests(Walks.edited(
                        errand,
                        (joint, frame) -> frame > turns - 10 && frame < turns + 960
                                ? Vec3.MISSING
                                : errand.body().at(joint, frame))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"koasv002-01", "koael001-02", "pdsv002-01"})
    void aSkeletonThatCollapsesDuringAWalkMakesNoTest(String name) {
        assertThat(tests(SharedData.read("side-view-patients/" + name + ".csv")))
                .isEmpty();
    }

    @Test
    void aPracticeRiseIsLeftOutAndTheWeakestGetACount() {
        Recording one = Performance.sitToStand(HEALTHY, 1, 30).recording();
        Recording five = Performance.sitToStand(HEALTHY, 5, 30).recording();
        Recording both = Walks.joined(
                replayed(
                        one,
                        IntStream.range(0, one.frames()),
                        IntStream.generate(() -> 0).limit(90)),
                five);
        assertThat(only(Observer.KINECT.observe(both, 0.003, 1)).timeS().orElseThrow())
                .isCloseTo(only(five).timeS().orElseThrow(), within(0.2));
        Recording three = Performance.sitToStand(paced(0.3, Walker.Condition.NORMAL, 1), 3, 30)
                .recording();
        Recording rested = replayed(
                three,
                IntStream.range(0, three.frames()),
                IntStream.generate(() -> three.frames() - 1).limit(300));
        assertThat(only(Observer.KINECT.observe(rested, 0.003, 1)).scores())
                .containsExactly(Map.entry(Score.RISES_IN_30_S, 3.0));
    }

    @Test
    void jitterOnTheSeatDoesNotStartTheClock() {
        Recording acted = UP_AND_GO.recording();
        Recording waited = replayed(acted, IntStream.generate(() -> 0).limit(150), IntStream.range(0, acted.frames()));
        assertThat(only(Observer.KINECT.observe(waited, 0.02, 1)).timeS().orElseThrow())
                .isCloseTo(only(acted).timeS().orElseThrow(), within(0.3));
    }

    @Test
    void aShufflersSmallStepsInTheTurnAreCounted() {
        Performance acted = Performance.upAndGo(paced(0.4, Walker.Condition.PARKINSONS, 1), 30);
        Gait gait = Gait.of(Observer.KINECT.observe(acted.recording(), 0.003, 1));
        double steps = acted.phases().get(2).time().durationS() / gait.stepTimeS();
        assertThat(TestPlan.UNASKED.results(gait).get(0).turnSteps().doubleValue())
                .isCloseTo(steps, within(1.5));
    }

    @Test
    void aGapAtEitherEndIsNoPartOfTheWalk() {
        Recording acted = UP_AND_GO.recording();
        Recording waited = replayed(
                acted,
                IntStream.range(0, acted.frames()),
                IntStream.generate(() -> 0).limit(200));
        Interval lost = new Interval(UP_AND_GO.phases().get(4).time().middleS(), waited.durationS() - 1);
        TimedTest test = only(Walks.edited(
                waited,
                (joint, frame) -> lost.contains(frame / 30.0)
                        ? Vec3.MISSING
                        : waited.body().at(joint, frame)));
        assertEdges(test, UP_AND_GO.phases().subList(0, 4), 0.2);
    }

    /** The pelvis is at a seat's height from one moment, and half way up at the other. */
    private static Recording lowered(Recording walk, double fromS, double halfUpS) {
        return Walks.edited(walk, (joint, frame) -> {
            Vec3 point = walk.body().at(joint, frame);
            double bent = frame / 30.0 < fromS ? 0 : Series.clamp((halfUpS + 0.3 - frame / 30.0) / 0.6, 0, 1);
            return point.minus(Vec3.UP.times(0.35 * bent * Math.min(point.z(), 0.9)));
        });
    }

    @Test
    void aStrideThatBeginsOnTheWayUpIsNotSteady() {
        Recording walk = replayed(
                HEALTHY.lasting(6).walk(30), IntStream.generate(() -> 0).limit(60), IntStream.range(0, 180));
        double firstS = Gait.of(walk).steadyStrides().get(0).time().startS();
        assertThat(Gait.of(lowered(walk, 0, firstS)).steadyStrides())
                .isNotEmpty()
                .allMatch(stride -> stride.time().startS() > firstS + 0.2);
    }

    @Test
    void aSkeletonThatCollapsesAtThePicturesEdgeHasNotSatDown() {
        assertThat(Gait.of(SharedData.read("side-view-patients/koamd014-02.csv"))
                        .steadyStrides())
                .isNotEmpty();
    }
}
