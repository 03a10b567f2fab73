package org.gaitscope.gait.internal.tracking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Quality;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/** A recording at an even rate and in its own coordinates, with only the points that can be believed, each under the right side's name. */
public final class Tracked {
    /** A pose model's 3D estimate is rougher than its picture. */
    private static final double LIFTED_CUTOFF_HZ = 4;

    private final Recording recording;
    private final View view;
    private final Body believed;
    private final BitSet faulty;
    private final List<String> warnings;
    private final Body lifted;
    private final Cleaning cleaning;
    private final Quality quality;

    private Tracked(Recording recording, View view, Body believed, BitSet faulty, List<String> warnings, Body lifted) {
        this.recording = recording;
        this.view = view;
        this.faulty = faulty;
        this.warnings = warnings;
        this.lifted = lifted;
        cleaning = new Cleaning(believed, view, recording.rateHz());
        // Only a picture can be seen from another view, and a long recording is large.
        this.believed = recording.isImage() ? believed : cleaning.smooth;
        quality = recording.isWearable() ? new Quality(0, 0, 0) : quality(frame -> true);
    }

    /** A picture's view is guessed from the body's outline. */
    public static Tracked of(Recording recording) {
        double rateHz = recording.rateHz();
        Recording even = recording.resampled(rateHz);
        TrackerFaults faults = new TrackerFaults(even);
        // Edges and held values are found in the picture's own pixels, so the camera's movement is taken out after
        // them.
        Body steady =
                even.filming().map(filming -> filming.steadied(faults.body())).orElse(faults.body());
        Body lifted = even.lifted()
                .mapTracks(
                        even.frames(),
                        (joint, track) -> track.filtered(values -> Smoothing.lowPass(
                                Series.bridged(values, (int) (Cleaning.LONGEST_FILL_S * rateHz)),
                                rateHz,
                                LIFTED_CUTOFF_HZ)));
        return new Tracked(
                recording,
                recording.isImage() ? Outline.view(steady) : View.SPACE,
                steady,
                faults.frames(),
                faults.warnings(),
                lifted);
    }

    /** For when the path has shown the guess to be wrong: left and right are told apart in another way in each view. */
    public Tracked seenFrom(View known) {
        return known == view ? this : new Tracked(recording, known, believed, faulty, warnings, lifted);
    }

    public Recording recording() {
        return recording;
    }

    public View view() {
        return view;
    }

    /** Smooth, and with its short gaps filled. */
    public Body body() {
        return cleaning.smooth;
    }

    public Body lifted() {
        return lifted;
    }

    /** False where the position was filled in or is missing. */
    public boolean isMeasured(Joint joint, int frame) {
        BitSet frames = cleaning.measured.get(joint);
        return frames != null && frame >= 0 && frames.get(frame);
    }

    /** The leg's length in that frame: constant in space, changing with distance in a picture. */
    public double leg(int frame) {
        return cleaning.leg[frame];
    }

    public List<String> warnings() {
        return warnings;
    }

    public Quality quality() {
        return quality;
    }

    /** Over the frames of interest in which the person was there, though nothing of them may be left. */
    public Quality quality(IntPredicate ofInterest) {
        int[] inView = IntStream.range(0, cleaning.smooth.frames())
                .filter(ofInterest)
                .filter(frame -> faulty.get(frame)
                        || cleaning.smooth.track(Joint.LEFT_KNEE).has(frame)
                        || cleaning.smooth.track(Joint.RIGHT_KNEE).has(frame))
                .toArray();
        if (inView.length == 0) {
            return new Quality(1, 0, 0);
        }
        List<Side> legs = Legs.seenIn(cleaning.smooth);
        double sum = 0;
        int measured = 0;
        for (Joint joint : legs.stream()
                .flatMap(side -> Stream.of(Joint.knee(side), Joint.ankle(side)))
                .toList()) {
            double[] strays = cleaning.strays.getOrDefault(joint, new double[0]);
            for (int frame : inView) {
                if (frame < strays.length && Double.isFinite(strays[frame])) {
                    sum += strays[frame];
                    measured++;
                }
            }
        }
        return new Quality(
                1 - (double) measured / (2 * legs.size() * inView.length),
                (double) Arrays.stream(inView).filter(cleaning.swappedLegs::get).count() / inView.length,
                sum / measured);
    }
}
