package org.gaitscope.gait.internal.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/**
 * Finds where the whole skeleton leaps: the tracker was reset, took someone else for a moment, or changed person for
 * good. Two people of one size, one after the other, are taken for one.
 */
final class Jumps {
    /** The pelvis's move in one frame beyond that of the frames around it. A stagger or a fall stays under half of this. */
    private static final double JUMP_LEGS = 0.2;

    /** Depth that is guessed from one picture is never still, so a jump must also be this many times its jitter. */
    private static final double JUMP_JITTERS = 7;

    /** Without the feet to confirm it: a pose program may put the hips down at the knees. */
    private static final double FOOTLESS_JUMP_LEGS = 0.7;

    /** What a change of speed may add for each second in which the pelvis was unseen. */
    private static final double UNSEEN_LEGS_S = 1;

    /** After a longer gap the walker may be anywhere. */
    private static final double LONGEST_GAP_S = 0.8;

    /** A skeleton that is back on its way within this time has only been on an outing. */
    private static final double LONGEST_OUTING_S = 1.5;

    /** One person's legs, as tracked, differ by less from one moment to the next. */
    private static final double OTHER_PERSON_SHARE = 0.13;

    private static final double MOST_DISPROPORTION = 0.25;
    private static final List<List<Joint>> BONES = List.of(
            List.of(Joint.LEFT_HIP, Joint.LEFT_KNEE),
            List.of(Joint.LEFT_KNEE, Joint.LEFT_ANKLE),
            List.of(Joint.PELVIS, Joint.NECK));

    private static final double UPRIGHT_DEG = 30;
    private static final double SIZING_S = 0.5;
    private static final double LASTING_SIZE_S = 2;
    private static final int NEARBY_FRAMES = 4;
    private static final int LASTING_FRAMES = 2;

    /** From the last frame before it to the first after, with how far it went astray, in legs. */
    private record Jump(int before, int after, Vec3 astray) {}

    final Mask seams = new Mask();
    final Mask others = new Mask();

    private final Body body;
    private final double rateHz;

    Jumps(Body body, double[] leg, double rateHz) {
        this.body = body;
        this.rateHz = rateHz;
        List<Jump> lasting = new ArrayList<>();
        List<Jump> jumps = find(leg);
        int next = 0;
        while (next < jumps.size()) {
            Jump jump = jumps.get(next++);
            if (next < jumps.size() && undoes(jumps.get(next), jump)) {
                seams.hideAll(new Frames(jump.after, jumps.get(next++).before + 1));
            } else {
                lasting.add(jump);
            }
        }
        // Too wide a gap to be filled in, so that no movement is drawn across it.
        int reach = Frames.count(Cleaning.LONGEST_FILL_S, rateHz) / 2 + 1;
        lasting.forEach(jump -> seams.hideAll(new Frames(jump.before + 1 - reach, jump.after + reach)));
        hideOthers(lasting);
    }

    private List<Jump> find(double[] leg) {
        Track pelvis = body.track(Joint.PELVIS);
        Track moves = Track.of(body.frames(), frame -> pelvis.at(frame).minus(pelvis.at(frame - 1)));
        Track usual = moves.filtered(values -> Series.movingMedian(values, NEARBY_FRAMES));
        double jitterLegs = Series.percentile(
                Series.sample(body.frames(), frame -> moves.at(frame).distance(usual.at(frame)) / leg[frame]), 80);
        double least = jitterLegs * JUMP_JITTERS > JUMP_LEGS ? jitterLegs * JUMP_JITTERS : JUMP_LEGS;
        List<Jump> jumps = new ArrayList<>();
        int[] seen = IntStream.range(0, body.frames()).filter(pelvis::has).toArray();
        for (int i = 1; i < seen.length; i++) {
            int before = seen[i - 1];
            int after = seen[i];
            double unseenS = (after - before - 1) / rateHz;
            Vec3 velocity = usual.at(before).midpoint(usual.at(after)).orElse(usual.at(before));
            Vec3 astray = astray(Joint.PELVIS, before, after, velocity, leg[before]);
            Vec3 feet = astray(Joint.LEFT_ANKLE, before, after, velocity, leg[before])
                    .midpoint(astray(Joint.RIGHT_ANKLE, before, after, velocity, leg[before]));
            double most = least + UNSEEN_LEGS_S * unseenS;
            // Neck and feet must go along, or only the hips were misplaced, and it must last, or it is a spike.
            if (unseenS < LONGEST_GAP_S
                    && astray.length() > most
                    && !(astray(Joint.NECK, before, after, velocity, leg[before])
                                    .length()
                            < most / 2)
                    && (feet.isPresent()
                            ? feet.dot(astray.unit()) > astray.length() / 2
                            : astray.length() > FOOTLESS_JUMP_LEGS)
                    && astray(Joint.PELVIS, before - LASTING_FRAMES, after + LASTING_FRAMES, velocity, leg[before])
                                    .length()
                            > most) {
                jumps.add(new Jump(before, after, astray));
            }
        }
        return jumps;
    }

