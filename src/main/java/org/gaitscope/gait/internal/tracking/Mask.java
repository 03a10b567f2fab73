package org.gaitscope.gait.internal.tracking;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.internal.Frames;

/** The positions that are not to be believed, joint by joint. */
final class Mask {
    private final Map<Joint, BitSet> hidden = new EnumMap<>(Joint.class);

    void hide(Joint joint, Frames frames) {
        hidden.computeIfAbsent(joint, unused -> new BitSet()).set(Math.max(0, frames.from()), frames.to());
    }

    void hideAll(Frames frames) {
        Stream.of(Joint.values()).forEach(joint -> hide(joint, frames));
    }

    /** The frames in which the pelvis or a leg is hidden. Arms are often lost without harm. */
    BitSet framesThatMatter() {
        BitSet frames = new BitSet();
        Stream.of(Joint.PELVIS, Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE)
                .forEach(joint -> frames.or(hidden.getOrDefault(joint, new BitSet())));
        return frames;
    }

    Body applyTo(Body body) {
        return hidden.isEmpty()
                ? body
                : body.mapTracks(body.frames(), (joint, track) -> {
                    BitSet frames = hidden.get(joint);
                    return frames == null ? track : track.without(frames::get);
                });
    }
}
