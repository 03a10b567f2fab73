package org.gaitscope.formats.internal.laboratory;

import java.io.IOException;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;

/** Reads Biovision hierarchies. */
public final class BvhReader implements SkeletonReader {
    @Override
    public boolean recognises(InputFile file) {
        return file.isText() && Names.key(file.startText()).startsWith("hierarchy");
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        return new BvhParser(file.path(), file.lines()).read();
    }
}
