package org.gaitscope.signs;

import java.util.LinkedHashMap;
import java.util.function.Predicate;
import java.util.Collections;
import java.util.stream.Collectors;
import org.gaitscope.gait.Gait;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gaitscope.motion.Side;
import java.util.stream.Stream;
import java.util.TreeMap;
/**
 * The signs of one walk.
 *
 * @param present marked ones first
 * @param notLookedFor why each of the rest could not be looked for
 * @param population whose walks the usual ranges come from
 */
public record Signs(List<Sign> present, Map<Sign.Id, String> notLookedFor, String population) {
    public Signs {
        present = List.copyOf(present);
        notLookedFor = Collections.unmodifiableMap(new TreeMap<>(notLookedFor));
    }

    /** Of a walk's steady strides. Ask only of a gait that can be judged; it does not check the tracking. */
    public static Signs of(Gait gait) {
        return new Examination(gait, SignNorms.shipped()).signs();
    }

    /** For a recording in which none can be looked for. */
    public static Signs none(String why) {
        return new Signs(List.of(), Stream.of(Sign.Id.values()).collect(Collectors.toMap(id -> id, id -> why)), "");
    }

    /** Those that were looked for, found or not. */
    public List<Sign.Id> checked() {
        return Stream.of(Sign.Id.values()).filter(id -> !notLookedFor.containsKey(id)).toList();
    }

    public Optional<Sign> find(Sign.Id id) {
        return present.stream().filter(sign -> sign.id() == id).findFirst();
    }

    /** Where that side alone shows it, or much more than the other. */
    public Optional<Sign> on(Side side, Sign.Id id) {
        return present.stream().filter(sign -> sign.id() == id && sign.side() == side).findFirst();
    }

/** As a reader is told of them: each cause once, with the signs that it hid. */
    public List<String> omissions() {
        Map<String, String> byCause = new LinkedHashMap<>();
        notLookedFor.forEach((id, why) -> byCause.merge(why, id.title(), (some, more) -> some + ", " + more));
        return byCause.entrySet().stream().map(each -> "Not looked for, as " + each.getKey() + ": " + each.getValue() + ".").toList();
    }

    public Signs only(Predicate<Sign> kept) {
        return new Signs(present.stream().filter(kept).toList(), notLookedFor, population);
    }

/** So many signs are looked for that one healthy walk in ten shows a mild one. Slowness is never put down to that. */
    public boolean areUnremarkable() {
        return present.size() <= 1 && present.stream().noneMatch(sign -> sign.isMarked() || sign.id().isOfPace());
    }
}
