package org.gaitscope.capture.internal.live;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gaitscope.formats.Skeleton;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/**
 * One joint of one body, as a Kinect bridge sends it. The three bridges are told apart by the message's address alone.
 *
 * @param body the bridge's name for the person
 * @param joint its place among the skeleton's names
 */
public record KinectJoint(Skeleton skeleton, String body, int joint, Vec3 metres) {
    private static final double METRES_PER_MM = 1e-3;
    /** Just above the confidence of 0.1 that OSCeleton gives an untracked joint, which as a float is slightly more. */
    private static final double OSCELETON_UNTRACKED = 0.11;

    private static final Pattern BODIES = Pattern.compile("/bodies/([^/]{1,24})/joints/([^/]{1,24})");
    private static final Map<String, String> OSCELETON_MIDLINE =
            Map.of("head", "Head", "neck", "Neck", "torso", "SpineMid", "waist", "SpineBase");

    public KinectJoint {
        if (joint < 0 || joint >= skeleton.names().size()) {
            throw new IllegalArgumentException("No such joint");
        }
    }

    /** Empty for the bridges' other messages, such as hand states. Throws {@link IllegalArgumentException} for a malformed one. */
    public static Optional<KinectJoint> of(Osc.Message message) {
        Matcher match = BODIES.matcher(message.address());
        if (match.matches()) {
            return Optional.of(ofBody(match.group(1), match.group(2), message));
        }
        return message.address().equals("/osceleton2/joint") ? ofOsceleton(message) : Optional.empty();
    }

    /** azure-kinect-osc numbers its joints and sends millimetres; KinectV2-OSC names them and sends metres. */
    private static KinectJoint ofBody(String body, String joint, Osc.Message message) {
        Vec3 position = new Vec3(message.number(0), message.number(1), message.number(2));
        if (joint.matches("\\d{1,2}")) {
            return new KinectJoint(Skeleton.AZURE_KINECT, body, Integer.parseInt(joint), position.times(METRES_PER_MM));
        }
        boolean tracked = !message.arguments().contains("NotTracked");
        return new KinectJoint(
                Skeleton.KINECT_V2, body, Skeleton.KINECT_V2.names().indexOf(joint), tracked ? position : Vec3.MISSING);
    }

    /** The arguments are the joint, the sensor, the person, x, y and z in millimetres with y down, and a confidence. */
    private static Optional<KinectJoint> ofOsceleton(Osc.Message message) {
        Vec3 position = new Vec3(message.number(3), -message.number(4), message.number(5)).times(METRES_PER_MM);
        int joint = Skeleton.KINECT_V2
                .names()
                .indexOf(kinectName(String.valueOf(message.arguments().get(0))));
        if (joint < 0) {
            return Optional.empty();
        }
        String body = message.arguments().get(1) + "/" + message.arguments().get(2);
        return Optional.of(new KinectJoint(
                Skeleton.KINECT_V2, body, joint, message.number(6) > OSCELETON_UNTRACKED ? position : Vec3.MISSING));
    }

    /** OSCeleton's "l_knee" is the Kinect's "KneeLeft". */
    private static String kinectName(String name) {
        if (name.matches("[lr]_.+")) {
            return Words.capitalised(name.substring(2)) + (name.startsWith("l") ? "Left" : "Right");
        }
        return OSCELETON_MIDLINE.getOrDefault(name, "");
    }
}
