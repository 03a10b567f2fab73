package org.gaitscope.motion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One person as recorded, before any cleaning. Immutable. The body is in metres with z up and the floor at 0, or, from
 * a {@link Sensor#CAMERA}, in pixels with y down and z 0.
 */
public final class Recording {
    private final Source source;
    private final double[] timesS;
    private final Body body;
    private final List<FootEvent> events;
    private final List<String> warnings;
    private final double rateHz;

    /** Times start at 0 and rise. Events are those stored with the recording. */
    public Recording(Source source, double[] timesS, Body body, List<FootEvent> events, List<String> warnings) {
        if (timesS.length == 0 || timesS.length != body.frames()) {
            throw new IllegalArgumentException("A recording needs frames, and one time for each");
        }
        this.source = source;
        this.timesS = timesS.clone();
        this.body = body;
        this.events = events.stream()
                .sorted(Comparator.comparingDouble(FootEvent::timeS))
                .toList();
        this.warnings = List.copyOf(warnings);
        this.rateHz = usualRate(timesS);
    }

    /** Averages the ordinary steps, since times are often rounded to milliseconds and a median would keep that error. */
    private static double usualRate(double[] timesS) {
        double[] steps = Series.of(timesS.length - 1, i -> timesS[i + 1] - timesS[i]);
        double median = Series.median(steps);
        double usual = Series.mean(Series.of(steps.length, i -> steps[i] < 1.6 * median ? steps[i] : Double.NaN));
        return usual > 0 ? 1 / usual : 30;
    }

    public Source source() {
        return source;
    }

    public Body body() {
        return body;
    }

    public List<FootEvent> events() {
        return events;
    }

    public List<String> warnings() {
        return warnings;
    }

    public int frames() {
        return timesS.length;
    }

    public double timeS(int frame) {
        return timesS[frame];
    }

    public double durationS() {
        return timesS[timesS.length - 1];
    }

    public double rateHz() {
        return rateHz;
    }

    public boolean isImage() {
        return source.sensor() == Sensor.CAMERA;
    }

    /** The fractional frame at a time, held inside the recording. */
    public double frameAt(double timeS) {
        int found = Arrays.binarySearch(timesS, timeS);
        int after = -found - 1;
        if (found >= 0 || after == 0 || after == frames()) {
            return found >= 0 ? found : Math.max(0, after - 1);
        }
        return after - (timesS[after] - timeS) / (timesS[after] - timesS[after - 1]);
    }

    public Recording withBody(Body changed) {
        return new Recording(source, timesS, changed, events, warnings);
    }

    public Recording withEvents(List<FootEvent> changed) {
        return new Recording(source, timesS, body, changed, warnings);
    }

    /** For a source that named the sides wrongly. */
    public Recording withSidesSwapped() {
        return withBody(body.withSidesSwapped())
                .withEvents(events.stream()
                        .map(event -> new FootEvent(event.type(), event.side().other(), event.timeS()))
                        .toList());
    }

    /** The same walk by the walker's mirror image: a right limp becomes a left one. */
    public Recording mirrored() {
        return withBody(body.map(point -> new Vec3(-point.x(), point.y(), point.z())))
                .withSidesSwapped();
    }

    /** Blanks everything outside an interval. Times stay as they are, so annotations keep their place. */
    public Recording trimmedTo(Interval kept) {
        return withBody(body.mapTracks(
                        frames(),
                        (joint, track) -> Track.of(
                                frames(), frame -> kept.contains(timesS[frame]) ? track.at(frame) : Vec3.MISSING)))
                .withEvents(events.stream()
                        .filter(event -> kept.contains(event.timeS()))
                        .toList());
    }

    /** The recording at an even rate. Where the source skipped frames, they are missing. */
    public Recording resampled(double newRateHz) {
        double[] times = Series.of((int) Math.floor(durationS() * newRateHz + 0.25) + 1, frame -> frame / newRateHz);
        double[] places = Series.of(times.length, frame -> {
            double place = frameAt(times[frame]);
            double offS = Math.abs(timesS[(int) Math.round(place)] - times[frame]);
            return offS > 1.01 / rateHz ? -1 : offS < 0.03 / rateHz ? Math.rint(place) : place;
        });
        Body even = body.mapTracks(
                times.length, (joint, track) -> Track.of(times.length, frame -> track.between(places[frame])));
        return new Recording(source, times, even, events, warnings);
    }
}
