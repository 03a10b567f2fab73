package org.gaitscope.formats.internal.poses;

import java.io.IOException;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;

/** Reads the one JSON file that AlphaPose or MMPose writes for a whole video. */
public final class PoseJsonReader implements SkeletonReader {
    @Override
    public boolean recognises(InputFile file) {
        String start = file.startText();
        if (start.startsWith("{")) {
            return start.contains("\"meta_info\"") || start.contains("\"instance_info\"");
        }
        return start.startsWith("[") && (start.contains("\"image_id\"") || start.contains("\"instances\""));
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        return new PoseJsonParser(file.path()).read();
    }
}
