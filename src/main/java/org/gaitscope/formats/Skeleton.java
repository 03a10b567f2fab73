package org.gaitscope.formats;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.formats.internal.poses.SkeletonNames;

/** The joint orders of the trackers that write numbers without names. */
public enum Skeleton {
    KINECT_V2(
            "SpineBase SpineMid Neck Head ShoulderLeft ElbowLeft WristLeft HandLeft ShoulderRight ElbowRight WristRight HandRight "
                    + "HipLeft KneeLeft AnkleLeft FootLeft HipRight KneeRight AnkleRight FootRight SpineShoulder HandTipLeft ThumbLeft HandTipRight ThumbRight"),
    KINECT_V1(
            "HipCenter Spine ShoulderCenter Head ShoulderLeft ElbowLeft WristLeft HandLeft ShoulderRight ElbowRight WristRight HandRight "
                    + "HipLeft KneeLeft AnkleLeft FootLeft HipRight KneeRight AnkleRight FootRight"),
    AZURE_KINECT(
            "Pelvis SpineNavel SpineChest Neck ClavicleLeft ShoulderLeft ElbowLeft WristLeft HandLeft HandTipLeft ThumbLeft "
                    + "ClavicleRight ShoulderRight ElbowRight WristRight HandRight HandTipRight ThumbRight HipLeft KneeLeft AnkleLeft FootLeft "
                    + "HipRight KneeRight AnkleRight FootRight Head Nose EyeLeft EarLeft EyeRight EarRight"),
    BODY_25(
            "Nose Neck RShoulder RElbow RWrist LShoulder LElbow LWrist MidHip RHip RKnee RAnkle LHip LKnee LAnkle REye LEye REar LEar "
                    + "LBigToe LSmallToe LHeel RBigToe RSmallToe RHeel"),
    COCO_18(
            "Nose Neck RShoulder RElbow RWrist LShoulder LElbow LWrist RHip RKnee RAnkle LHip LKnee LAnkle REye LEye REar LEar"),
    COCO_17(
            "Nose LEye REye LEar REar LShoulder RShoulder LElbow RElbow LWrist RWrist LHip RHip LKnee RKnee LAnkle RAnkle"),
    MEDIAPIPE(
            "Nose LEyeInner LEye LEyeOuter REyeInner REye REyeOuter LEar REar MouthLeft MouthRight LShoulder RShoulder LElbow RElbow "
                    + "LWrist RWrist LPinky RPinky LIndex RIndex LThumb RThumb LHip RHip LKnee RKnee LAnkle RAnkle LHeel RHeel LFootIndex RFootIndex"),
    BODY_25B(
            "Nose LEye REye LEar REar LShoulder RShoulder LElbow RElbow LWrist RWrist LHip RHip LKnee RKnee LAnkle RAnkle "
                    + "UpperNeck HeadTop LBigToe LSmallToe LHeel RBigToe RSmallToe RHeel"),
    HALPE_26(
            "Nose LEye REye LEar REar LShoulder RShoulder LElbow RElbow LWrist RWrist LHip RHip LKnee RKnee LAnkle RAnkle "
                    + "HeadTop Neck MidHip LBigToe RBigToe LSmallToe RSmallToe LHeel RHeel"),
    H36M_17(
            "MidHip RHip RKnee RAnkle LHip LKnee LAnkle Spine Neck Nose HeadTop LShoulder LElbow LWrist RShoulder RElbow RWrist");

    private final String order;

    Skeleton(String order) {
        this.order = order;
    }

    public List<String> names() {
        return List.of(order.split(" "));
    }

    /** The commonest order with so many joints. */
    public static Optional<Skeleton> of(int joints, boolean flat) {
        return Stream.of(values())
                .filter(skeleton -> skeleton.names().size() == joints
                        && (SkeletonNames.isFlat(skeleton) == flat || skeleton == MEDIAPIPE))
                .findFirst();
    }
}
