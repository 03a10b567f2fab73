package org.gaitscope.formats.internal;

import org.gaitscope.formats.CsvWriter;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Source;
import org.gaitscope.motion.Words;

/** The names of the columns and markers by which GaitScope's own exports say what plain positions cannot. */
public final class ExportMarks {
    public static final String SIMULATED = "simulated";

    /** Stands for {@link Source#fromClusters()}. Like every mark, it fits the 16 characters of a label in our C3D files. */
    public static final String FROM_CLUSTERS = "from_clusters";

    private ExportMarks() {}

    public static boolean isLifted(String name) {
        return name.regionMatches(true, 0, CsvWriter.LIFTED, 0, CsvWriter.LIFTED.length());
    }

    public static String sensorColumn(Sensor sensor) {
        return "from_" + Words.id(sensor);
    }

    public static String eventColumn(FootEvent.Type type, Side side) {
        return side.id() + "_" + Words.id(type) + "_s";
    }
}
