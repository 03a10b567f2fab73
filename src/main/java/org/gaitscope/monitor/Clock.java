package org.gaitscope.monitor;

import java.time.Duration;
import java.time.Instant;

/** The monitor's time, which a test can set. */
interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public Duration elapsed() {
            return Duration.ofNanos(System.nanoTime());
        }
    };

    Instant now();

    /** Since any fixed moment. It runs on evenly when the time of day is changed. */
    Duration elapsed();
}
