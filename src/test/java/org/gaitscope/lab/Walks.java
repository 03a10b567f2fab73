package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Statistic;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;

/** Simulated walks for tests. */
public final class Walks {
    private Walks() {}

    public static Recording of(Walker.Condition condition, Side side) {
        return Walker.of(condition, side, 7).lasting(6).walk(30);
    }

    public static Recording normal() {
        return of(Walker.Condition.NORMAL, null);
    }

    public static Recording kinect(Walker.Condition condition, Side side, long seed) {
        return Observer.KINECT.observe(
                Walker.of(condition, side, seed).lasting(6).walk(30), 0.004, seed);
    }

    public static Path save(Recording walk, Path file) throws IOException {
        CsvWriter.write(walk, file);
        return file;
    }

    /** Replaces each point, given its joint and frame. */
    public static Recording edited(Recording walk, BiFunction<Joint, Integer, Vec3> point) {
        return walk.withBody(walk.body()
                        .mapTracks(
                                walk.frames(),
                                (joint, track) -> Track.of(walk.frames(), frame -> point.apply(joint, frame))))
                .withEvents(List.of());
    }

    public static double mean(Gait gait, Measure measure) {
        return gait.parameters().get(measure).orElseThrow().mean();
    }

    /** The same steps along a path that turns by so many degrees, evenly over an interval. */
    public static Recording turning(Recording walk, Interval during, double degrees) {
        Track pelvis = walk.body().track(Joint.PELVIS);
        Rotation[] heading = new Rotation[walk.frames()];
        Vec3[] path = new Vec3[walk.frames()];
        for (int frame = 0; frame < path.length; frame++) {
            double done = Math.max(0, Math.min(1, (walk.timeS(frame) - during.startS()) / during.durationS()));
            heading[frame] = new Rotation(Math.toRadians(degrees * done));
            path[frame] = frame == 0
                    ? pelvis.at(0)
                    : path[frame - 1].plus(heading[frame].of(pelvis.at(frame).minus(pelvis.at(frame - 1))));
        }
        return edited(
                walk,
                (joint, frame) -> path[frame].plus(heading[frame].of(walk.body().segment(Joint.PELVIS, joint, frame))));
    }

    private record Rotation(double radians) {
        Vec3 of(Vec3 point) {
            double cos = Math.cos(radians);
            double sin = Math.sin(radians);
            return new Vec3(cos * point.x() - sin * point.y(), sin * point.x() + cos * point.y(), point.z());
        }
    }

    /** The first walk, then the second from where the first ended. */
    public static Recording joined(Recording first, Recording second) {
        int split = first.frames();
        int frames = split + second.frames();
        Vec3 gap = first.body().at(Joint.PELVIS, split - 1).minus(second.body().at(Joint.PELVIS, 0));
        Vec3 shift = new Vec3(gap.x(), gap.y(), 0);
        Body body = first.body()
                .mapTracks(
                        frames,
                        (joint, track) -> Track.of(
                                frames,
                                frame -> frame < split
                                        ? track.at(frame)
                                        : second.body().at(joint, frame - split).plus(shift)));
        return new Recording(
                first.source(), Series.of(frames, frame -> frame / first.rateHz()), body, List.of(), List.of());
    }

    /** The frames of a recording at 30 Hz in another order, which may repeat some. */
    public static Recording replayed(Recording recording, IntStream... pieces) {
        int[] order = Stream.of(pieces).flatMapToInt(piece -> piece).toArray();
        return new Recording(
                recording.source(),
                Series.of(order.length, i -> i / 30.0),
                recording
                        .body()
                        .mapTracks(order.length, (joint, track) -> Track.of(order.length, i -> track.at(order[i]))),
                List.of(),
                List.of());
    }

    /** NaN where the walk gives none. */
    public static double meanOrNaN(Gait gait, Measure measure) {
        return gait.parameters().get(measure).map(Statistic::mean).orElse(Double.NaN);
    }
}
