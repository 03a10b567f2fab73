package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.capture.Opener;
import org.gaitscope.formats.LabOutputs;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Statistic;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/** Films laboratory walks with a simulated camera at several angles, and compares with their own markers. */
public final class CameraValidation {
    private static final double NOISE_PX = 2;
    private static final List<Measure> COVERED = List.of(
            Measure.SPEED,
            Measure.CADENCE,
            Measure.STRIDE_LENGTH,
            Measure.STEP_LENGTH_ASYMMETRY,
            Measure.PEAK_KNEE_FLEXION);

    /** The errors at one angle, a value for each walk that gives one. */
    public record Errors(
            double[] speedPct, double[] kneeDeg, double[] asymmetryPoints, double[] yawDeg, double[] covered) {}

    private record Subject(Gait markers, double heightM) {}

    private final List<Subject> subjects = new ArrayList<>();

    /** Where no height is stored, it is the one that the body's size suggests, which leaves out that source of error. */
    public CameraValidation(String folder) throws IOException {
        for (Path file : SharedData.files(folder, "(?!Analysis).*")) {
            Gait gait = Gait.of(SharedData.read(file), new GaitOptions(null, true));
            double storedM = file.toString().endsWith(".c3d") ? new LabOutputs(file).heightM() : Double.NaN;
            if (gait.parameters().get(Measure.SPEED).isPresent()
                    && gait.floor() == Gait.Floor.STILL
                    && gait.body().has(Joint.NECK)) {
                subjects.add(new Subject(
                        gait,
                        storedM > 1
                                ? storedM
                                : (gait.legLength() + gait.body().length(Joint.PELVIS, Joint.NECK)) / 0.779));
            }
        }
    }

    public Errors at(double yawDeg) {
        Random random = new Random(7);
        List<Gait> filmed = subjects.stream()
                .map(each -> Gait.of(
                        Tripod.any(yawDeg, random).film(each.markers.recording(), NOISE_PX, random),
                        new GaitOptions(each.heightM, true)))
                .toList();
        Function<ToDoubleBiFunction<Gait, Gait>, double[]> each = error -> Series.present(Series.of(
                filmed.size(), i -> Math.abs(error.applyAsDouble(filmed.get(i), subjects.get(i).markers))));
        return new Errors(
                each.apply((seen, truth) -> 100 * (value(seen, Measure.SPEED) / value(truth, Measure.SPEED) - 1)),
                each.apply(CameraValidation::kneeRmse),
                each.apply((seen, truth) ->
                        value(seen, Measure.STEP_LENGTH_ASYMMETRY) - value(truth, Measure.STEP_LENGTH_ASYMMETRY)),
                each.apply((seen, truth) -> seen.yawDeg().orElse(Double.NaN) - Math.abs(yawDeg)),
                COVERED.stream()
                        .mapToDouble(measure -> Series.mean(each.apply((seen, truth) -> covers(seen, truth, measure))))
                        .toArray());
    }

    private static double covers(Gait seen, Gait truth, Measure measure) {
        double room = seen.parameters().uncertainty(measure).orElse(Double.NaN)
                - Math.abs(value(seen, measure) - value(truth, measure));
        return Math.max(0, Math.signum(room));
    }

    private static double value(Gait gait, Measure measure) {
        return gait.parameters().get(measure).map(Statistic::mean).orElse(Double.NaN);
    }

    static double kneeRmse(Gait seen, Gait truth) {
        return Math.sqrt(Series.mean(Stream.of(Side.values())
                .flatMapToDouble(side -> {
                    double[] ours = seen.angle(Angle.KNEE_FLEXION, side);
                    double[] theirs = truth.angle(Angle.KNEE_FLEXION, side);
                    return IntStream.range(0, ours.length)
                            .mapToDouble(frame -> Math.pow(
                                    ours[frame] - Series.at(theirs, frame * truth.rateHz() / seen.rateHz()), 2));
                })
                .toArray()));
    }

    public static void main(String[] arguments) throws IOException {
        for (String folder : List.of("lab-c3d", "healthy-trc")) {
            CameraValidation validation = new CameraValidation(folder);
            System.out.println(folder + ", " + validation.subjects.size()
                    + " walks. Mean errors, and how often the interval holds the markers' " + COVERED);
            for (double yawDeg : new double[] {0, 20, -20, 45, -45, 60, -60, 70}) {
                Errors errors = validation.at(yawDeg);
                System.out.printf(
                        Locale.ROOT,
                        "%3.0f°: %d with a speed, %.1f %%; knee %.1f°; asymmetry %.1f points; yaw %.1f°; covered %s%n",
                        yawDeg,
                        errors.speedPct.length,
                        Series.mean(errors.speedPct),
                        Series.mean(errors.kneeDeg),
                        Series.mean(errors.asymmetryPoints),
                        Series.mean(errors.yawDeg),
                        Arrays.stream(errors.covered)
                                .mapToObj(share -> Words.number(100 * share, 0))
                                .toList());
            }
        }
        Recording video = new Opener(List.of(), Files.createTempDirectory("gaitscope"), false)
                .open(SharedData.path("video-with-mocap/walk.mp4"), ReadOptions.AUTOMATIC, Progress.SILENT)
                .recording();
        System.out.println("A real oblique video against motion capture: knee "
                + Words.number(kneeRmse(Gait.of(video), Gait.of(SharedData.read("video-with-mocap/walk.csv"))), 1)
                + "°");
    }
}
