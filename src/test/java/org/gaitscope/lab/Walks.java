package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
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
}
