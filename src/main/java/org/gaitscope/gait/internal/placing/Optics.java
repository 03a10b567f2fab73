package org.gaitscope.gait.internal.placing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Lens;
import org.gaitscope.motion.Series;

/**
 * What is known of a camera before any walk is fitted: the middle of its picture and its likely focal length.
 *
 * @param focalSpread the standard deviation of the focal length's logarithm
 * @param middleSpread that of the middle's place, in focal lengths
 */
record Optics(double middleXPx, double middleYPx, double focalPx, double focalSpread, double middleSpread) {
    /** Of the picture's longer side: phones' main cameras and webcams see 55 to 75 degrees across it. */
    private static final double USUAL_FOCAL_SHARE = 0.8;

    // A recorded focal length is rounded, and video crops the sensor; an unknown one is mostly near the usual.
    // The fit lets go of these for a picture that is clearly zoomed.
    private static final double RECORDED_SPREAD = 0.07;
    private static final double USUAL_SPREAD = 0.15;
    private static final double GUESSED_SPREAD = 0.18;

    // A known picture may still be a crop.
    private static final double KNOWN_MIDDLE_SPREAD = 0.04;
    private static final double GUESSED_MIDDLE_SPREAD = 0.08;

    private static final double OFF_MIDDLE_SHARE = 0.1;

    /** Pose programs go on guessing this far beyond the picture. */
    private static final double OVERHANG = 1.25;

    private static final List<Lens> USUAL_PICTURES = Stream.of(
                    new Lens(320, 240, Double.NaN),
                    new Lens(640, 480, Double.NaN),
                    new Lens(1280, 720, Double.NaN),
                    new Lens(1920, 1080, Double.NaN),
                    new Lens(3840, 2160, Double.NaN))
            .flatMap(wide -> Stream.of(
                    wide, new Lens(/* widthPx= */ wide.heightPx(), /* heightPx= */ wide.widthPx(), Double.NaN)))
            .toList();

    /** Without a known picture, the usual one that holds the walker and has them nearest its middle. */
    static Optics of(Optional<Lens> known, Body pixels) {
        if (known.isPresent()) {
            return of(known.get(), Double.isNaN(known.get().focalPx()) ? USUAL_SPREAD : RECORDED_SPREAD);
        }
        double[] across = pixels.track(Joint.PELVIS).axis(0);
        double[] down = Stream.of(Joint.NECK, Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE)
                .flatMapToDouble(joint -> Arrays.stream(pixels.track(joint).axis(1)))
                .toArray();
        double left = Series.percentile(across, 1);
        double right = Series.percentile(across, 99);
        double bottom = Series.percentile(down, 99);
        double level = (Series.percentile(down, 1) + bottom) / 2;
        double middle = Series.median(across);
        return USUAL_PICTURES.stream()
                .filter(picture -> Math.max(Math.abs(left), Math.abs(right)) <= OVERHANG * picture.widthPx()
                        && bottom <= OVERHANG * picture.heightPx())
                .min(Comparator.comparingDouble(picture ->
                        Math.hypot(picture.widthPx() / 2.0 - Math.abs(middle), picture.heightPx() / 2.0 - level)))
                .map(picture -> guessed(picture, middle, level))
                .orElse(new Optics(
                        middle,
                        level,
                        Math.max(right - left, 2 * Series.range(down)),
                        4 * GUESSED_SPREAD,
                        GUESSED_MIDDLE_SPREAD));
    }

    /** People aim at the walk, so one that is far from the usual picture's middle was cropped, or mirrored about 0. */
    private static Optics guessed(Lens picture, double walkXPx, double walkYPx) {
        Optics usual = of(picture, GUESSED_SPREAD);
        boolean cropped = Math.abs(walkXPx - usual.middleXPx) > OFF_MIDDLE_SHARE * picture.widthPx();
        return cropped
                ? new Optics(walkXPx, walkYPx, usual.focalPx, 2 * GUESSED_SPREAD, 2 * GUESSED_MIDDLE_SPREAD)
                : new Optics(usual.middleXPx, usual.middleYPx, usual.focalPx, GUESSED_SPREAD, GUESSED_MIDDLE_SPREAD);
    }

    private static Optics of(Lens lens, double spread) {
        double focalPx = Double.isNaN(lens.focalPx())
                ? USUAL_FOCAL_SHARE * Math.max(lens.widthPx(), lens.heightPx())
                : lens.focalPx();
        return new Optics(lens.widthPx() / 2.0, lens.heightPx() / 2.0, focalPx, spread, KNOWN_MIDDLE_SPREAD);
    }
}
