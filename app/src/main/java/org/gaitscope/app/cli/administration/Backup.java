package org.gaitscope.app.cli.administration;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gaitscope.app.cli.common.FilePassword;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.report.internal.Destinations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write the whole workspace to one file.")
@SuppressWarnings("NullAway.Init")
public final class Backup extends Subcommand {
    /** SQLite's driver unpacks its library before anything can be read. */
    private static final long DRIVER_BYTES = 4 << 20;

    @Parameters(paramLabel = "FILE")
    private Path file;

    @Option(names = "--protect", description = FilePassword.HELP)
    private boolean protect;

    @Override
    public Integer call() throws IOException {
        Destinations.checkOthers(file, main.folder());
        String password = protect ? FilePassword.toProtect(this) : null;
        makeRoomForTheDriver();
        try (Workspace workspace = openAnyhow()) {
            Backups.Outcome outcome = new Backups(main.folder(), password).save(workspace, file, main.progress());
            if (outcome.kept() != null) {
                main.err.println(
                        file + " held something that the new backup does not, and is kept as " + outcome.kept());
            }
            outcome.faults().forEach(main.err::println);
            return outcome.faults().isEmpty() ? 0 : 1;
        }
    }

    /** The system's folder for temporary files may be on the disk that has failed. */
    private void makeRoomForTheDriver() throws IOException {
        File usual = new File(System.getProperty("java.io.tmpdir"));
        Path beside = file.toAbsolutePath().getParent();
        if (beside != null && !(usual.canWrite() && usual.getUsableSpace() > DRIVER_BYTES)) {
            System.setProperty(
                    "org.sqlite.tmpdir", Files.createDirectories(beside).toString());
        }
    }

    /** An older workspace cannot be brought up to date on a disk that is full or read-only, but it can in memory. */
    private Workspace openAnyhow() throws IOException {
        try {
            return main.openExisting();
        } catch (IOException e) {
            if (main.folder().isShared() || !main.folder().exists()) {
                throw e;
            }
            return main.snapshot();
        }
    }
}
