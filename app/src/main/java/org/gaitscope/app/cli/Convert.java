package org.gaitscope.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.formats.Recordings;
import org.gaitscope.motion.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Write a recording as a CSV table of joints, in metres with z up, or in pixels.")
@SuppressWarnings("NullAway.Init")
final class Convert extends Subcommand {
    @Parameters(index = "0", paramLabel = "IN")
    private Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "Ends in .csv.")
    private Path out;

    @Mixin
    private ReadFlags flags = new ReadFlags();

    @Override
    public Integer call() throws IOException {
        requireCsv(this, out);
        if (Files.exists(out) && Files.isSameFile(in, out)) {
            throw wrongUsage("OUT is the same file as IN; the original would be lost.");
        }
        Recording recording = Recordings.open(
                        in, flags.options(this), main.folder().mappings())
                .recording();
        recording.warnings().forEach(warning -> main.err.println(in + ": " + warning));
        CsvWriter.write(recording, out);
        return 0;
    }

    static void requireCsv(Subcommand command, Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw command.wrongUsage(file + ": only .csv can be written.");
        }
    }
}
