package org.gaitscope.app.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.gaitscope.app.Failures;
import org.gaitscope.app.ui.Workstation;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.clinic.internal.LogFile;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.Progress;
import org.gaitscope.review.Models;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The program's entry. Without a command it opens the workstation. */
@Command(
        name = "gaitscope",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        description = "Clinical gait review. Decision support, not a diagnosis.")
public final class Main implements Callable<Integer> {
    private static final Map<String, Class<?>> COMMANDS = new TreeMap<>(Map.ofEntries(
            Map.entry("analyze", Analyze.class),
            Map.entry("simulate", Simulate.class),
            Map.entry("convert", Convert.class),
            Map.entry("train", Train.class),
            Map.entry("evaluate", Evaluate.class),
            Map.entry("study", Study.class),
            Map.entry("report", Report.class),
            Map.entry("record", RecordLive.class),
            Map.entry("attach", Attach.class),
            Map.entry("monitor", Watch.class),
            Map.entry("norms", BuildNorms.class),
            Map.entry("import", Import.class),
            Map.entry("sessions", ListSessions.class),
            Map.entry("patient", EditPatient.class),
            Map.entry("patients", ListPatients.class),
            Map.entry("move", Move.class),
            Map.entry("bin", Bin.class),
            Map.entry("merge", MergePatients.class),
            Map.entry("erase", Erase.class),
            Map.entry("alarms", ListAlarms.class),
            Map.entry("verdict", GiveVerdict.class),
            Map.entry("annotate", Annotate.class),
            Map.entry("export", Export.class),
            Map.entry("backup", Backup.class),
            Map.entry("restore", Restore.class),
            Map.entry("share", Share.class),
            Map.entry("login", Login.class),
            Map.entry("verify", Verify.class)));

    /** The version that the jar was built as. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "GaitScope "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    @Option(
            names = "--workspace",
            paramLabel = "DIR",
            scope = CommandLine.ScopeType.INHERIT,
            description =
                    "A folder, or postgresql://USER@HOST:PORT/DATABASE. Else GAITSCOPE_WORKSPACE, else the platform's data folder.")
    private @Nullable String workspace;

    @Option(names = "--debug", scope = CommandLine.ScopeType.INHERIT, description = "Show stack traces.")
    private boolean debug;

    @Parameters(paramLabel = "PATH", description = "Recordings to open in the workstation.")
    private List<Path> paths = new ArrayList<>();

    /** Lets a command that runs until it is stopped end with its own status. */
    final CompletableFuture<Integer> ended = new CompletableFuture<>();

    final PrintWriter out;
    final PrintWriter err;

    private @Nullable LogFile log;
    private boolean changed;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    private Main(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        // Reports draw with AWT, which must not look for a display; the libraries' own logs are not for users.
        System.setProperty("java.awt.headless", "true");
        System.setProperty("org.apache.commons.logging.Log", "org.apache.commons.logging.impl.NoOpLog");
        System.exit(run(
                new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        if (arguments.length > 0 && arguments[0].equals("analyze")) {
            Models.preload();
        }
        Main main = new Main(out, err);
        CommandLine line = new CommandLine(main);
        // Preparing every command would take a good part of a short analysis.
        Collection<String> needed =
                arguments.length > 0 && COMMANDS.containsKey(arguments[0]) ? List.of(arguments[0]) : COMMANDS.keySet();
        if (arguments.length > 0) {
            needed.forEach(name -> line.addSubcommand(name, COMMANDS.get(name)));
        }
        int status = line.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    err.println(main.explain(failure));
                    return 1;
                })
                .execute(arguments);
        if (main.changed && !main.folder().isShared()) {
            main.backUpChanges();
        }
        err.flush();
        if (out.checkError()) {
            err.println("The results could not be written to standard output.");
            status = 1;
        }
        if (main.log != null) {
            LoggerFactory.getLogger(Main.class)
                    .info(
                            "{} ended with status {}",
                            COMMANDS.get(line.getParseResult()
                                    .subcommand()
                                    .commandSpec()
                                    .name()),
                            status);
            main.log.close();
        }
        main.ended.complete(status);
        return status;
    }

    /** The whole command line, to be inspected and not run. */
    static CommandLine withEveryCommand() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        CommandLine line = new CommandLine(new Main(nowhere, nowhere));
        COMMANDS.forEach(line::addSubcommand);
        return line;
    }

    @Override
    public Integer call() {
        for (Path path : paths) {
            if (!Files.exists(path)) {
                err.println(path + ": there is no such command, file or folder. See gaitscope --help.");
                return 2;
            }
        }
        if (System.getProperty("os.name").equals("Linux")
                && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .map(System::getenv)
                        .allMatch(value -> value == null || value.isEmpty())) {
            err.println("The workstation needs a display. The commands in gaitscope --help work without one.");
            return 1;
        }
        Workstation.open(folder(), paths);
        return 0;
    }

    WorkspaceFolder folder() {
        try {
            return WorkspaceFolder.named(workspace);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage());
        }
    }

    /** For commands that change it, and may be the first. The day's copy follows when the command has ended. */
    Workspace openForWriting() throws IOException {
        Workspace opened = open();
        changed = true;
        return opened;
    }

    /** For commands that change what is there. */
    Workspace openExistingForWriting() throws IOException {
        Workspace opened = openExisting();
        changed = true;
        return opened;
    }

    private void backUpChanges() {
        try (Workspace workspace = Workspace.open(folder())) {
            backUp(workspace);
        } catch (IOException e) {
            err.println("The daily backup failed. " + explain(e));
        }
    }

    void backUp(Workspace opened) {
        try {
            new Backups(folder()).roll(opened, LocalDate.now(ZoneId.systemDefault()));
        } catch (IOException e) {
            err.println("The daily backup failed. " + explain(e));
        }
    }

    Workspace openExisting() throws IOException {
        if (!folder().wasUsed()) {
            throw new InputException(folder().title(), "holds no workspace.");
        }
        return open();
    }

    /** Writes nothing, not even a migration or the log, so it also works on a disk that is full or read-only. */
    Workspace snapshot() throws IOException {
        return Workspace.snapshot(folder());
    }

    /** Logs from here on, also why it failed. A command that does not open the workspace writes no log. */
    private Workspace open() throws IOException {
        try {
            return Workspace.open(folder());
        } finally {
            if (log == null && folder().exists()) {
                log = new LogFile(folder());
            }
        }
    }

    /** Prints each new activity once. */
    Progress progress() {
        AtomicReference<String> last = new AtomicReference<>("");
        return (share, doing) -> {
            if (!doing.equals(last.getAndSet(doing))) {
                err.println(doing);
            }
        };
    }

    String explain(Throwable failure) {
        if (log != null) {
            LoggerFactory.getLogger(Main.class).warn("A command met an error", failure);
        }
        if (debug) {
            failure.printStackTrace(err);
        }
        return Failures.explain(failure);
    }
}
