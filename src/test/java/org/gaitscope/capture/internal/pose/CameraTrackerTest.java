package org.gaitscope.capture.internal.pose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.gaitscope.capture.internal.decoding.Orientation;
import org.gaitscope.capture.internal.decoding.Picture;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Filming;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Lens;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drawn scenes, filmed by a camera whose movement is known. */
class CameraTrackerTest {
    private static final int WIDTH = 400;
    private static final int HEIGHT = 240;
    private static final int FRAMES = 30;
    private static final Vec3 MIDDLE = new Vec3(WIDTH / 2.0, HEIGHT / 2.0, 0);
    private static final Vec3 POST = new Vec3(300, 200, 0);

    /** A pan of 120 pixels with sway and roll, as a shift and a turn from the picture to the scene. */
    private static Vec3 handHeld(int frame) {
        return new Vec3(4 * frame + 6 * Math.sin(frame / 3.0), 5 * Math.cos(frame / 4.0), 0.02 * Math.sin(frame / 5.0));
    }

    private static double blotches(Vec3 at) {
        return 128
                + 50
                        * Math.sin(at.x() / 5 + 2 * Math.sin(at.y() / 23))
                        * Math.sin(at.y() / 6 + 2 * Math.sin(at.x() / 31));
    }

    /** A patterned figure crosses the picture. The recording's pelvis marks a post that stands still in the scene. */
    private static Recording film(IntFunction<Vec3> camera, IntPredicate bare, Orientation orientation) {
        boolean onItsSide = orientation.quarters() % 2 == 1;
        try (Picture picture = new Picture(onItsSide ? HEIGHT : WIDTH, onItsSide ? WIDTH : HEIGHT);
                CameraTracker tracker = new CameraTracker(picture, orientation)) {
            for (int frame = 0; frame < FRAMES; frame++) {
                Vec3 aim = camera.apply(frame);
                for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
                    int row = pixel / WIDTH;
                    Vec3 at = new Vec3(pixel % WIDTH + 0.5, row + 0.5, 0);
                    Vec3 inFigure = at.plus(Vec3.X, -60 - 5.0 * frame);
                    double grey = 128;
                    if (Math.abs(inFigure.x()) < 35) {
                        grey = blotches(inFigure);
                    } else if (!bare.test(frame)) {
                        grey = blotches(at.minus(MIDDLE)
                                .rotated(Vec3.UP, aim.z())
                                .plus(MIDDLE)
                                .plus(aim));
                    }
                    Vec3 stored = orientation.stored(at, picture);
                    picture.buffer.put((int) stored.y() * picture.width + (int) stored.x(), (byte) grey);
                }
                tracker.take(frame / 30.0);
            }
            Track post = Track.of(FRAMES, frame -> {
                Vec3 aim = camera.apply(frame);
                return POST.minus(aim.horizontal())
                        .minus(MIDDLE)
                        .rotated(Vec3.UP, -aim.z())
                        .plus(MIDDLE);
            });
            Recording seen = new Recording(
                    PersonTracks.SOURCE,
                    Series.of(FRAMES, frame -> frame / 30.0),
                    new Body(FRAMES, Map.of(Joint.PELVIS, post)),
                    List.of(),
                    List.of());
            return tracker.describe(seen, Filming.through(new Lens(WIDTH, HEIGHT, Double.NaN)));
        }
    }

    private static double wanderPx(Recording recording) {
        Track post =
                recording.filming().orElseThrow().steadied(recording.body()).track(Joint.PELVIS);
        return Math.hypot(Series.range(post.axis(0)), Series.range(post.axis(1)));
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true"})
    void aPostStandsStillOnceTheCameraIsTakenOut(int quarters, boolean mirror) {
        Recording seen = film(CameraTrackerTest::handHeld, frame -> false, new Orientation(quarters, mirror));

        assertThat(Series.range(seen.body().track(Joint.PELVIS).axis(0))).isGreaterThan(100);
        assertThat(seen.warnings()).isEmpty();
        assertThat(List.of(
                        seen,
                        seen.mirrored(),
                        seen.resampled(47),
                        seen.trimmedTo(new Interval(0.2, 0.8)),
                        seen.faster(2).delayed(0.3)))
                .allSatisfy(each -> assertThat(wanderPx(each)).isLessThan(2));
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void aStillCameraIsLeftAloneThoughSomeonePasses(boolean bare) {
        Recording seen = film(frame -> Vec3.ZERO, frame -> bare, new Orientation(0, false));

        assertThat(seen.filming().orElseThrow().cameraMoved()).isFalse();
        assertThat(seen.warnings()).isEmpty();
    }

    @Test
    void aPanOntoABareWallIsToldAndNotCorrected() {
        Recording seen = film(CameraTrackerTest::handHeld, frame -> frame > 12, new Orientation(0, false));

        assertThat(seen.filming().orElseThrow().cameraMoved()).isFalse();
        assertThat(seen.warnings()).containsExactly(CameraTracker.NOT_FOLLOWED);
    }
}
