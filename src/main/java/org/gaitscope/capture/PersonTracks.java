package org.gaitscope.capture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Source;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/** Collects a video's sightings into one recording for each person. */
final class PersonTracks {
    private static final int VALUES = 6 * Sighting.JOINTS.size();
    private static final double LEAST_SEEN_S = 0.4;
    private static final int MOST_PEOPLE = 8;

    /** An unbroken stretch of following someone. */
    private static final class Appearance {
        final NavigableMap<Integer, float[]> poses = new TreeMap<>();
        final Region entered;
        Region left;
        Vec3 chest = Vec3.ZERO;
        Vec3 thighs = Vec3.ZERO;
        int confident;

        Appearance(Region entered) {
            this.entered = entered;
            left = entered;
        }

        double unlikeness(Appearance other) {
            return chest.times(1.0 / poses.size()).distance(other.chest.times(1.0 / other.poses.size()))
                    + thighs.times(1.0 / poses.size()).distance(other.thighs.times(1.0 / other.poses.size()));
        }
    }

    private final DoubleStream.Builder clock = DoubleStream.builder();
    private final Map<Integer, Appearance> appearances = new TreeMap<>();
    private int frames;

    void add(double timeS, Map<Integer, Sighting> people) {
        people.forEach((number, sighting) -> {
            Appearance appearance = appearances.computeIfAbsent(number, unused -> new Appearance(sighting.region()));
            float[] pose = new float[VALUES];
            for (int i = 0; i < VALUES; i += 3) {
                Vec3 point = (i % 6 == 0 ? sighting.pixels() : sighting.lifted()).get(i / 6);
                pose[i] = (float) point.x();
                pose[i + 1] = (float) point.y();
                pose[i + 2] = (float) point.z();
            }
            appearance.poses.put(frames, pose);
            appearance.left = sighting.region();
            appearance.confident += sighting.confidence() > Sighting.LEAST_CONFIDENCE ? 1 : 0;
            appearance.chest = appearance.chest.plus(sighting.clothes().get(0));
            appearance.thighs = appearance.thighs.plus(sighting.clothes().get(1));
        });
        clock.add(timeS);
        frames++;
    }

    int frames() {
        return frames;
    }

    /** Everyone whose legs were seen for a while. */
    List<Recording> people(List<String> warnings) {
        double[] timesS = clock.build().toArray();
        List<Appearance> people = new ArrayList<>();
        for (Appearance next : appearances.values().stream()
                .filter(each -> each.confident >= Math.max(4, each.poses.size() / 4))
                .toList()) {
            people.stream()
                    .filter(earlier -> returns(earlier, next, timesS))
                    .min(Comparator.comparingDouble(next::unlikeness))
                    .ifPresentOrElse(
                            earlier -> {
                                earlier.poses.putAll(next.poses);
                                earlier.left = next.left;
                                earlier.chest = earlier.chest.plus(next.chest);
                                earlier.thighs = earlier.thighs.plus(next.thighs);
                            },
                            () -> people.add(next));
        }
        return people.stream()
                .filter(person -> person.poses.size() * timesS[frames - 1] / frames >= LEAST_SEEN_S)
                .sorted(Comparator.comparingInt(person -> -person.poses.size()))
                .limit(MOST_PEOPLE)
                .map(person -> new Recording(
                                new Source("video", Sensor.CAMERA, false), timesS, body(person, 0), List.of(), warnings)
                        .withLifted(body(person, 3)))
                .filter(person -> person.body().legLength() > 0)
                .toList();
    }

    /** Found again on the spot after a moment, or later in the same clothes. */
    private static boolean returns(Appearance earlier, Appearance next, double[] timesS) {
        double awayS = timesS[next.poses.firstKey()] - timesS[earlier.poses.lastKey()];
        boolean onTheSpot = awayS < 1
                && earlier.left.distance(next.entered) < 0.25 + 0.6 * awayS
                && earlier.left.isSizedLike(next.entered, 1.6);
        return awayS > 0 && earlier.unlikeness(next) < (onTheSpot ? 160 : 60);
    }

    private Body body(Appearance person, int offset) {
        Map<Joint, Track> tracks = new EnumMap<>(Joint.class);
        for (Joint joint : Sighting.JOINTS) {
            int at = 6 * Sighting.JOINTS.indexOf(joint) + offset;
            tracks.put(joint, Track.of(frames, frame -> {
                float[] pose = person.poses.get(frame);
                return pose == null ? Vec3.MISSING : new Vec3(pose[at], pose[at + 1], pose[at + 2]);
            }));
        }
        return new Body(frames, tracks).withMidline();
    }
}
