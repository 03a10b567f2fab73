package org.gaitscope.formats.internal.body;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * One person's points, sorted by the anatomical landmark that each name stands for in resources/marker-sets.json.
 *
 * <p>The user's mapping comes first, then the set that explains most names, then the other sets. Only names are looked
 * at, so a name that another laboratory uses for another place goes unnoticed. {@link MarkerSlips} checks the labels.
 */
public final class Landmarks {
    /** A prefix begins more than this share of the names, and more than the next in number. Chosen by judgement. */
    private static final double PREFIX_SHARE = 0.7;

    private static final int PREFIX_NAMES = 5;

    /** The words that a prefix may have, as in "Skeleton_001_". */
    private static final int MOST_PREFIX_WORDS = 4;

    private static final Pattern WORD_END = Pattern.compile("[\\s_./]");

    /** Kinovea numbers the points of each drawing, so a single one is "Left Hip/0/". */
    private static final Pattern KINOVEA_INDEX = Pattern.compile("/0/?$");

    /** Landmarks, each with its names in order of preference. A set that stands alone gives common words other meanings. */
    private record MarkerSet(String name, boolean alone, Map<String, String> midline, Map<String, String> paired) {
        Spellings spellings() {
            Map<String, List<String>> keys = new HashMap<>();
            midline.forEach((landmark, aliases) -> keys.put(landmark, List.of(aliases.split(" "))));
            for (Side side : Side.values()) {
                String letter = side.id().substring(0, 1);
                paired.forEach((landmark, aliases) -> keys.put(
                        side.id() + "_" + landmark,
                        Stream.of(aliases.split(" "))
                                .flatMap(alias ->
                                        Stream.of(letter + alias, side.id() + alias, alias + side.id(), alias + letter))
                                .toList()));
            }
            return new Spellings(alone, keys);
        }
    }

    /** Every key that stands for each of a set's landmarks. */
    private record Spellings(boolean alone, Map<String, List<String>> keys) {
        Map<String, List<String>> match(Map<String, String> namesByKey) {
            Map<String, List<String>> found = new HashMap<>(2 * keys.size());
            keys.forEach((landmark, own) -> {
                for (String key : own) {
                    String name = namesByKey.get(key);
                    if (name != null) {
                        found.computeIfAbsent(landmark, first -> new ArrayList<>())
                                .add(name);
                    }
                }
            });
            return found;
        }
    }

    private static final List<Spellings> SETS = Stream.of(Json.shipped("marker-sets.json", MarkerSet[].class))
            .map(MarkerSet::spellings)
            .toList();
    private static final Track ABSENT = Track.of(0, frame -> Vec3.MISSING);

    private final Map<String, List<Track>> tracks = new HashMap<>();

    Landmarks(Map<String, Track> points, Map<String, String> mapping) {
        Map<String, String> namesByKey = new HashMap<>();
        String prefix = sharedPrefix(points.keySet());
        points.forEach((name, track) -> {
            if (!track.isEmpty()) {
                String own = KINOVEA_INDEX.matcher(Names.withoutSubject(name)).replaceFirst("");
                namesByKey.putIfAbsent(Names.key(own.startsWith(prefix) ? own.substring(prefix.length()) : own), name);
            }
        });
        mapping.forEach((name, landmark) -> points.forEach((own, track) -> {
            if (Names.key(Names.withoutSubject(own)).equals(Names.key(Names.withoutSubject(name)))) {
                tracks.put(landmark, List.of(track));
                namesByKey.values().remove(own);
            }
        }));
        List<Spellings> ranked = SETS.stream()
                .map(set -> Map.entry(set, -set.match(namesByKey).size()))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        // Laboratories mix sets, so the others fill in what the best one lacks.
        for (Spellings set : ranked) {
            if (set.equals(ranked.get(0)) || !(set.alone || ranked.get(0).alone)) {
                set.match(namesByKey).forEach((landmark, names) -> {
                    List<Track> found = names.stream()
                            .map(points::get)
                            .filter(Objects::nonNull)
                            .toList();
                    if (tracks.putIfAbsent(landmark, found) == null) {
                        namesByKey.values().removeAll(names);
                    }
                });
            }
        }
    }

    /** The longest run of words that nearly all names begin with, such as "Patient01_" or "Bip01 ". */
    private static String sharedPrefix(Set<String> names) {
        Map<String, Long> counts = names.stream()
                .map(Names::withoutSubject)
                .flatMap(name -> WORD_END.matcher(name)
                        .results()
                        .limit(MOST_PREFIX_WORDS)
                        .map(end -> name.substring(0, end.end())))
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        return counts.entrySet().stream()
                .filter(entry -> entry.getValue() > Math.max(PREFIX_NAMES, PREFIX_SHARE * names.size()))
                .map(Map.Entry::getKey)
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    /** Every name that a mapping may point to. */
    public static SortedSet<String> known() {
        SortedSet<String> known = new TreeSet<>();
        SETS.forEach(set -> known.addAll(set.keys.keySet()));
        return known;
    }

    /**
     * Stands in for a pelvis marker that was never seen, with its partner's mirror image across the other pair.
     *
     * @return what to tell the user
     */
    List<String> completePelvis() {
        List<String> absent = Stream.of("left_asis", "right_asis", "left_psis", "right_psis")
                .filter(landmark -> !has(landmark))
                .toList();
        if (absent.size() != 1 || (absent.get(0).endsWith("psis") && has("sacrum"))) {
            return List.of();
        }
        Side side = absent.get(0).startsWith("left") ? Side.LEFT : Side.RIGHT;
        boolean front = absent.get(0).endsWith("asis");
        Track partner = get(side.other(), front ? "asis" : "psis");
        Track left = get(Side.LEFT, front ? "psis" : "asis");
        Track right = get(Side.RIGHT, front ? "psis" : "asis");
        tracks.put(absent.get(0), List.of(Track.of(partner.frames(), frame -> {
            Vec3 across = left.at(frame).minus(right.at(frame)).unit();
            Vec3 fromMiddle = partner.at(frame).minus(left.at(frame).midpoint(right.at(frame)));
            return partner.at(frame).plus(across, -2 * fromMiddle.dot(across));
        })));
        return List.of("The " + side.id() + (front ? " ASIS" : " PSIS")
                + " marker is empty or absent, so it was placed from the other three on the pelvis."
                + " Hip positions and angles are less exact.");
    }

    Set<String> found() {
        return Set.copyOf(tracks.keySet());
    }

    boolean uses(@Nullable Track track) {
        return track != null && tracks.values().stream().anyMatch(each -> each.contains(track));
    }

    /** Whether either side has a landmark that a joint such as "hip" is placed from. */
    boolean places(String joint) {
        Stream<String> others = joint.equals("hip") ? Stream.of("asis", "trochanter") : Stream.empty();
        return Stream.concat(Stream.of(joint, joint + "_centre"), others)
                .anyMatch(landmark -> has("left_" + landmark) || has("right_" + landmark));
    }

    boolean has(String landmark) {
        return tracks.containsKey(landmark);
    }

    Track get(String landmark) {
        return all(landmark).stream().findFirst().orElse(ABSENT);
    }

    Track get(Side side, String landmark) {
        return get(side.id() + "_" + landmark);
    }

    List<Track> all(String landmark) {
        return tracks.getOrDefault(landmark, List.of());
    }
}
