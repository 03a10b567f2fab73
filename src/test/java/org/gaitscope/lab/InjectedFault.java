package org.gaitscope.lab;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.gaitscope.gait.Measure;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.review.Review;

/** The ways in which trackers fail, put into a sound walk at a random moment. */
public enum InjectedFault {
    BODY_HELD,
    LEG_HELD,
    HIDDEN,
    PLACEHOLDERS,
    JUMP,
    PASSER_BY,
    OTHER_PERSON,
    LEGS_SWAPPED,
    LEGS_SWAPPED_ONWARDS,
    /** In a picture only. */
    LEAVES_THE_PICTURE;

    private static final Set<Joint> LEFT_LEG =
            EnumSet.of(Joint.LEFT_KNEE, Joint.LEFT_ANKLE, Joint.LEFT_HEEL, Joint.LEFT_TOE);

    public boolean suits(Recording walk) {
        return this != LEAVES_THE_PICTURE || walk.isImage();
    }

    /** It lasts 0.3 to 0.8 s, unless it is for good, and begins in the middle three fifths of the time in view. */
    public Recording putInto(Recording walk, Random random) {
        Body body = walk.body();
        int[] seen = IntStream.range(0, walk.frames())
                .filter(body.track(Joint.PELVIS)::has)
                .toArray();
        int from = seen[
                (int) (seen.length
                        * (this == OTHER_PERSON ? random.nextDouble(0.6, 0.8) : random.nextDouble(0.2, 0.8)))];
        boolean forGood = EnumSet.of(JUMP, OTHER_PERSON, LEGS_SWAPPED_ONWARDS, LEAVES_THE_PICTURE)
                .contains(this);
        int to = forGood ? walk.frames() : from + (int) (walk.rateHz() * random.nextDouble(0.3, 0.8));
        Side side = Side.values()[random.nextInt(2)];
        Vec3 away = (walk.isImage()
                        ? Vec3.X.times(side.sign())
                        : Vec3.X.rotated(Vec3.UP, random.nextDouble(2 * Math.PI)))
                .times(body.legLength() * random.nextDouble(0.5, 3));
        if (this == LEAVES_THE_PICTURE) {
            return cutOff(walk, seen, random);
        }
        return Walks.edited(walk, (joint, frame) -> {
            Vec3 point = body.at(joint, frame);
            if (frame < from || frame >= to) {
                return point;
            }
            boolean ofALeg = LEFT_LEG.contains(joint.on(Side.LEFT));
            return switch (this) {
                case BODY_HELD -> body.at(joint, from);
                case LEG_HELD -> ofALeg && joint.side() == side ? body.at(joint, from) : point;
                case HIDDEN, LEAVES_THE_PICTURE -> Vec3.MISSING;
                case PLACEHOLDERS -> ofALeg ? new Vec3(9999, 9999, walk.isImage() ? 0 : 9999) : point;
                case JUMP -> point.plus(away);
                case PASSER_BY, OTHER_PERSON -> smaller(body, point, frame).plus(away);
                case LEGS_SWAPPED, LEGS_SWAPPED_ONWARDS -> ofALeg ? body.at(joint.mirrored(), frame) : point;
            };
        });
    }

    private static Vec3 smaller(Body body, Vec3 point, int frame) {
        Vec3 feet = body.at(Joint.LEFT_ANKLE, frame).midpoint(body.at(Joint.RIGHT_ANKLE, frame));
        return feet.towards(point, 0.8);
    }

    /** The picture ends where the walker is going, and the points beyond are drawn on its edge. */
    private static Recording cutOff(Recording walk, int[] seen, Random random) {
        Track ankle = walk.body().track(Joint.LEFT_ANKLE).filtered(Series::held);
        Vec3 start = ankle.at(seen[0]);
        Vec3 end = ankle.at(seen[seen.length - 1]);
        Vec3 way = end.minus(start);
        Vec3 outwards = Math.abs(way.x()) > Math.abs(way.y())
                ? Vec3.X.times(Math.signum(way.x()))
                : Vec3.Y.times(Math.signum(way.y()));
        double edge = Math.rint(start.towards(end, random.nextDouble(0.7, 0.9)).dot(outwards));
        return Walks.edited(walk, (joint, frame) -> {
            Vec3 point = walk.body().at(joint, frame);
            return point.dot(outwards) > edge ? point.without(outwards).plus(outwards, edge) : point;
        });
    }

    /** What a fault did to a review. */
    public enum Harm {
        NONE,
        /** Too little walking is left to measure, and the review says so. */
        CANNOT_TELL,
        CADENCE_MOVED,
        GAINED_A_CHANGE,
        GAINED_AN_ALARM;

        public static Harm between(Review sound, Review faulty) {
            if (faulty.alarms().size() > sound.alarms().size()) {
                return GAINED_AN_ALARM;
            }
            if (faulty.changes().changes().size() > sound.changes().changes().size()) {
                return GAINED_A_CHANGE;
            }
            if (faulty.gait().parameters().get(Measure.CADENCE).isEmpty()) {
                return CANNOT_TELL;
            }
            double moved = Walks.mean(faulty.gait(), Measure.CADENCE) / Walks.mean(sound.gait(), Measure.CADENCE) - 1;
            return Math.abs(moved) > 0.05 ? CADENCE_MOVED : NONE;
        }

        public boolean misleads() {
            return this != NONE && this != CANNOT_TELL;
        }
    }
}
