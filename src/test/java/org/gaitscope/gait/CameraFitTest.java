package org.gaitscope.gait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.lab.CameraValidation;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Tripod;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CameraFitTest {
    private static final Recording WALK =
            Walker.of(Walker.Condition.NORMAL, null, 5).lasting(4.5).walk(30);
    private static final Gait TRUTH = Gait.of(WALK);
    private static final GaitOptions HEIGHT = new GaitOptions(1.72, true);

    private static Recording film(Recording walk, double yawDeg) {
        return new Tripod(yawDeg, 5, 1.4, 3, 1300).film(walk, 1.5, new Random(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 25, 45, -45, 60, 180, 135})
    void anyAngleGivesTheSameWalkWithinItsStatedError(double yawDeg) {
        Gait gait = Gait.of(film(WALK, yawDeg), HEIGHT);
        assertThat(gait.yawDeg().orElseThrow()).isCloseTo(Math.abs(90 - Math.abs(90 - Math.abs(yawDeg))), within(7.0));
        for (Measure measure :
                List.of(Measure.SPEED, Measure.CADENCE, Measure.STEP_LENGTH_ASYMMETRY, Measure.PEAK_KNEE_FLEXION)) {
            assertThat(Walks.mean(gait, measure))
                    .as(measure.label())
                    .isCloseTo(
                            Walks.mean(TRUTH, measure),
                            within(gait.parameters().uncertainty(measure).orElseThrow()));
        }
        assertThat(gait.parameters().uncertainty(Measure.SPEED).orElseThrow()).isLessThan(0.15);
    }

    @Test
    void aSlantWidensTheErrorAndIsAdvisedAgainst() {
        Gait square = Gait.of(film(WALK, 0), HEIGHT);
        Gait slanted = Gait.of(film(WALK, 55), HEIGHT);
        assertThat(slanted.parameters()
                        .uncertainty(Measure.STEP_LENGTH_ASYMMETRY)
                        .orElseThrow())
                .isGreaterThan(1.5
                        * square.parameters()
                                .uncertainty(Measure.STEP_LENGTH_ASYMMETRY)
                                .orElseThrow());
        assertThat(square.filmingAdvice()).isEmpty();
        assertThat(slanted.filmingAdvice()).get().asString().contains("square to the path");
    }

    @Test
    void aRealLimpSurvivesTheFitsPreferenceForEvenSteps() {
        Recording limp =
                Walker.of(Walker.Condition.HEMIPLEGIA, Side.LEFT, 5).lasting(7).walk(30);
        double truth = Walks.mean(Gait.of(limp), Measure.STEP_LENGTH_ASYMMETRY);
        for (double yawDeg : new double[] {40, -40}) {
            assertThat(Walks.mean(Gait.of(film(limp, yawDeg), HEIGHT), Measure.STEP_LENGTH_ASYMMETRY))
                    .isGreaterThan(truth / 2);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {35, 88})
    void thereAndBackHasOneTurnAndItsCadence(double yawDeg) {
        Recording walk = Walks.turning(
                Walker.of(Walker.Condition.NORMAL, null, 5).lasting(9).walk(30), new Interval(4.6, 5.8), 180);
        Recording out = walk.trimmedTo(new Interval(0, 4.6));
        Gait gait = Gait.of(new Tripod(yawDeg, 6, 1.3, 0, 1400).film(walk, out, 1.5, new Random(1)), HEIGHT);
        assertThat(gait.view()).isEqualTo(yawDeg > 80 ? View.FRONTAL : View.SIDE);
        assertThat(gait.turns()).hasSize(1);
        assertThat(Walks.mean(gait, Measure.CADENCE))
                .isCloseTo(Walks.mean(TRUTH, Measure.CADENCE), withinPercentage(3));
        assertThat(ChangeModel.starter().detect(gait).changes()).isEmpty();
        gait.parameters()
                .get(Measure.SPEED)
                .ifPresent(speed ->
                        assertThat(speed.mean()).isCloseTo(Walks.mean(TRUTH, Measure.SPEED), withinPercentage(6)));
    }

    @Test
    void laboratoryWalksAt45DegreesMeetTheirTargets() throws IOException {
        CameraValidation.Errors errors = new CameraValidation("healthy-trc").at(45);
        assertThat(Series.mean(errors.speedPct())).isLessThan(4);
        assertThat(Series.mean(errors.kneeDeg())).isLessThan(5);
        assertThat(Series.mean(errors.covered())).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pdsv001-01.csv", "pdsv001-02.csv"})
    void feetThatJumpInTheTrackingDoNotMoveTheFloor(String file) {
        assertThat(Gait.of(SharedData.read("side-view-patients/" + file)).floor())
                .isEqualTo(Gait.Floor.STILL);
    }

    @Test
    void nobodyTurnsBeforeComingIntoView() {
        assertThat(Gait.of(SharedData.read("side-view-patients/koasv004-02.csv"))
                        .turns())
                .isEmpty();
    }

    @Test
    void aLongLensDoesNotHideTheAngle() {
        Gait gait = Gait.of(new Tripod(40, 15, 1.3, 0, 5000).film(WALK, 1.5, new Random(1)), HEIGHT);
        assertThat(gait.yawDeg().orElseThrow()).isCloseTo(40, within(8.0));
        assertThat(Walks.mean(gait, Measure.SPEED)).isCloseTo(Walks.mean(TRUTH, Measure.SPEED), withinPercentage(8));
    }

    @Test
    void aCameraHighOnTheWallBendsNoKnee() {
        Gait gait = Gait.of(new Tripod(0, 4, 3, 0, 1200).film(WALK, 1.5, new Random(1)), HEIGHT);
        assertThat(Walks.mean(gait, Measure.PEAK_KNEE_FLEXION))
                .isCloseTo(Walks.mean(TRUTH, Measure.PEAK_KNEE_FLEXION), within(3.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 40, 88})
    void sharesOfAnUprightPhonePictureKeepTheBodysShape(double yawDeg, @TempDir Path temp) throws IOException {
        Recording filmed = new Tripod(yawDeg, 9, 1.2, 0, 1400).film(WALK, 1, new Random(1));
        Path file = temp.resolve("shares.csv");
        StringBuilder table = new StringBuilder("time");
        Joint.TAGS.forEach(joint -> table.append(",%1$s_x,%1$s_y".formatted(joint.id())));
        for (int frame = 0; frame < filmed.frames(); frame++) {
            table.append("\n" + filmed.timeS(frame));
            for (Joint joint : Joint.TAGS) {
                Vec3 pixel = filmed.body().at(joint, frame);
                table.append("," + (pixel.x() - 420) / 1080 + "," + (pixel.y() + 420) / 1920);
            }
        }
        Files.writeString(file, table);
        assertThat(Recordings.open(file, ReadOptions.AUTOMATIC).assumptions())
                .anyMatch(each -> each.contains("1080 by 1920"));
    }
}
