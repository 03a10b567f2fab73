package org.gaitscope.gait.internal.measuring;

import java.util.List;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Gives thighs and shanks one length in every frame, by moving both ends of each alike. At a slant a joint that strays from its
 * plane seems to stretch a bone and to bend the knee, and this takes back a little of both.
 */
final class EvenBones {
    /** Thigh and shank share the knee, so each is set again after the other. */
    private static final int ROUNDS = 5;

    private EvenBones() {}

    static Body of(Body body) {
        double[] lengths = {body.length(Joint.LEFT_HIP, Joint.LEFT_KNEE), body.length(Joint.LEFT_KNEE, Joint.LEFT_ANKLE)
        };
        return body.mapTracks(body.frames(), (joint, track) -> {
            Side side = joint.side();
            List<Joint> leg = side == null ? List.of() : List.of(Joint.hip(side), Joint.knee(side), Joint.ankle(side));
            return leg.contains(joint)
                    ? Track.of(
                            body.frames(),
                            frame -> evened(
                                    leg.stream()
                                            .map(each -> body.at(each, frame))
                                            .toArray(Vec3[]::new),
                                    lengths)[leg.indexOf(joint)]
                                    .orElse(track.at(frame)))
                    : track;
        });
    }

    private static Vec3[] evened(Vec3[] chain, double[] lengths) {
        for (int round = 0; round < ROUNDS; round++) {
            for (int bone = 0; bone < lengths.length; bone++) {
                Vec3 along = chain[bone + 1].minus(chain[bone]);
                Vec3 halfExcess = along.unit().times((along.length() - lengths[bone]) / 2);
                chain[bone] = chain[bone].plus(halfExcess);
                chain[bone + 1] = chain[bone + 1].minus(halfExcess);
            }
        }
        return chain;
    }
}
