package org.gaitscope.gait.internal.tracking;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;

/** Takes out what a tracker drew without seeing it, before anything else reads the recording, and keeps account of it. */
final class TrackerFaults {
    /** A longer absence is someone who has left the view, which is no fault. */
    private static final double LONGEST_HIDING_S = 2;

    /** No joint is this many leg lengths from the pelvis; a placeholder for "missing" usually is. */
    private static final double FARTHEST_LEGS = 2.5;

    private static final double SIZING_S = 0.5;
    private static final int MOST_TOLD = 3;

    private enum Fault {
        HELD("the tracker repeated its last values"),
        EDGE("the walker was at the picture's edge"),
        JUMP("the skeleton jumped"),
        OTHER_PERSON("someone of another size was tracked"),
        HIDDEN("the walker was hidden or lost");

        final String words;

        Fault(String words) {
            this.words = words;
        }
    }

    private final Map<Fault, BitSet> found = new EnumMap<>(Fault.class);
    private final double rateHz;
    private Body body;
    private BitSet collapsed = new BitSet();

    TrackerFaults(Recording even) {
        rateHz = even.rateHz();
        body = even.body();
        if (even.isWearable()) {
            return;
        }
        BitSet hidden = hidden();
        if (even.isImage()) {
            takeOut(Fault.EDGE, PictureEdges.in(body));
            Collapses collapses = new Collapses(body, rateHz);
            body = collapses.mended();
            collapsed = collapses.frames();
        }
        double[] leg = even.isImage()
                ? ApparentSize.inPicture(body, Frames.count(SIZING_S, rateHz))
                : ApparentSize.inSpace(body);
        takeOut(Fault.HELD, HeldValues.in(body, leg, rateHz));
        Jumps jumps = new Jumps(body, leg, rateHz);
        takeOut(Fault.OTHER_PERSON, jumps.others);
        takeOut(Fault.JUMP, jumps.seams);
        body = withoutStrays(leg);
        found.put(Fault.HIDDEN, hidden);
    }

    private void takeOut(Fault fault, Mask mask) {
        BitSet frames = mask.framesThatMatter();
        frames.clear(body.frames(), Math.max(body.frames(), frames.length()));
        found.put(fault, frames);
        body = mask.applyTo(body);
    }

    private BitSet hidden() {
        BitSet hidden = new BitSet();
        Frames.where(body.frames(), frame -> !body.track(Joint.PELVIS).has(frame)).stream()
                .filter(gap -> gap.from() > 0 && gap.to() < body.frames() && gap.count() < LONGEST_HIDING_S * rateHz)
                .forEach(gap -> hidden.set(gap.from(), gap.to()));
        return hidden;
    }

    private Body withoutStrays(double[] leg) {
        Track pelvis = body.track(Joint.PELVIS);
        return body.mapTracks(
                body.frames(),
                (joint, track) -> track.without(
                        frame -> track.at(frame).distance(pelvis.at(frame)) > FARTHEST_LEGS * leg[frame]));
    }

    /** What is left to be believed. */
    Body body() {
        return body;
    }

    /** The frames in which the person was there, and the pelvis or a leg was not truly tracked. */
    BitSet frames() {
        BitSet all = new BitSet();
        found.values().forEach(all::or);
        return all;
    }

    /** A sentence for each kind of fault that left a gap too long to be filled in. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        found.forEach((fault, frames) -> {
            List<String> gaps = Frames.in(frames).stream()
                    .filter(gap -> gap.count() > Frames.count(Cleaning.LONGEST_FILL_S, rateHz))
                    .map(gap -> gap.time(rateHz))
                    .map(time -> Words.number(time.startS(), 1) + " to " + Words.number(time.endS(), 1) + " s")
                    .toList();
            if (!gaps.isEmpty()) {
                warnings.add("There is a gap in the tracking from "
                        + gaps.stream().limit(MOST_TOLD).collect(Collectors.joining(" and from "))
                        + (gaps.size() > MOST_TOLD ? ", and " + (gaps.size() - MOST_TOLD) + " more" : "") + ": "
                        + fault.words
                        + ". Nothing is measured across it.");
            }
        });
        if (collapsed.cardinality() > LONGEST_HIDING_S * rateHz / 2) {
            warnings.add(
                    "For " + Words.number(collapsed.cardinality() / rateHz, 1)
                            + " s in all, the tracker squeezed the skeleton into the lower body, as happens when the head is covered or out of view. Those points are left out.");
        }
        return warnings;
    }
}
