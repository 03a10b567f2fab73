package org.gaitscope.motion;

import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one joint set. A source fills in what it has; ASIS and sacrum come from marker sets only. */
public enum Joint {
    /** Midway between the hips. */
    PELVIS,
    /** Midway between the shoulders. */
    NECK,
    HEAD,
    SACRUM,
    LEFT_SHOULDER,
    RIGHT_SHOULDER,
    LEFT_ELBOW,
    RIGHT_ELBOW,
    LEFT_WRIST,
    RIGHT_WRIST,
    LEFT_HIP,
    RIGHT_HIP,
    LEFT_KNEE,
    RIGHT_KNEE,
    LEFT_ANKLE,
    RIGHT_ANKLE,
    LEFT_HEEL,
    RIGHT_HEEL,
    LEFT_TOE,
    RIGHT_TOE,
    LEFT_ASIS,
    RIGHT_ASIS;

    /** The twelve body tags of the health-problem method. */
    public static final List<Joint> TAGS = List.copyOf(EnumSet.range(LEFT_SHOULDER, RIGHT_ANKLE));

    private static final List<Joint> ALL = List.of(values());

    /** Null on the midline. */
    public @Nullable Side side() {
        if (compareTo(LEFT_SHOULDER) < 0) {
            return null;
        }
        return (ordinal() - LEFT_SHOULDER.ordinal()) % 2 == 0 ? Side.LEFT : Side.RIGHT;
    }

    /** The same joint on the other side; a midline joint is its own mirror. */
    public Joint mirrored() {
        Side side = side();
        return side == null ? this : ALL.get(ordinal() + side.sign());
    }

    public Joint on(Side side) {
        return side() == side ? this : mirrored();
    }

    /** The joint that a stick figure draws this one's bone to; null for the pelvis and its markers. */
    public @Nullable Joint parent() {
        Joint left =
                switch (on(Side.LEFT)) {
                    case NECK, LEFT_HIP -> PELVIS;
                    case HEAD, LEFT_SHOULDER -> NECK;
                    case LEFT_ELBOW -> LEFT_SHOULDER;
                    case LEFT_WRIST -> LEFT_ELBOW;
                    case LEFT_KNEE -> LEFT_HIP;
                    case LEFT_ANKLE -> LEFT_KNEE;
                    case LEFT_HEEL, LEFT_TOE -> LEFT_ANKLE;
                    default -> null;
                };
        return left == null || side() != Side.RIGHT ? left : left.mirrored();
    }

    public String id() {
        return Words.id(this);
    }

    public static Joint shoulder(Side side) {
        return LEFT_SHOULDER.on(side);
    }

    public static Joint elbow(Side side) {
        return LEFT_ELBOW.on(side);
    }

    public static Joint wrist(Side side) {
        return LEFT_WRIST.on(side);
    }

    public static Joint hip(Side side) {
        return LEFT_HIP.on(side);
    }

    public static Joint knee(Side side) {
        return LEFT_KNEE.on(side);
    }

    public static Joint ankle(Side side) {
        return LEFT_ANKLE.on(side);
    }

    public static Joint heel(Side side) {
        return LEFT_HEEL.on(side);
    }

    public static Joint toe(Side side) {
        return LEFT_TOE.on(side);
    }
}
