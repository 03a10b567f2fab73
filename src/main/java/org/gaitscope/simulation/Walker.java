package org.gaitscope.simulation;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.signs.Sign;
import org.jspecify.annotations.Nullable;

/**
 * A simulated person and their walk.
 *
 * @param side the affected side; null for both
 * @param severity from 0 (none) to 1
 * @param pace 1 is this person's comfortable speed
 * @param incident what happens halfway, if anything
 * @param seed decides the person's own style
 * @param signs walked on top of the condition, on the same side and at the same severity
 */
public record Walker(
        Condition condition,
        @Nullable Side side,
        double severity,
        double heightM,
        double pace,
        @Nullable Incident incident,
        double seconds,
        long seed,
        Set<Sign.Id> signs) {
    /** A lasting way of walking. */
    public enum Condition {
        NORMAL,
        HEMIPLEGIA,
        PARKINSONS,
        LEG_PAIN,
        BACK_PAIN,
        STIFF_KNEE,
        STIFF_ANKLE
    }

    /** A passing change. */
    public enum Incident {
        STOP,
        BACK,
        SIDE,
        WIDE,
        STUMBLE
    }

    public Walker {
        require(severity >= 0 && severity <= 1, "The severity must be between 0 and 1.");
        require(heightM >= 0.9 && heightM <= 2.2, "The height must be between 0.9 and 2.2 m.");
        require(pace >= 0.3 && pace <= 1.4, "The pace must be between 0.3 and 1.4.");
        require(seconds >= 1 && seconds <= 30_000, "The length must be between 1 and 30,000 s.");
        signs = Collections.unmodifiableSet(new TreeSet<>(signs));
    }

    public Walker(
            Condition condition,
            @Nullable Side side,
            double severity,
            double heightM,
            double pace,
            @Nullable Incident incident,
            double seconds,
            long seed) {
        this(condition, side, severity, heightM, pace, incident, seconds, seed, Set.of());
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }

    /** Ten seconds by someone 1.72 m tall, clearly affected. */
    public static Walker of(Condition condition, @Nullable Side side, long seed) {
        return new Walker(condition, side, 0.8, 1.72, 1, null, 10, seed);
    }

    public Walker with(Incident newIncident) {
        return new Walker(condition, side, severity, heightM, pace, newIncident, seconds, seed, signs);
    }

    public Walker lasting(double newSeconds) {
        return new Walker(condition, side, severity, heightM, pace, incident, newSeconds, seed, signs);
    }

    public Walker showing(Set<Sign.Id> newSigns) {
        return new Walker(condition, side, severity, heightM, pace, incident, seconds, seed, newSigns);
    }

    /** Every joint, without noise, and with the true foot events stored. */
    public Recording walk(double rateHz) {
        require(rateHz >= 10 && rateHz <= 500, "The frame rate must be between 10 and 500 Hz.");
        return new Figure(new Style(this), seconds, rateHz).recording();
    }

    /** When the incident, if there is one, begins and ends. */
    public Interval incidentTime() {
        return new Footsteps(new Style(this), seconds).incident;
    }
}
