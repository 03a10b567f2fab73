package org.gaitscope.learning;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Json;
import org.jspecify.annotations.Nullable;

/** Reads model files, which are JSON that begins with its method and format version. */
public final class ModelFiles {
    public static final int FORMAT = 1;

    private record Header(@Nullable Method method, int format) {}

    private ModelFiles() {}

    public static Method methodOf(Path file) throws IOException {
        Header header = Json.read(file, Header.class, "a GaitScope model");
        if (header.format > FORMAT) {
            throw new InputException(
                    file, "is a model from a newer GaitScope (format " + header.format + "); update the program.");
        }
        if (header.method == null || header.format < 1) {
            throw new InputException(file, "is not a GaitScope model: it names no method and format.");
        }
        return header.method;
    }
}
