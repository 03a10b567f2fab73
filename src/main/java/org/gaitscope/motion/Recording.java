package org.gaitscope.motion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One person as recorded, before any cleaning. Immutable. The body is in metres with z up and the floor at 0, or, from
 * a {@link Sensor#CAMERA}, in pixels with y down and z 0. A {@link Sensor#WEARABLE} has channels and no joints.
 */
public final class Recording {
    /** What the user is told where {@link Source#fromClusters()} holds. Decide on that, not on this text. */
    public static final String FROM_CLUSTERS =
            "This marker set has no knee markers, so joints were estimated from how its clusters move; angles are approximate.";

    private final Source source;
    private final double[] timesS;
    private final Body body;
    private final Body lifted;
    private final Channels channels;
    private final List<FootEvent> events;
    private final List<String> warnings;
    private final @Nullable Filming filming;
    private final double rateHz;

    /** Times start at 0 and rise. Events are those stored with the recording. */
    public Recording(Source source, double[] timesS, Body body, List<FootEvent> events, List<String> warnings) {
        this(source, timesS.clone(), body, new Body(timesS.length, Map.of()), Channels.NONE, events, warnings, null);
    }

    private Recording(
            Source source,
            double[] timesS,
            Body body,
            Body lifted,
            Channels channels,
            List<FootEvent> events,
            List<String> warnings,
            @Nullable Filming filming) {
        if (timesS.length == 0 || timesS.length != body.frames() || timesS.length != lifted.frames()) {
            throw new IllegalArgumentException("A recording needs frames, and one time for each");
        }
        this.source = source;
        this.timesS = timesS;
        this.body = body;
        this.lifted = lifted;
        this.filming = filming;
        this.channels = channels;
        this.events = events.stream()
                .sorted(Comparator.comparingDouble(FootEvent::timeS))
                .toList();
        this.warnings = List.copyOf(warnings);
        this.rateHz = usualRate(timesS, source.sensor() == Sensor.WEARABLE ? 4 : 1.6);
    }

    public static Recording ofChannels(
            String format, boolean simulated, double[] timesS, Channels channels, List<String> warnings) {
        Body none = new Body(timesS.length, Map.of());
        return new Recording(
                new Source(format, Sensor.WEARABLE, simulated),
                timesS.clone(),
                none,
                none,
                channels,
                List.of(),
                warnings,
                null);
    }

    /** Averages the ordinary steps, since times are often rounded to milliseconds and a median would keep that error. */
    private static double usualRate(double[] timesS, double longestSteps) {
        double[] steps = Series.of(timesS.length - 1, i -> timesS[i + 1] - timesS[i]);
        double median = Series.median(Series.sample(steps.length, i -> steps[i]));
        double usual =
                Series.mean(Series.of(steps.length, i -> steps[i] < longestSteps * median ? steps[i] : Double.NaN));
        return usual > 0 ? 1 / usual : 30;
    }

    public Source source() {
        return source;
    }

    public Body body() {
        return body;
    }

    /** A pose model's 3D estimate of a picture's body, in metres from the pelvis: x right, y away, z up. Else it has no joints. */
    public Body lifted() {
        return lifted;
    }

    public Channels channels() {
        return channels;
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

    public double[] timesS() {
        return timesS.clone();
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

    public boolean isWearable() {
        return source.sensor() == Sensor.WEARABLE;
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

    /** The picture's size, if it is known; a table of keypoints seldom says. */
    public Optional<Lens> lens() {
        return filming().map(Filming::lens);
    }

    /** Present whenever {@link #lens} is. */
    public Optional<Filming> filming() {
        return Optional.ofNullable(filming);
    }

    public Recording withLens(Lens changed) {
        return withFilming(Filming.through(changed));
    }

    public Recording withFilming(Filming changed) {
        return new Recording(source, timesS, body, lifted, channels, events, warnings, changed);
    }

    public Recording withSource(Source changed) {
        return new Recording(changed, timesS, body, lifted, channels, events, warnings, filming);
    }

    public Recording withBody(Body changed) {
        return new Recording(source, timesS, changed, lifted, channels, events, warnings, filming);
    }

    public Recording withLifted(Body changed) {
        return new Recording(source, timesS, body, changed, channels, events, warnings, filming);
    }

    public Recording withEvents(List<FootEvent> changed) {
        return new Recording(source, timesS, body, lifted, channels, changed, warnings, filming);
    }

    public Recording withWarning(String warning) {
        return new Recording(
                source,
                timesS,
                body,
                lifted,
                channels,
                events,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                filming);
    }

    /** In real time, where the source ran in slow motion by this factor. */
    public Recording faster(double factor) {
        return retimed(timeS -> timeS / factor);
    }

    /** On another clock, which must start at 0 and rise too. */
    public Recording retimed(DoubleUnaryOperator clock) {
        return new Recording(
                source,
                Series.of(frames(), frame -> clock.applyAsDouble(timesS[frame])),
                body,
                lifted,
                channels,
                events.stream()
                        .map(event -> event.at(clock.applyAsDouble(event.timeS())))
                        .toList(),
                warnings,
                filming);
    }

    /** For a source that named the sides wrongly. */
    public Recording withSidesSwapped() {
        return new Recording(
                source,
                timesS,
                body.withSidesSwapped(),
                lifted.withSidesSwapped(),
                channels.withSidesSwapped(),
                events.stream()
                        .map(event -> new FootEvent(event.type(), event.side().other(), event.timeS()))
                        .toList(),
                warnings,
                filming);
    }

    /** The same walk by the walker's mirror image: a right limp becomes a left one. */
    public Recording mirrored() {
        UnaryOperator<Vec3> flip = point -> new Vec3(-point.x(), point.y(), point.z());
        double widthPx = filming == null ? 0 : filming.lens().widthPx();
        return (filming == null ? this : withFilming(filming.mirrored()))
                .withBody(body.map(point -> flip.apply(point).plus(Vec3.X, widthPx)))
                .withLifted(lifted.map(flip))
                .withSidesSwapped();
    }

    /** Blanks everything outside an interval. Times stay as they are, so annotations keep their place. */
    public Recording trimmedTo(Interval kept) {
        return picked(timesS, Series.of(frames(), frame -> kept.contains(timesS[frame]) ? frame : -1))
                .withEvents(events.stream()
                        .filter(event -> kept.contains(event.timeS()))
                        .toList());
    }

    /** The recording at an even rate. Where the source skipped frames, they are missing. */
    public Recording resampled(double newRateHz) {
        double[] times = Series.of((int) Math.floor(durationS() * newRateHz + 0.25) + 1, frame -> frame / newRateHz);
        return picked(times, Series.of(times.length, frame -> {
            double place = frameAt(times[frame]);
            double offS = Math.abs(timesS[(int) Math.round(place)] - times[frame]);
            return offS > (isWearable() ? 3 : 1.01) / rateHz ? -1 : offS < 0.03 / rateHz ? Math.rint(place) : place;
        }));
    }

    /** On a clock by which its first frame comes this much later; what falls before 0 is dropped. */
    public Recording delayed(double seconds) {
        double[] times = Series.of((int) Math.max(1, (durationS() + seconds) * rateHz + 1), frame -> frame / rateHz);
        return picked(
                        times,
                        Series.of(times.length, frame -> times[frame] < seconds ? -1 : frameAt(times[frame] - seconds)))
                .withEvents(List.of());
    }

    /** Each new frame from a fractional place among the old ones; -1 leaves it missing. */
    private Recording picked(double[] times, double[] places) {
        boolean same = places.length == frames()
                && IntStream.range(0, places.length).allMatch(frame -> places[frame] == frame);
        BiFunction<Joint, Track, Track> pick =
                (joint, track) -> same ? track : Track.of(times.length, frame -> track.between(places[frame]));
        return new Recording(
                source,
                times,
                body.mapTracks(times.length, pick),
                lifted.mapTracks(times.length, pick),
                channels.map(series -> Series.of(times.length, frame -> Series.at(series, places[frame]))),
                events,
                warnings,
                filming == null ? null : filming.picked(places));
    }
}
