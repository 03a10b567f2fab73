package org.gaitscope.formats.internal.body;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;

/**
 * Puts right two markers of the legs or pelvis that bear each other's names.
 *
 * <p>It relies on two facts of any body: a marker is nearer to its neighbours on its own side than to those on the
 * other, and the heel is nearer to the ankle than the toe is. It assumes that a slip lasts for most of the recording,
 * so one of a few frames is left to the repair of tracking faults. Where several slips would explain the same shape it
 * only warns. A whole body with left and right exchanged has the right shape, and is not noticed here.
 *
 * <p>The thresholds come from adult proportions; they have no published source.
 */
final class MarkerSlips {
    /** A distance across the body is at least this many times the one along a side; least from hip to knee. */
    private static final double ACROSS_RATIO = 1.04;

    /** The toe is about twice as far from the ankle as the heel is; this ratio leaves room for markers on the instep. */
    private static final double TOE_RATIO = 1.3;

    /** Between its quartiles, a shank's length varies by less than this share, unless a camera guessed the points. */
    private static final double RIGID_SHARE = 0.04;

    private enum Pair {
        ASIS("asis", "front pelvis"),
        PSIS("psis", "back pelvis"),
        TROCHANTER("trochanter", "trochanter"),
        HIP("hip", "hip"),
        KNEE("knee", "knee"),
        ANKLE("ankle", "ankle"),
        HEEL("heel", "heel"),
        TOE("toe", "toe");

        final String landmark;
        final String words;

        Pair(String landmark, String words) {
            this.landmark = landmark;
            this.words = words;
        }
    }

    private record Link(Pair upper, Pair lower) {
        boolean joins(Pair pair) {
            return upper == pair || lower == pair;
        }
    }

    private static final List<Link> LINKS = List.of(
            new Link(Pair.ASIS, Pair.PSIS),
            new Link(Pair.ASIS, Pair.TROCHANTER),
            new Link(Pair.ASIS, Pair.KNEE),
            new Link(Pair.PSIS, Pair.KNEE),
            new Link(Pair.TROCHANTER, Pair.KNEE),
            new Link(Pair.HIP, Pair.KNEE),
            new Link(Pair.KNEE, Pair.ANKLE),
            new Link(Pair.ANKLE, Pair.HEEL),
            new Link(Pair.ANKLE, Pair.TOE),
            new Link(Pair.HEEL, Pair.TOE));

    private final Map<String, Track> points;
    private final Map<String, String> mapping;
    private final int frames;
    private final List<String> warnings = new ArrayList<>();
    private Landmarks marks;

    MarkerSlips(Map<String, Track> named, Map<String, String> mapping, int frames) {
        this.points = new LinkedHashMap<>(named);
        this.mapping = mapping;
        this.frames = frames;
        marks = new Landmarks(points, mapping);
        if (hasRigidShank()) {
            repairSides();
            Stream.of(Side.values()).forEach(this::repairFoot);
        }
    }

    /** The points under their right names. */
    Map<String, Track> points() {
        return points;
    }

    Landmarks landmarks() {
        return marks;
    }

    List<String> warnings() {
        return warnings;
    }

    private void repairSides() {
        Set<Pair> repaired = EnumSet.noneOf(Pair.class);
        Optional<Pair> slip = exchangedPair();
        while (slip.isPresent() && repaired.add(slip.get())) {
            exchange(track(slip.get(), Side.LEFT), track(slip.get(), Side.RIGHT));
            warnings.add(repaired("The left and right " + slip.get().words));
            slip = exchangedPair();
        }
        crossedLinks().stream()
                .findFirst()
                .ifPresent(link -> warnings.add("The " + link.upper.words + " and " + link.lower.words
                        + " markers seem to disagree about left and right, and it is not certain which are wrong."
                        + " Check their labels before relying on the measures."));
    }

    /** The pair that all its neighbours contradict, if no other is contradicted as often. */
    private Optional<Pair> exchangedPair() {
        List<Link> crossed = crossedLinks();
        if (crossed.isEmpty()) {
            return Optional.empty();
        }
        List<Link> straight =
                LINKS.stream().filter(link -> across(link) > ACROSS_RATIO).toList();
        List<Pair> suspects = Stream.of(Pair.values())
                .filter(pair -> count(crossed, pair) > 0 && count(straight, pair) == 0)
                .filter(pair -> count(crossed, pair) > 1 || crossed.size() == 1)
                .toList();
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        Pair likeliest = Collections.max(suspects, Comparator.comparingLong(pair -> count(crossed, pair)));
        boolean tied = suspects.stream()
                .anyMatch(pair -> pair != likeliest && count(crossed, pair) == count(crossed, likeliest));
        return tied ? Optional.empty() : Optional.of(likeliest);
    }

    private static long count(List<Link> links, Pair pair) {
        return links.stream().filter(link -> link.joins(pair)).count();
    }

    private List<Link> crossedLinks() {
        return LINKS.stream().filter(link -> across(link) < 1 / ACROSS_RATIO).toList();
    }

    /** The link's length from one side to the other, over its length along a side; NaN if a marker is missing. */
    private double across(Link link) {
        double along = 0;
        double across = 0;
        for (Side side : Side.values()) {
            along += Series.median(distances(track(link.upper, side), track(link.lower, side)));
            across += Series.median(distances(track(link.upper, side), track(link.lower, side.other())));
        }
        return across / along;
    }

    private void repairFoot(Side side) {
        Track ankle = track(Pair.ANKLE, side);
        Track heel = track(Pair.HEEL, side);
        Track toe = track(Pair.TOE, side);
        if (Series.median(distances(ankle, heel)) > TOE_RATIO * Series.median(distances(ankle, toe))) {
            exchange(heel, toe);
            warnings.add(repaired("The " + side.id() + " heel and toe"));
        }
    }

    /** Under either name, since the knees or ankles may be the exchanged pair. */
    private boolean hasRigidShank() {
        return Stream.of(Side.values())
                .flatMap(knee -> Stream.of(Side.values())
                        .map(ankle -> distances(track(Pair.KNEE, knee), track(Pair.ANKLE, ankle))))
                .anyMatch(lengths -> Series.percentile(lengths, 75) - Series.percentile(lengths, 25)
                        < RIGID_SHARE * Series.median(lengths));
    }

    private void exchange(Track first, Track second) {
        Map<Track, Track> partners = Map.of(first, second, second, first);
        points.replaceAll((name, track) -> partners.getOrDefault(track, track));
        marks = new Landmarks(points, mapping);
    }

    private static String repaired(String markers) {
        return markers
                + " markers bear each other's names in the file, as the body's shape shows. They have been put right.";
    }

    private Track track(Pair pair, Side side) {
        return marks.get(side, pair.landmark);
    }

    private double[] distances(Track from, Track to) {
        return Series.sample(frames, frame -> from.at(frame).distance(to.at(frame)));
    }
}
