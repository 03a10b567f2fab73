package org.gaitscope.gait.internal.tracking;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;

/** The leg's length in each frame: constant in space, changing with distance in a picture. */
public final class ApparentSize {
    private static final List<List<Joint>> RULERS = List.of(
            List.of(Joint.LEFT_HIP, Joint.LEFT_KNEE),
            List.of(Joint.LEFT_KNEE, Joint.LEFT_ANKLE),
            List.of(Joint.PELVIS, Joint.NECK),
            List.of(Joint.RIGHT_HIP, Joint.RIGHT_KNEE),
            List.of(Joint.RIGHT_KNEE, Joint.RIGHT_ANKLE));

    private ApparentSize() {}

    static double[] inSpace(Body body) {
        double length = body.legLength();
        return Series.of(body.frames(), frame -> length);
    }

    /** The median over five bones, since any one may point at the camera, steadied over so many frames either side. */
    public static double[] inPicture(Body body, int reach) {
        int frames = body.frames();
        List<double[]> ratios = new ArrayList<>();
        for (List<Joint> bone : RULERS) {
            double[] lengths = Series.of(
                    frames,
                    frame -> body.segment(bone.get(0), bone.get(1), frame).length());
            double usual = Series.median(lengths);
            ratios.add(Series.of(frames, frame -> lengths[frame] / usual));
        }
        double[] size = Series.of(frames, frame -> Series.median(Series.of(ratios.size(), i -> ratios.get(i)[frame])));
        double[] steady = Series.movingMean(Series.held(Series.movingMedian(size, reach)), reach);
        double length = body.legLength();
        return Series.of(frames, frame -> length * steady[frame]);
    }
}
