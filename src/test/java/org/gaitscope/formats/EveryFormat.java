package org.gaitscope.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;

/** A simulated walk in every layout, for trials outside this package. */
public final class EveryFormat {
    private EveryFormat() {}

    public static List<Path> writeInto(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, byte[]> layout : Layouts.of(Observer.FULL.observe(
                Walker.of(Walker.Condition.NORMAL, null, 1).lasting(4).walk(30), 0.002, 1))) {
            files.add(Files.write(folder.resolve(layout.getKey().replaceAll("\\W+", "-")), layout.getValue()));
        }
        return files;
    }
}
