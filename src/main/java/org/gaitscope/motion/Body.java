package org.gaitscope.motion;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One person's joints over time. Immutable. */
public final class Body {
    private static final Track NOWHERE = Track.of(0, frame -> Vec3.MISSING);

    private final int frames;
    private final Map<Joint, Track> tracks = new EnumMap<>(Joint.class);

    /** By the joint's ordinal, for the loops over frames. */
    private final Track[] byJoint;

    /** Each is a median, and nearly every stage asks for the leg's. */
    private final Map<List<Joint>, Double> lengths = new ConcurrentHashMap<>();

    /** A joint that is never seen is left out. */
    public Body(int frames, Map<Joint, Track> tracks) {
        this.frames = frames;
        tracks.forEach((joint, track) -> {
            if (track.frames() != frames) {
                throw new IllegalArgumentException(joint + " has " + track.frames() + " frames, not " + frames);
            }
            if (!track.isEmpty()) {
                this.tracks.put(joint, track);
            }
        });
        byJoint = Stream.of(Joint.values())
                .map(joint -> this.tracks.getOrDefault(joint, NOWHERE))
                .toArray(Track[]::new);
    }

    public int frames() {
        return frames;
    }

    public Set<Joint> joints() {
        return Collections.unmodifiableSet(tracks.keySet());
    }

    public boolean has(Joint joint) {
        return tracks.containsKey(joint);
    }

    /** A joint that the body lacks is missing in every frame. */
    public Track track(Joint joint) {
        return byJoint[joint.ordinal()];
    }

    public Vec3 at(Joint joint, int frame) {
        return track(joint).at(frame);
    }

    public Vec3 segment(Joint from, Joint to, int frame) {
        return at(to, frame).minus(at(from, frame));
    }

    public Body mapTracks(int newFrames, BiFunction<Joint, Track, Track> change) {
        Map<Joint, Track> changed = new EnumMap<>(Joint.class);
        tracks.forEach((joint, track) -> changed.put(joint, change.apply(joint, track)));
        return new Body(newFrames, changed);
    }

    public Body map(UnaryOperator<Vec3> change) {
        return mapTracks(frames, (joint, track) -> track.map(change));
    }

    public Body only(Collection<Joint> kept) {
        Map<Joint, Track> some = new EnumMap<>(tracks);
        some.keySet().retainAll(kept);
        return new Body(frames, some);
    }

    /** Exchanges the left and right names; no point moves. */
    public Body withSidesSwapped() {
        Map<Joint, Track> swapped = new EnumMap<>(Joint.class);
        tracks.forEach((joint, track) -> swapped.put(joint.mirrored(), track));
        return new Body(frames, swapped);
    }

    /** Puts pelvis and neck midway between hips and shoulders wherever both are seen, as every source must agree on. */
    public Body withMidline() {
        Map<Joint, Track> all = new EnumMap<>(tracks);
        all.put(Joint.PELVIS, midline(Joint.LEFT_HIP, Joint.PELVIS));
        all.put(Joint.NECK, midline(Joint.LEFT_SHOULDER, Joint.NECK));
        return new Body(frames, all);
    }

    private Track midline(Joint left, Joint own) {
        Track a = track(left);
        Track b = track(left.mirrored());
        Track named = track(own);
        // A source's own midline joint sits elsewhere, so it is shifted to match; else it would jump in at each
        // dropout.
        Vec3 shift = Series.median(
                        frames, frame -> a.at(frame).midpoint(b.at(frame)).minus(named.at(frame)))
                .orElse(Vec3.ZERO);
        return Track.of(
                frames,
                frame ->
                        a.at(frame).midpoint(b.at(frame)).orElse(named.at(frame).plus(shift)));
    }

    /** The median length of a segment over the sides that have it, given its left joints; NaN if neither does. */
    public double length(Joint from, Joint to) {
        return lengths.computeIfAbsent(List.of(from, to), bone -> measure(from, to));
    }

    private double measure(Joint from, Joint to) {
        return Series.mean(
                Series.median(
                        Series.sample(frames, frame -> segment(from, to, frame).length())),
                Series.median(Series.sample(
                        frames,
                        frame -> segment(from.mirrored(), to.mirrored(), frame).length())));
    }

    /** Thigh plus shank, in the body's own units. */
    public double legLength() {
        return length(Joint.LEFT_HIP, Joint.LEFT_KNEE) + length(Joint.LEFT_KNEE, Joint.LEFT_ANKLE);
    }
}
