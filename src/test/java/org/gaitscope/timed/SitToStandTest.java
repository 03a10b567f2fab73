package org.gaitscope.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gaitscope.timed.TimedTestsTest.only;
import static org.gaitscope.timed.TimedTestsTest.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Vec3;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Performance;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;

/** Rises as they are done in a clinic: with practice, rests, failures and people in the way. */
class SitToStandTest {
    private static final Performance ACTED = Performance.sitToStand(Walker.of(Walker.Condition.NORMAL, null, 1), 3, 30);

    // One cycle of the acted rises, from just before the lean.
    private static final int SEATED = frameOfRise(1) - 10;
    private static final int CYCLE = frameOfRise(2) - frameOfRise(1);
    private static final double FIVE_S =
            (4 * CYCLE) / 30.0 + ACTED.phases().get(1).time().durationS();

    private static int frameOfRise(int place) {
        return (int) Math.round(30 * ACTED.phases().get(place).time().startS());
    }

    private static IntStream rises(int count) {
        return IntStream.range(0, count * CYCLE).map(i -> SEATED + i % CYCLE);
    }

    private static IntStream rest(int seconds) {
        return IntStream.generate(() -> SEATED).limit(30L * seconds);
    }

    private static IntStream failure() {
        int frames = 21;
        return IntStream.range(0, 2 * frames).map(i -> SEATED + frames - Math.abs(frames - i));
    }

    private static Recording done(IntStream... pieces) {
        return Observer.KINECT.observe(Walks.replayed(ACTED.recording(), pieces), 0.003, 1);
    }

    private static void assertPlainFive(TimedTest test) {
        assertThat(test.scores()).containsOnlyKeys(Score.FIVE_RISES);
        assertThat(test.timeS().orElseThrow()).isCloseTo(FIVE_S, within(0.25));
    }

    @Test
    void twoSetsOfFiveAreTwoTestsAndNoCount() {
        assertThat(tests(done(rest(2), rises(5), rest(10), rises(5), rest(2))))
                .hasSize(2)
                .allSatisfy(SitToStandTest::assertPlainFive);
    }

    @Test
    void practiceBeforeAndGettingUpAfterAreLeftOut() {
        IntStream getsUp = IntStream.range(0, 400).map(i -> SEATED + Math.min(i, 39));
        TimedTest test = only(done(rest(2), rises(2), rest(8), rises(5), rest(9), getsUp));
        assertPlainFive(test);
        assertThat(test.notes()).singleElement().asString().contains("practice", "2 earlier rises");
    }

    @Test
    void aPauseAndAFailureAreInTheTimeAndAreTold() {
        TimedTest test = only(done(rest(2), rises(2), failure(), rises(2), rest(8), rises(1), rest(2)));
        assertThat(test.timeS().orElseThrow()).isCloseTo(FIVE_S + 8 + 1.4, within(0.25));
        assertThat(test.notes())
                .containsExactly(
                        "Not counted, for being short of a full stand: 1 rise.",
                        "The clock runs on through a pause of about 7 s after rise 4.");
    }

    @Test
    void aShortGapThatHidesARiseCostsTheCountAndNotTheTimeForFive() {
        Recording whole = done(rest(2), rises(14), rest(2));
        Interval lost = new Interval(2.3 + 7 * CYCLE / 30.0, 3.7 + 7 * CYCLE / 30.0);
        Recording gapped = Walks.edited(
                whole,
                (joint, frame) -> lost.contains(frame / 30.0)
                        ? Vec3.MISSING
                        : whole.body().at(joint, frame));
        TimedTest test = only(gapped);
        assertThat(test.rises()).hasSize(13);
        assertPlainFive(test);
        assertThat(test.notes()).singleElement().asString().contains("lost from view", "no count");
    }

    @Test
    void theSecondTimeRunsToTheFifthSittingDown() {
        Recording five = done(rest(2), rises(5), rest(2));
        // The actor stands for 0.15 s and takes 0.9 s to sit.
        assertThat(only(five).fiveToSittingS()).isCloseTo(FIVE_S + 1.05, within(0.25));
        IntStream staysUp = IntStream.range(0, 100).map(i -> SEATED + Math.min(i, 39));
        TimedTest standing = only(done(rest(2), rises(4), staysUp));
        assertPlainFive(standing);
        assertThat(standing.fiveToSittingS()).isNull();
    }

    @Test
    void fiveRisesInFiveSecondsAreFound() {
        IntStream quick = IntStream.range(0, 5 * 32).map(i -> SEATED + i % 32 * CYCLE / 32);
        assertThat(only(done(rest(2), quick, rest(2))).timeS().orElseThrow())
                .isCloseTo(FIVE_S * 32 / CYCLE, within(0.25));
    }

    @Test
    void aTestWithoutWalkingIsJudgedByItsResult() {
        Reviewer reviewer = Reviewer.starter();
        assertThat(reviewer.review(done(rest(2), rises(5), rest(2)), GaitOptions.NONE)
                        .state())
                .isEqualTo(Review.Level.NOTHING_FOUND);
        assertThat(reviewer.review(done(rest(2), rises(3), rest(26)), GaitOptions.NONE)
                        .state())
                .isEqualTo(Review.Level.NOTICE);
        assertThat(reviewer.review(done(rest(2), rises(3), rest(2)), GaitOptions.NONE)
                        .state())
                .isEqualTo(Review.Level.CANNOT_TELL);
    }

    @Test
    void aPatientWhoCannotRiseScoresNone() {
        Recording tried = done(rest(2), failure(), rest(10), failure(), rest(20));
        TimedTest test = new TestPlan(TimedTest.Kind.SIT_TO_STAND, false, null, List.of())
                .results(Gait.of(tried))
                .get(0);
        assertThat(test.scores()).containsExactly(Map.entry(Score.RISES_IN_30_S, 0.0));
        assertThat(test.notes()).singleElement().asString().contains("2 attempts");
    }

    @Test
    void aPasserByIsNotThePatient() throws IOException {
        Recording sitter = done(rest(2), rises(5), rest(2));
        Recording walk = Walks.normal();
        Recording passer =
                Walks.edited(sitter, (joint, frame) -> frame < 120 ? walk.body().at(joint, frame) : Vec3.MISSING);
        assertPlainFive(only(Reading.among(Path.of("room"), List.of(passer, sitter), ReadOptions.AUTOMATIC, List.of())
                .recording()));
    }
}
