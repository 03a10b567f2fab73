package org.gaitscope.capture.internal.pose;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gaitscope.capture.internal.pose.PoseTracker.Look;

/**
 * Makes every pose half plain and half mirrored, since the model errs differently on someone who faces the other way. It costs
 * about 60 estimates for each person and second at any frame rate: frames that are far apart are estimated both ways, and close
 * ones take turns and are then averaged with their neighbours.
 */
public final class Mirroring implements PoseTracker.Results {
    /** Between the frame times at 30 and at 50 frames/s. */
    private static final double CLOSE_S = 0.027;

    private record Frame(double timeS, Look look, Map<Integer, Sighting> people) {}

    private static final Frame NONE = new Frame(Double.NaN, Look.BOTH, Map.of());

    private final PoseTracker.Results results;
    private final Deque<Look> awaited = new ArrayDeque<>();
    private Look lastLook = Look.BOTH;
    private double lastS = Double.NEGATIVE_INFINITY;
    private Frame before = NONE;
    private Frame held = NONE;

    public Mirroring(PoseTracker.Results results) {
        this.results = results;
    }

    /** How to estimate the next frame. Call once for each. */
    public Look next(double timeS) {
        Look turn = lastLook == Look.PLAIN ? Look.MIRRORED : Look.PLAIN;
        lastLook = timeS - lastS < CLOSE_S ? turn : Look.BOTH;
        lastS = timeS;
        awaited.add(lastLook);
        return lastLook;
    }

    @Override
    public void accept(double timeS, Map<Integer, Sighting> people) throws IOException {
        advance(new Frame(timeS, awaited.remove(), people));
    }

    /** Hands on the last frame, which was waiting for a neighbour. */
    public void finish() throws IOException {
        advance(NONE);
    }

    private void advance(Frame after) throws IOException {
        if (!Double.isNaN(held.timeS)) {
            Map<Integer, Sighting> people = new LinkedHashMap<>(held.people);
            if (held.look != Look.BOTH && after.look != Look.BOTH && held.look != after.look) {
                people.replaceAll((number, own) -> averaged(number, own, after));
            }
            results.accept(held.timeS, people);
        }
        before = held;
        held = after;
    }

    /** The plain frames name the sides, or else the names could change with every frame. */
    private Sighting averaged(int number, Sighting own, Frame after) {
        Sighting earlier = before.people.get(number);
        Sighting later = after.people.get(number);
        if (earlier == null || later == null) {
            return own;
        }
        Sighting around = earlier.halfwayTo(later);
        return held.look == Look.PLAIN ? own.mean(around) : around.mean(own);
    }
}
