package org.gaitscope.formats;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
                    + "LWrist RWrist LPinky RPinky LIndex RIndex LThumb RThumb LHip RHip LKnee RKnee LAnkle RAnkle LHeel RHeel LFootIndex RFootIndex");

    private final String order;

    Skeleton(String order) {
        this.order = order;
    }

    public List<String> names() {
        return List.of(order.split(" "));
    }

    /** Its third number is a confidence, not a depth. */
    boolean isFlat() {
        return this == BODY_25 || this == COCO_18 || this == COCO_17;
    }

    public static Optional<Skeleton> of(int joints, boolean flat) {
        return Stream.of(values())
                .filter(skeleton ->
                        skeleton.names().size() == joints && (skeleton.isFlat() == flat || skeleton == MEDIAPIPE))
                .findFirst();
    }

    /** Names that are only a running number ("landmark_0", "j1") become those of the tracker with that many joints. */
    static List<String> named(List<String> names, boolean flat) {
        List<String> keys = names.stream().map(Names::key).toList();
        boolean numbered = keys.stream()
                .allMatch(key -> key.matches("(|j|p|kp|lm|joint|point|keypoint|landmark|pose|poselandmark)\\d{1,2}"));
        if (!numbered) {
            return names;
        }
        List<Integer> numbers = keys.stream()
                .map(key -> Integer.parseInt(key.replaceAll("\\D", "")))
                .toList();
        int first = numbers.isEmpty() ? 0 : Collections.min(numbers);
        return of(names.size(), flat)
                .filter(skeleton -> Collections.max(numbers) - first < names.size())
                .map(skeleton -> numbers.stream()
                        .map(number -> skeleton.names().get(number - first))
                        .toList())
                .orElse(names);
    }
}
