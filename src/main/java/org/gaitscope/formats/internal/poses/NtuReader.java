package org.gaitscope.formats.internal.poses;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gaitscope.formats.Skeleton;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;
import org.gaitscope.formats.internal.text.Dialect;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/** Reads NTU RGB+D .skeleton files: a frame count, then for each frame a body count and the bodies' 25 Kinect joints. */
public final class NtuReader implements SkeletonReader {
    /** Kinect v2's; the files have no times. */
    private static final double RATE_HZ = 30;

    private static final int VALUES_PER_JOINT = 12;

    private static final int JOINTS = 25;

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return file.isText() && hasCountsAndJoints(file.firstLines());
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        return read(file.path(), file.lines());
    }

    private static boolean hasCountsAndJoints(List<Lines.Line> start) {
        return start.size() >= 4
                && start.subList(0, 2).stream()
                        .allMatch(line -> line.text().strip().matches("\\d{1,9}"))
                && start.stream().anyMatch(line -> line.text().strip().equals("25"))
                && start.stream()
                        .anyMatch(line -> Dialect.SPACES.cells(line.text()).size() == VALUES_PER_JOINT);
    }

    private static RawRecording read(Path file, Lines lines) throws IOException {
        double declared = numbers(lines)[0];
        PoseCollector poses = new PoseCollector(file, Skeleton.KINECT_V2.names());
        int frames = 0;
        while (frames < declared && readFrame(lines, poses, frames)) {
            frames++;
        }
        RawRecording raw = poses.toRawRecording("ntu", frames);
        raw.rateHz = RATE_HZ;
        if (frames < declared) {
            raw.warnings.add("The file is cut short or damaged after frame " + frames + " of "
                    + Words.number(declared, 0) + "; the frames before were read.");
        }
        return raw;
    }

    private static boolean readFrame(Lines lines, PoseCollector poses, int frame) throws IOException {
        double bodies = numbers(lines)[0];
        for (int body = 0; body < bodies; body++) {
            lines.next();
            if (numbers(lines)[0] != JOINTS) {
                return false;
            }
            List<Vec3> joints = new ArrayList<>();
            for (int joint = 0; joint < JOINTS; joint++) {
                double[] values = numbers(lines);
                joints.add(RawRecording.point(values[0], values[1], values[2]));
            }
            poses.add(frame, joints::get);
        }
        return bodies >= 0;
    }

    private static double[] numbers(Lines lines) throws IOException {
        Lines.Line line = lines.next();
        double[] values = new double[3];
        Dialect.SPACES.numbers(line == null ? "" : line.text().replace(',', '.'), values);
        return values;
    }
}
