package org.gaitscope.formats.internal;

import java.io.IOException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.internal.body.RecordingAssembler;
import org.gaitscope.formats.internal.poses.PoseCollector;

/** A reader of named points. It only parses: joints, walker, clock, unit and axes are settled alike for all formats. */
public interface SkeletonReader extends FormatReader {
    /** The points in the file's own names, units and axes. {@link PoseCollector} gathers them frame by frame. */
    RawRecording parse(InputFile file) throws IOException;

    @Override
    default Reading read(InputFile file, ReadOptions options) throws IOException {
        return new RecordingAssembler(parse(file), options).reading();
    }
}
