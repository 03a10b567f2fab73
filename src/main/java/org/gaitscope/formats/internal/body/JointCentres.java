package org.gaitscope.formats.internal.body;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Estimates joint centres from surface markers. Offsets are shares of the person's own dimensions, so this works
 * before the unit is known. The hip follows Harrington et al. (2007), with its constant terms taken at a pelvis 240 mm
 * wide. The other offsets are rough adult proportions with no published source.
 *
 * <p>It assumes markers on their bony landmarks and a usual build. Soft tissue over the pelvis moves the hips
 * forwards, and without medial markers a twisted thigh or shank puts the knee or ankle off its true axis.
 */
final class JointCentres {
    /** From midway between the front pelvis markers to the hip, in depths and widths of the pelvis (Harrington). */
    private static final double HIP_BACK_DEPTHS = 0.24;

    private static final double HIP_BACK_WIDTHS = 0.041;

    private static final double HIP_DOWN_WIDTHS = 0.345;

    private static final double HIP_OUT_WIDTHS = 0.36;

    /** Without pelvis markers, the hip is this share of the way from one trochanter to the other. */
    private static final double TROCHANTER_INSET = 0.25;

    /** Without a malleolus marker, the ankle's place from the heel, in lengths of the foot. */
    private static final double ANKLE_ALONG_FOOT = 0.25;

    private static final double ANKLE_ABOVE_FOOT = 0.2;

    /**
     * Medial markers are often taken off after calibration; one counts if seen this often, as a share of the lateral.
     */
    private static final double LEAST_MEDIAL_COVERAGE = 0.9;

    /** From a marker's centre to the joint's, as a share of the shank's length. */
    private static final double KNEE_INSET = 0.14;

    private static final double ANKLE_INSET = 0.10;

    private final Landmarks marks;
    private final int frames;
    private final Map<Joint, Track> joints = new EnumMap<>(Joint.class);

    JointCentres(Landmarks marks, int frames) {
        this.marks = marks;
        this.frames = frames;
    }

    boolean fromSurface() {
        return marks.has("left_asis") || marks.has("left_trochanter") || usesClusters();
    }

    boolean usesClusters() {
        return !marks.has("left_knee") && !marks.has("left_knee_centre") && marks.has("left_thigh_cluster");
    }

    Body body() {
        for (Joint joint : Joint.values()) {
            joints.put(joint, either(marks.get(joint.id()), marks.get(joint.id() + "_centre")));
        }
        joints.put(Joint.SACRUM, either(between(marks.get("left_psis"), marks.get("right_psis")), marks.get("sacrum")));
        joints.put(
                Joint.NECK,
                either(marks.get("neck"), between(marks.get("c7"), marks.get("sternum_top")), marks.get("c7")));
        List<Track> head = Stream.concat(
                        marks.all("left_head_marker").stream(), marks.all("right_head_marker").stream())
                .toList();
        joints.put(Joint.HEAD, either(marks.get("head"), FunctionalJointCentre.centroid(head, frames)));
        for (Side side : Side.values()) {
            joints.put(Joint.elbow(side), centred(side, "elbow"));
            joints.put(Joint.wrist(side), centred(side, "wrist"));
            joints.put(
                    Joint.toe(side),
                    either(
                            marks.get(side, "toe"),
                            between(marks.get(side, "met1"), marks.get(side, "met5")),
                            marks.get(side, "met5")));
            if (fromSurface()) {
                leg(side);
            }
        }
        joints.values().removeIf(Track::isEmpty);
        return new Body(frames, joints).withMidline();
    }

    private void leg(Side side) {
        List<Track> thigh = marks.all(side.id() + "_thigh_cluster");
        List<Track> shank = marks.all(side.id() + "_shank_cluster");
        List<Track> foot = marks.all(side.id() + "_foot_cluster");
        Track knee = either(
                marks.get(side, "knee"),
                marks.get(side, "knee_centre"),
                FunctionalJointCentre.between(thigh, shank, frames));
        Track toe =
                either(joints.getOrDefault(Joint.toe(side), knee), FunctionalJointCentre.farthest(foot, knee, frames));
        Track ankle = either(
                marks.get(side, "ankle"),
                marks.get(side, "ankle_centre"),
                aboveFoot(marks.get(side, "heel"), toe, knee),
                FunctionalJointCentre.between(shank, foot, frames));
        Track trochanter = marks.get(side, "trochanter");
        Track otherTrochanter = marks.get(side.other(), "trochanter");
        Track hip = either(
                hipFromPelvis(side, knee),
                marks.get(side, "hip"),
                marks.get(side, "hip_centre"),
                Track.of(frames, frame -> trochanter.at(frame).towards(otherTrochanter.at(frame), TROCHANTER_INSET)),
                FunctionalJointCentre.between(marks.all("pelvis_cluster"), thigh, frames));
        double shankLength =
                Series.median(Series.sample(frames, frame -> knee.at(frame).distance(ankle.at(frame))));
        String landmark = marks.has("left_asis") ? "asis" : "trochanter";
        Track inwards = held(frame -> marks.get(side.other(), landmark)
                .at(frame)
                .minus(marks.get(side, landmark).at(frame))
                .unit());
        joints.put(Joint.hip(side), hip);
        joints.put(Joint.knee(side), either(inset(side, "knee", hip, inwards, KNEE_INSET * shankLength), knee));
        joints.put(Joint.ankle(side), either(inset(side, "ankle", knee, inwards, ANKLE_INSET * shankLength), ankle));
        joints.put(Joint.toe(side), toe);
    }

