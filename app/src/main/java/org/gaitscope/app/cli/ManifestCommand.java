package org.gaitscope.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.Gait;
import org.gaitscope.health.HealthTraining;
import org.gaitscope.learning.Manifest;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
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
    private Path manifest;

    @Mixin
    private ReadFlags flags = new ReadFlags();

    /** Measures the wanted rows. One unreadable file fails the command, after all such have been named. */
    void forEachWalk(Predicate<Manifest.Entry> wanted, BiConsumer<Manifest.Entry, Gait> use) throws IOException {
        ReadOptions options = flags.options(this);
        List<Map<String, String>> mappings = main.folder().mappings();
        int failed = 0;
        for (Manifest.Entry entry :
                Manifest.read(manifest).stream().filter(wanted).toList()) {
            try {
                Recording recording =
                        Recordings.open(entry.file(), options, mappings).recording();
                Interval part = entry.interval();
                use.accept(entry, Gait.of(part == null ? recording : recording.trimmedTo(part)));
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

    HealthTraining healthWalks(String method) throws IOException {
        if (!method.equalsIgnoreCase("health")) {
            throw wrongUsage("This version trains and scores the method health only, not \"" + method + "\".");
        }
        HealthTraining training = new HealthTraining();
        forEachWalk(
                entry -> true,
                (entry, gait) -> training.add(entry, gait)
                        .ifPresent(why -> main.err.println(entry.file() + ": not learnt from. " + why)));
        return training;
    }
}
