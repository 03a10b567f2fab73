package org.gaitscope.app.cli.common;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.gaitscope.app.Failures;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.clinic.internal.LogFile;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.Progress;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** One run of the command line: its output, its workspace and its log. */
public abstract class Program {
    @Option(
            names = "--workspace",
            paramLabel = "DIR",
            scope = CommandLine.ScopeType.INHERIT,
            description =
                    "A folder, or postgresql://USER@HOST:PORT/DATABASE. Else GAITSCOPE_WORKSPACE, else the platform's data folder.")
    private @Nullable String workspace;

    @Option(names = "--debug", scope = CommandLine.ScopeType.INHERIT, description = "Show stack traces.")
    private boolean debug;

    /** Lets a command that runs until it is stopped end with its own status. */
    public final CompletableFuture<Integer> ended = new CompletableFuture<>();

    public final PrintWriter out;
    public final PrintWriter err;

    private @Nullable LogFile log;
    private boolean changed;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    protected Program(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Makes the day's copy and closes the log. Returns the status to exit with. */
    protected int end(int commandStatus) {
        if (changed && !folder().isShared()) {
            backUpChanges();
        }
        err.flush();
        int status = commandStatus;
        if (out.checkError()) {
            err.println("The results could not be written to standard output.");
            status = 1;
        }
        if (log != null) {
            Object command = spec.commandLine()
                    .getParseResult()
                    .subcommand()
                    .commandSpec()
                    .userObject();
            LoggerFactory.getLogger(Program.class).info("{} ended with status {}", command.getClass(), status);
            log.close();
        }
        ended.complete(status);
        return status;
    }

    public WorkspaceFolder folder() {
        try {
            return WorkspaceFolder.named(workspace);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage());
        }
    }

    /** For commands that change it, and may be the first. The day's copy follows when the command has ended. */
    public Workspace openForWriting() throws IOException {
        Workspace opened = open();
        changed = true;
        return opened;
    }

    /** For commands that change what is there. */
    public Workspace openExistingForWriting() throws IOException {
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

    public void backUp(Workspace opened) {
        try {
            new Backups(folder()).roll(opened, LocalDate.now(ZoneId.systemDefault()));
        } catch (IOException e) {
            err.println("The daily backup failed. " + explain(e));
        }
    }

    public Workspace openExisting() throws IOException {
        if (!folder().wasUsed()) {
            throw new InputException(folder().title(), "holds no workspace.");
        }
        return open();
    }

    /** Writes nothing, not even a migration or the log, so it also works on a disk that is full or read-only. */
    public Workspace snapshot() throws IOException {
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
    public Progress progress() {
        AtomicReference<String> last = new AtomicReference<>("");
        return (share, doing) -> {
            if (!doing.equals(last.getAndSet(doing))) {
                err.println(doing);
            }
        };
    }

    public String explain(Throwable failure) {
        if (log != null) {
            LoggerFactory.getLogger(Program.class).warn("A command met an error", failure);
        }
        if (debug) {
            failure.printStackTrace(err);
        }
        return Failures.explain(failure);
    }
}
