package org.gaitscope.motion;

/** Where a recording came from. A simulated one says so wherever it shows. */
public record Source(String format, Sensor sensor, boolean simulated) {}
