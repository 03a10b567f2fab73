package org.gaitscope.app.cli.models;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.gaitscope.app.cli.common.ReadFlags;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.formats.InputException;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Models;
import org.gaitscope.review.Reviewer;
import org.gaitscope.signs.Evidence;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that learns from the walks of a manifest. */
@SuppressWarnings("NullAway.Init")
abstract class ManifestCommand extends Subcommand {
    @Option(
            names = "--manifest",
            paramLabel = "FILE",
            required = true,
            description = "A CSV with the columns file, person and label.")
    Path manifest;

    @Mixin
    private ReadFlags flags = new ReadFlags();

    /** Measures the wanted rows. One unreadable file fails the command, after all such have been named. */
    void forEachWalk(Predicate<Manifest.Entry> wanted, boolean trimmed, BiConsumer<Manifest.Entry, Evidence> use)
            throws IOException {
        int failed = 0;
        for (Manifest.Entry entry :
                Manifest.read(manifest).stream().filter(wanted).toList()) {
            try {
                Recording recording = flags.open(this, entry.file()).recording();
                if (entry.interval() != null && entry.interval().startS() >= recording.durationS()) {
                    throw new InputException(
                            entry.file(),
                            "ends at " + Words.number(recording.durationS(), 2) + " s, before its row's start_s.");
                }
                Interval part = trimmed ? entry.interval() : null;
                Gait gait = Reviewer.measure(part == null ? recording : recording.trimmedTo(part), GaitOptions.NONE);
                use.accept(entry, Reviewer.starter().evidence(gait, List.of()));
            } catch (IOException e) {
                main.err.println(main.explain(e));
                failed++;
            }
        }
        if (failed > 0) {
            throw new InputException(
                    manifest, Words.count(failed, "recording") + " could not be read; correct or remove those rows.");
        }
    }

    Training training(Method method) throws IOException {
        Training training = Models.training(method);
        // A change is found against the walk around it.
        forEachWalk(
                entry -> true,
                method != Method.CHANGE,
                (entry, evidence) -> training.add(entry, evidence)
                        .ifPresent(why -> main.err.println(entry.file() + ": not learnt from. " + why)));
        return training;
    }
}
