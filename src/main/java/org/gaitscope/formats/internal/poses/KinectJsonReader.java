package org.gaitscope.formats.internal.poses;

import java.io.IOException;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;

/** Reads the JSON of Azure Kinect and Kinectron. It claims any JSON, so readers of other JSON are listed before it. */
public final class KinectJsonReader implements SkeletonReader {
    @Override
    public boolean recognises(InputFile file) {
        return file.startText().matches("(?s)(\\{|\\[\\s*[\\[{\\]]).*");
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        return new KinectJsonParser(file.path()).read();
    }
}
