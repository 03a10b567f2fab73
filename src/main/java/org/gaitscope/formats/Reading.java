package org.gaitscope.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gaitscope.formats.internal.body.WalkerChoice;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Vec3;

/**
 * A recording, and how it was got out of its file.
 *
 * @param assumptions what the file left unsaid and was worked out, as sentences
 * @param people everyone in the file, the one who walks most first, each as one upright pose for the user to choose from
 * @param parts the recordings that the same folder or zip holds
 * @param names the file's own point names
 * @param options what it was read with
 */
public record Reading(
        Recording recording,
        ReadOptions options,
        List<String> assumptions,
        List<Map<Joint, Vec3>> people,
        List<String> parts,
        List<String> names) {

    /** Takes the person that the options ask for, else the likeliest patient. */
    public static Reading among(Path file, List<Recording> people, ReadOptions options, List<String> assumptions)
            throws InputException {
        List<Recording> ranked = WalkerChoice.ranked(people, Recording::body);
        WalkerChoice choice = WalkerChoice.among(
                file, options, ranked.stream().map(Recording::body).toList());
        Recording recording = ranked.get(choice.index());
        return ranked.size() == 1
                ? new Reading(recording, options, assumptions, List.of(), List.of(), List.of())
                : new Reading(
                        recording.withWarning(choice.warning()),
                        options,
                        assumptions,
                        ranked.stream()
                                .map(each -> WalkerChoice.portrait(each.body(), each.isImage()))
                                .toList(),
                        List.of(),
                        List.of());
    }
}
