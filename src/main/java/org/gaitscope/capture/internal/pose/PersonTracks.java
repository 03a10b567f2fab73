package org.gaitscope.capture.internal.pose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.gaitscope.capture.internal.decoding.Region;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Source;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Collects a video's sightings into one recording for each person.
 *
 * <p>{@link PoseTracker} numbers people anew whenever it has lost them. Two such appearances are joined when they do not overlap in
 * time and the clothes match. That assumes steady light and people who dress differently: two in one uniform who are never in view
 * together become one, and one whose back and front differ in colour may become two.
 */
public final class PersonTracks {
    public static final Source SOURCE = new Source("video", Sensor.CAMERA, false);

    /** A stored pose holds, for each joint, three values in the picture and then three lifted ones. */
    private static final int VALUES_PER_JOINT = 6;

    private static final int PIXELS = 0;
    private static final int LIFTED = 3;

    // These thresholds were chosen by hand; none has been validated on its own.
    private static final double LEAST_SEEN_S = 0.4;
    private static final int MOST_PEOPLE = 8;
    /** An appearance is of a person if the model is confident in so many frames. */
    private static final int LEAST_CONFIDENT_FRAMES = 4;
    /** It must also be confident in one frame of so many. */
    private static final int FRAMES_PER_CONFIDENT = 4;
    /** Someone is found again on the spot if within this time (a second, and the wait for the next search), and the distance and size below. */
    private static final double SPOT_AWAY_S = 1.5;
    /** In region sizes. */
    private static final double SPOT_SIZES = 0.25;
    /** How fast the spot grows while they are away: about 3 m/s, since it is a sudden move that loses someone. */
    private static final double SPOT_SIZES_PER_S = 1.3;

    private static final double SPOT_HEIGHT_SHARE = 0.5;
    private static final double SPOT_SIZE_RATIO = 1.6;
    /** The colour distance, chest and thighs together, under which clothes are the same. */
    private static final double SAME_CLOTHES_RGB = 60;
    /** Likewise on the spot, where the place says most. */
    private static final double SAME_CLOTHES_ON_SPOT_RGB = 160;

    /** An unbroken stretch of following someone, or several joined. */
    private static final class Appearance {
        final NavigableMap<Integer, float[]> poses = new TreeMap<>();
        final Region entered;
        Region left;
        Sighting.Clothes clothesSum = Sighting.Clothes.NONE;
        int confidentFrames;

        Appearance(Region entered) {
            this.entered = entered;
            left = entered;
        }

        void add(int frame, Sighting sighting) {
            float[] pose = new float[VALUES_PER_JOINT * Sighting.JOINTS.size()];
            for (int joint = 0; joint < Sighting.JOINTS.size(); joint++) {
                put(sighting.pixels().get(joint), pose, VALUES_PER_JOINT * joint + PIXELS);
                put(sighting.lifted().get(joint), pose, VALUES_PER_JOINT * joint + LIFTED);
            }
            poses.put(frame, pose);
            left = sighting.region();
            clothesSum = clothesSum.plus(sighting.clothes());
            if (sighting.confidence() > Sighting.LEAST_CONFIDENCE) {
                confidentFrames++;
            }
        }

        private static void put(Vec3 point, float[] pose, int at) {
            pose[at] = (float) point.x();
            pose[at + 1] = (float) point.y();
            pose[at + 2] = (float) point.z();
        }

        void join(Appearance later) {
            poses.putAll(later.poses);
            left = later.left;
            clothesSum = clothesSum.plus(later.clothesSum);
        }

        boolean isOfAPerson() {
            return confidentFrames >= Math.max(LEAST_CONFIDENT_FRAMES, poses.size() / FRAMES_PER_CONFIDENT);
        }

        double clothesDistance(Appearance other) {
            return meanClothes().distance(other.meanClothes());
        }

        private Sighting.Clothes meanClothes() {
            return clothesSum.times(1.0 / poses.size());
        }
    }

    private final DoubleStream.Builder clock = DoubleStream.builder();
    private final Map<Integer, Appearance> appearances = new TreeMap<>();
    private int frames;

    public void add(double timeS, Map<Integer, Sighting> people) {
        people.forEach((number, sighting) -> appearances
                .computeIfAbsent(number, unused -> new Appearance(sighting.region()))
                .add(frames, sighting));
        clock.add(timeS);
        frames++;
    }

    public int frames() {
        return frames;
    }

    /** Everyone whose legs were seen for a while. */
    public List<Recording> people(List<String> warnings) {
        double[] timesS = clock.build().toArray();
        List<Appearance> people = new ArrayList<>();
        for (Appearance next :
                appearances.values().stream().filter(Appearance::isOfAPerson).toList()) {
            people.stream()
                    .filter(earlier -> returns(earlier, next, timesS))
                    .min(Comparator.comparingDouble(next::clothesDistance))
                    .ifPresentOrElse(earlier -> earlier.join(next), () -> people.add(next));
        }
        return people.stream()
                .filter(person -> person.poses.size() * timesS[frames - 1] / frames >= LEAST_SEEN_S)
                .sorted(Comparator.comparingInt(person -> -person.poses.size()))
                .limit(MOST_PEOPLE)
                .map(person -> new Recording(SOURCE, timesS, body(person, PIXELS), List.of(), warnings)
                        .withLifted(body(person, LIFTED)))
                .filter(person -> person.body().legLength() > 0)
                .toList();
    }

    /** Found again on the spot after a moment, or later in the same clothes. */
    private static boolean returns(Appearance earlier, Appearance next, double[] timesS) {
        double awayS = timesS[next.poses.firstKey()] - timesS[earlier.poses.lastKey()];
        boolean onTheSpot = awayS < SPOT_AWAY_S
                && apartSizes(earlier.left, next.entered) < SPOT_SIZES + SPOT_SIZES_PER_S * awayS
                && earlier.left.isSizedLike(next.entered, SPOT_SIZE_RATIO);
        return awayS > 0 && earlier.clothesDistance(next) < (onTheSpot ? SAME_CLOTHES_ON_SPOT_RGB : SAME_CLOTHES_RGB);
    }

    /** Whoever is lost is often half hidden, and the region of half a body slides up or down it. So height counts for less. */
    private static double apartSizes(Region one, Region other) {
        return Math.hypot(one.x() - other.x(), SPOT_HEIGHT_SHARE * (one.y() - other.y()))
                / Math.max(one.size(), other.size());
    }

    private Body body(Appearance person, int offset) {
        Map<Joint, Track> tracks = new EnumMap<>(Joint.class);
        for (Joint joint : Sighting.JOINTS) {
            int at = VALUES_PER_JOINT * Sighting.JOINTS.indexOf(joint) + offset;
            tracks.put(joint, Track.of(frames, frame -> {
                float[] pose = person.poses.get(frame);
                return pose == null ? Vec3.MISSING : new Vec3(pose[at], pose[at + 1], pose[at + 2]);
            }));
        }
        return new Body(frames, tracks).withMidline();
    }
}