    private Track hipFromPelvis(Side side, Track knee) {
        Track own = marks.get(side, "asis");
        Track other = marks.get(side.other(), "asis");
        Track sacrum = requireNonNull(joints.get(Joint.SACRUM));
        IntFunction<Vec3> front = frame -> own.at(frame).midpoint(other.at(frame));
        IntFunction<Vec3> outwards =
                frame -> own.at(frame).minus(other.at(frame)).unit();
        IntFunction<Vec3> forwards = frame -> front.apply(frame)
                .minus(sacrum.at(frame))
                .without(outwards.apply(frame))
                .unit();
        IntFunction<Vec3> normal = frame -> forwards.apply(frame).cross(outwards.apply(frame));
        double width =
                Series.median(Series.sample(frames, frame -> own.at(frame).distance(other.at(frame))));
        double depth =
                Series.median(Series.sample(frames, frame -> front.apply(frame).distance(sacrum.at(frame))));
        // Down is where the knee is, whichever hand the axes have.
        double down = Math.signum(Series.median(Series.sample(
                frames, frame -> knee.at(frame).minus(own.at(frame)).dot(normal.apply(frame)))));
        Track hip = Track.of(
                frames,
                frame -> front.apply(frame)
                        .plus(forwards.apply(frame), -HIP_BACK_DEPTHS * depth - HIP_BACK_WIDTHS * width)
                        .plus(normal.apply(frame), down * HIP_DOWN_WIDTHS * width)
                        .plus(outwards.apply(frame), HIP_OUT_WIDTHS * width));
        // A swinging arm often hides one pelvis marker; the hip then keeps its last offset from one that is seen.
        List<Track> carried = Stream.of(own, other, sacrum)
                .map(marker -> {
                    Track offset = held(frame -> hip.at(frame).minus(marker.at(frame)));
                    return Track.of(frames, frame -> marker.at(frame).plus(offset.at(frame)));
                })
                .toList();
        return Track.of(
                frames,
                frame -> carried.get(0)
                        .at(frame)
                        .orElse(carried.get(1).at(frame))
                        .orElse(carried.get(2).at(frame)));
    }

    /** Midway to the medial marker if there is one, else a usual distance inwards, square to the segment above. */
    private Track inset(Side side, String landmark, Track above, Track inwards, double distance) {
        Track lateral = marks.get(side, landmark);
        Track medial = marks.get(side, landmark + "_medial");
        if (coverage(medial) > LEAST_MEDIAL_COVERAGE * coverage(lateral)) {
            return between(lateral, medial);
        }
        return Track.of(frames, frame -> {
            Vec3 segment = above.at(frame).minus(lateral.at(frame)).unit();
            return lateral.at(frame)
                    .plus(inwards.at(frame).without(segment).unit().orElse(inwards.at(frame)), distance);
        });
    }

    /** The ankle, for sets without a malleolus marker. */
    private Track aboveFoot(Track heel, Track toe, Track knee) {
        return Track.of(frames, frame -> {
            Vec3 foot = toe.at(frame).minus(heel.at(frame));
            Vec3 base = heel.at(frame).plus(foot, ANKLE_ALONG_FOOT);
            return base.plus(knee.at(frame).minus(base).without(foot.unit()).unit(), ANKLE_ABOVE_FOOT * foot.length());
        });
    }

    private Track centred(Side side, String landmark) {
        return either(
                between(marks.get(side, landmark), marks.get(side, landmark + "_medial")),
                marks.get(side, landmark),
                marks.get(side, landmark + "_centre"));
    }

    private Track between(Track a, Track b) {
        return a.frames() == 0 ? a : Track.of(frames, frame -> a.at(frame).midpoint(b.at(frame)));
    }

    private Track held(IntFunction<Vec3> point) {
        return Track.of(frames, point).filtered(Series::held);
    }

    private static long coverage(Track track) {
        return IntStream.range(0, track.frames()).filter(track::has).count();
    }

    /** The first of the choices that was ever seen. */
    private static Track either(Track... choices) {
        return Stream.of(choices).filter(track -> !track.isEmpty()).findFirst().orElse(choices[0]);
    }
}
