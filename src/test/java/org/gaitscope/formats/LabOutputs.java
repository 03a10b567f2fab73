package org.gaitscope.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gaitscope.formats.internal.laboratory.C3dFile;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;

/** What a laboratory's own software stored in a C3D file, as the reference to score against. */
public final class LabOutputs {
    private final C3dFile c3d;

    public LabOutputs(Path file) throws IOException {
        c3d = new C3dFile(file);
    }

    /** The sagittal part of a Plug-in Gait angle such as "Knee"; empty if it is not stored. */
    public double[] angle(String joint, Side side) {
        String name = (side == Side.LEFT ? "L" : "R") + joint + "Angles";
        Map<String, Track> points = c3d.raw.people.get(0);
        Track track = points.getOrDefault(name, points.get(name + "V"));
        return track == null ? new double[0] : track.axis(0);
    }

    /** The mean over both sides of a parameter such as "Cadence"; NaN if it is not stored. */
    public double parameter(String name) {
        List<String> names = c3d.parameters.texts("ANALYSIS:NAMES");
        double[] values = c3d.parameters.numbers("ANALYSIS:VALUES");
        return Series.mean(Series.of(
                Math.min(names.size(), values.length), i -> names.get(i).equals(name) ? values[i] : Double.NaN));
    }

    public double heightM() {
        return c3d.parameters.number("PROCESSING:HEIGHT") / 1000;
    }
}