    private Vec3 astray(Joint joint, int before, int after, Vec3 perFrame, double leg) {
        return body.at(joint, after)
                .minus(body.at(joint, before))
                .plus(perFrame, before - after)
                .times(1 / leg);
    }

    private boolean undoes(Jump second, Jump first) {
        return (second.after - first.before) / rateHz < LONGEST_OUTING_S && second.astray.dot(first.astray) < 0;
    }

    /** Each stretch between jumps gets a size from the one before it. Whoever is seen longest is the patient. */
    private void hideOthers(List<Jump> jumps) {
        List<Frames> stretches = new ArrayList<>();
        double[] logSize = new double[jumps.size() + 1];
        int from = 0;
        for (Jump jump : jumps) {
            logSize[stretches.size() + 1] =
                    logSize[stretches.size()] + (growth(jump, LASTING_SIZE_S) == 0 ? 0 : growth(jump, SIZING_S));
            stretches.add(new Frames(from, jump.after));
            from = jump.after;
        }
        stretches.add(new Frames(from, body.frames()));
        BiPredicate<Integer, Integer> alike =
                (one, other) -> Math.abs(logSize[one] - logSize[other]) < OTHER_PERSON_SHARE;
        List<Integer> all = IntStream.range(0, stretches.size()).boxed().toList();
        int patient = Collections.max(
                all,
                Comparator.comparingInt(one -> all.stream()
                        .filter(other -> alike.test(one, other))
                        .mapToInt(other -> stretches.get(other).count())
                        .sum()));
        // A skeleton that shrivels where the person is hidden, and then recovers, is of another size only at the jump.
        all.stream()
                .filter(each -> !alike.test(each, patient))
                .filter(each -> !(Math.abs(Series.mean(growths(stretches.get(patient), stretches.get(each))))
                        < OTHER_PERSON_SHARE / 2))
                .forEach(each -> others.hideAll(stretches.get(each)));
    }

    /**
     * The logarithm of the change in size, or 0 if it is within a tracker's error. Another person differs in every
     * bone alike; a body that falls or bends is foreshortened in some.
     */
    private double growth(Jump jump, double withinS) {
        int reach = Frames.count(withinS, rateHz);
        Frames before = new Frames(jump.before + 1 - reach, jump.before + 1);
        Frames after = new Frames(jump.after, jump.after + reach);
        double[] growths = growths(before, after);
        double mean = Series.mean(growths);
        boolean alike = Series.present(growths).length == BONES.size()
                && Series.range(growths) < Math.min(Math.abs(mean), MOST_DISPROPORTION);
        return Math.abs(mean) > OTHER_PERSON_SHARE && alike && isUpright(before) && isUpright(after) ? mean : 0;
    }

    private double[] growths(Frames before, Frames after) {
        return BONES.stream()
                .mapToDouble(bone -> Math.log(length(bone, after) / length(bone, before)))
                .toArray();
    }

    /** A tracker fits a body on the floor anew, often at another size. A picture has no z, and its y points down. */
    private boolean isUpright(Frames frames) {
        return Series.median(frames.values(frame -> {
                    Vec3 trunk = body.segment(Joint.PELVIS, Joint.NECK, frame);
                    return trunk.degreesTo(trunk.z() == 0 ? Vec3.Y.times(-1) : Vec3.UP);
                }))
                < UPRIGHT_DEG;
    }

    private double length(List<Joint> leftBone, Frames frames) {
        return Series.median(frames.values(frame -> Series.mean(Stream.of(Side.values())
                .mapToDouble(side -> body.segment(
                                leftBone.get(0).on(side), leftBone.get(1).on(side), frame)
                        .length())
                .toArray())));
    }
}
