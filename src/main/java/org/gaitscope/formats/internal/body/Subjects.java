package org.gaitscope.formats.internal.body;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.motion.Track;

/**
 * Sorts a file's points into the people who wore them. Laboratories tell people apart by a prefix, as in "Anna:LKNE" or
 * "Anna_LKNE", or not at all; and they may leave the prefix off some points, or store one marker in several parts.
 */
final class Subjects {
    /** As {@link Names#distinct} marks them. */
    private static final Pattern REPEAT = Pattern.compile("(?s)(.*) \\(repeat (\\d+)\\)");

    /** Two parts of one marker's path may overlap in this share of the later part's frames. Chosen by judgement. */
    private static final double MOST_OVERLAP = 0.1;

    /** Bounds the work on a damaged file whose labels are all alike. */
    private static final int MOST_COPIES = 50;

    private final Map<String, String> mapping;
    private final List<String> warnings;

    Subjects(Map<String, String> mapping, List<String> warnings) {
        this.mapping = mapping;
        this.warnings = warnings;
    }

    List<Map<String, Track>> among(Map<String, Track> points) {
        Map<String, Map<String, Track>> byPrefix = grouped(points, name -> upTo(name, ':'));
        adoptUnprefixed(byPrefix);
        List<Map<String, Track>> subjects = new ArrayList<>();
        for (Map<String, Track> group : byPrefix.values()) {
            byUnderscore(group).forEach(subject -> subjects.addAll(withoutRepeats(subject)));
        }
        return subjects;
    }

    private static String upTo(String name, char separator) {
        return name.substring(0, name.lastIndexOf(separator) + 1);
    }

    private static Map<String, Map<String, Track>> grouped(Map<String, Track> points, Function<String, String> key) {
        Map<String, Map<String, Track>> groups = new LinkedHashMap<>();
        points.forEach((name, track) -> groups.computeIfAbsent(key.apply(name), unused -> new LinkedHashMap<>())
                .put(name, track));
        return groups;
    }

    private Set<String> landmarks(Map<String, Track> points) {
        return new Landmarks(points, mapping).found();
    }

    /** Points without a prefix belong to the only person who has one, if they are what that person lacks. */
    private void adoptUnprefixed(Map<String, Map<String, Track>> byPrefix) {
        Map<String, Track> bare = byPrefix.get("");
        if (bare == null || byPrefix.size() == 1) {
            return;
        }
        List<Map<String, Track>> people = byPrefix.entrySet().stream()
                .filter(group -> !group.getKey().isEmpty())
                .map(Map.Entry::getValue)
                .filter(group -> !landmarks(group).isEmpty())
                .toList();
        if (people.size() == 1 && landmarks(bare).stream().noneMatch(landmarks(people.get(0))::contains)) {
            people.get(0).putAll(bare);
            byPrefix.remove("");
        }
    }

    /** An underscore is part of many names, so it ends a prefix only where the names mean nothing otherwise. */
    private List<Map<String, Track>> byUnderscore(Map<String, Track> points) {
        if (hasKnee(points)) {
            return List.of(points);
        }
        List<Map<String, Track>> people = grouped(points, name -> upTo(name, '_')).values().stream()
                .filter(this::hasKnee)
                .toList();
        return people.isEmpty() ? List.of(points) : people;
    }

    private boolean hasKnee(Map<String, Track> points) {
        return landmarks(points).stream().anyMatch(landmark -> landmark.contains("knee"));
    }

    /** The subject with its markers' parts joined, then whoever wore the same labels elsewhere at the same time. */
    private List<Map<String, Track>> withoutRepeats(Map<String, Track> points) {
        Map<String, Track> first = new LinkedHashMap<>(points);
        Map<String, Map<String, Track>> copies = new LinkedHashMap<>();
        points.forEach((name, track) -> {
            Matcher repeat = REPEAT.matcher(name);
            if (repeat.matches() && !track.isEmpty() && !mapping.containsKey(name)) {
                copies.computeIfAbsent(repeat.group(2), unused -> new LinkedHashMap<>())
                        .put(repeat.group(1), track);
            }
        });
        List<Map<String, Track>> subjects = new ArrayList<>(List.of(first));
        for (Map<String, Track> copy :
                copies.values().stream().limit(MOST_COPIES).toList()) {
            List<String> clashing = copy.entrySet().stream()
                    .filter(point -> clash(first.getOrDefault(point.getKey(), point.getValue()), point.getValue()))
                    .map(Map.Entry::getKey)
                    .toList();
            if (2 * clashing.size() > copy.size()
                    && hasKnee(copy)
                    && 2 * copy.size() > landmarks(first).size()) {
                subjects.add(copy);
                warnings.add("The same labels occur twice at different places, so they were taken for two people.");
            } else {
                join(first, copy, clashing);
            }
        }
        return subjects;
    }

    private void join(Map<String, Track> first, Map<String, Track> copy, List<String> clashing) {
        List<String> parts =
                copy.keySet().stream().filter(name -> !clashing.contains(name)).toList();
        copy.forEach((name, later) -> {
            if (parts.contains(name)) {
                first.merge(
                        name,
                        later,
                        (a, b) -> Track.of(a.frames(), frame -> a.at(frame).orElse(b.at(frame))));
            }
        });
        warn(first, parts, "Their parts were joined.");
        warn(
                first,
                clashing,
                "They are at different places at once, and the first of each was used. Check the labels.");
    }

    /** Only of the labels that the body is made from. */
    private void warn(Map<String, Track> points, List<String> names, String outcome) {
        Landmarks marks = new Landmarks(points, mapping);
        List<String> used =
                names.stream().filter(name -> marks.uses(points.get(name))).toList();
        if (!used.isEmpty()) {
            warnings.add("These labels occur twice: " + String.join(", ", used) + ". " + outcome);
        }
    }

    private static boolean clash(Track first, Track later) {
        long apart = IntStream.range(0, later.frames())
                .filter(frame -> first.at(frame).distance(later.at(frame)) > 0)
                .count();
        return apart
                > MOST_OVERLAP
                        * IntStream.range(0, later.frames()).filter(later::has).count();
    }
}
