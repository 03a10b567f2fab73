package org.gaitscope.formats.internal.sensors;

import java.io.IOException;
import java.util.List;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.internal.FormatReader;
import org.gaitscope.formats.internal.InputFile;

/** Reads a table whose header names the channels of a wearable. */
public final class SensorReader implements FormatReader {
    @Override
    public boolean recognises(InputFile file) throws IOException {
        boolean json = file.startText().startsWith("{") || file.startText().startsWith("[");
        return file.isText()
                && !json
                && SensorTable.recognises(file.path(), file.lines().peek(SensorTable.HEADER_LINES));
    }

    @Override
    public Reading read(InputFile file, ReadOptions options) throws IOException {
        return new SensorAssembler(options).of(List.of(SensorTable.read(file.path(), file.lines())));
    }
}
