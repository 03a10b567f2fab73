package org.gaitscope.motion;

/** A stretch of a recording, in seconds from its first frame. */
public record Interval(double startS, double endS) {
    public Interval {
        if (!Double.isFinite(startS) || !Double.isFinite(endS) || endS < startS) {
            throw new IllegalArgumentException("An interval cannot run from " + startS + " s to " + endS + " s");
        }
    }

    public double durationS() {
        return endS - startS;
    }

    public double middleS() {
        return (startS + endS) / 2;
    }

    public boolean contains(double timeS) {
        return timeS >= startS && timeS <= endS;
    }

    public boolean overlaps(Interval other) {
        return startS < other.endS && other.startS < endS;
    }

    public Interval widened(double seconds) {
        return new Interval(startS - seconds, endS + seconds);
    }
}
