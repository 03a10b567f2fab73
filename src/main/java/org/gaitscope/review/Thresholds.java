package org.gaitscope.review;

/** From which probability a finding is an alarm; below it, it is a notice. */
public record Thresholds(double health, double lesion) {
    public static final Thresholds USUAL = new Thresholds(0.75, 0.85);
}
