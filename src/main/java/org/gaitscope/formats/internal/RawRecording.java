package org.gaitscope.formats.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.MarkerWriter;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.internal.body.RecordingAssembler;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.jspecify.annotations.Nullable;

/** What a parser found, still in the file's own names, units and axes. {@link RecordingAssembler} makes a recording of it. */
public final class RawRecording {
    /** From 0 to 1, by judgement: OpenPose and MediaPipe guess wildly below this; Kinect's 0 means not tracked. */
    public static final double LEAST_CONFIDENCE = 0.1;

    public final Path file;
    public final String format;
    public final int frames;
    /** Each person's points by name. */
    public final List<Map<String, Track>> people = new ArrayList<>();

    public final List<FootEvent> events = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    public final List<String> parts = new ArrayList<>();
    /** Null leaves it to the point names. */
    public @Nullable Sensor sensor;
    /** In any unit, possibly wrapped or repeated. */
    public double @Nullable [] clock;
    /** The clock counts frames, so it gives gaps but no rate. */
    public boolean clockCountsFrames;
    /** Seconds per tick of the clock, if the file says. */
    public double clockUnitS = Double.NaN;
    /** The first frame's time, where a header gives it. */
    public double startS;

    /** Only one in so many of the video's frames is here; a frame rate is the video's. */
    public int frameStep = 1;

    public double rateHz = Double.NaN;
    public ReadOptions.@Nullable LengthUnit unit;
    /** Neither the file nor the user gave the frame rate. */
    public boolean rateAssumed;

    /** Written by GaitScope: in metres, level and on the floor already. */
    public boolean canonical;

    public boolean simulated;

    /** An export says that its joints once came from marker clusters. */
    public boolean fromClusters;

    public RawRecording(Path file, String format, int frames) throws InputException {
        if (frames == 0) {
            throw new InputException(file, "holds no complete frame.");
        }
        this.file = file;
        this.format = format;
        this.frames = frames;
    }

    /** Knows a file from {@link MarkerWriter} by its unseen markers, and takes its points back to metres with z up. */
    public void takeMarks(UnaryOperator<Vec3> restore) {
        Map<String, Track> points = people.get(0);
        for (Sensor marked : Sensor.values()) {
            if (points.remove(ExportMarks.sensorColumn(marked)) != null) {
                points.replaceAll((name, track) -> track.map(restore));
                simulated = points.remove(ExportMarks.SIMULATED) != null;
                fromClusters = points.remove(ExportMarks.FROM_CLUSTERS) != null;
                sensor = marked;
                unit = ReadOptions.LengthUnit.M;
                canonical = true;
            }
        }
    }

    /** The point, or a missing one if the numbers only stand for "not seen". Every reader makes its points here. */
    public static Vec3 point(double x, double y, double z) {
        return Placeholders.isPlaceholder(x, y, z) ? Vec3.MISSING : new Vec3(x, y, z);
    }
}
