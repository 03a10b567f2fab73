package org.gaitscope.app.cli.recordings;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.app.cli.common.ReadFlags;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.app.cli.common.WriteFlags;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.motion.Recording;
import org.gaitscope.report.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Write a recording, or its results, in the format that OUT's ending names.")
@SuppressWarnings("NullAway.Init")
public final class Convert extends Subcommand {
    @Parameters(index = "0", paramLabel = "IN")
    private Path in;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = ".csv, .c3d, .trc, .mot, .eaf, .json (FHIR), .png, .mp4, .pdf, .measures.csv or .curves.csv")
    private Path out;

    @Mixin
    private ReadFlags flags = new ReadFlags();

    @Mixin
    private WriteFlags writing = new WriteFlags();

    @Override
    public Integer call() throws IOException {
        Format format = Format.of(out)
                .orElseThrow(() -> wrongUsage(out + ": its ending names no format. See gaitscope convert --help."));
        spare(in, out, "OUT is the same file as IN; the original would be lost.");
        checkDestination(out);
        if (format == Format.CSV) {
            // A plain table keeps only the events that the file had.
            Recording recording = flags.open(this, in).recording();
            recording.warnings().forEach(warning -> main.err.println(in + ": " + warning));
            writeKeeping(out, draft -> CsvWriter.write(recording, draft));
        } else {
            writing.write(this, format, writing.dossier(this, flags, in), out);
        }
        return 0;
    }
}
