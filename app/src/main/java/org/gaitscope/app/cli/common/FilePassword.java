package org.gaitscope.app.cli.common;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gaitscope.clinic.internal.safekeeping.OpenPgp;
import org.jspecify.annotations.Nullable;

/** The password of a protected backup or bundle. It is never an argument, since other users can see those. */
public final class FilePassword {
    public static final String VARIABLE = "GAITSCOPE_FILE_PASSWORD";
    public static final String HELP = "Encrypt it with the password in " + VARIABLE + ", or one that is asked for.";

    private FilePassword() {}

    /** Typed twice, since nothing opens the file after a slip. */
    public static String toProtect(Subcommand command) {
        String password = set().or(() -> typed("Password for the file: "))
                .orElseThrow(() -> command.wrongUsage("--protect needs a password: set " + VARIABLE + "."));
        if (set().isEmpty() && !typed("Once more: ").equals(Optional.of(password))) {
            throw command.wrongUsage("The two passwords differ. Nothing was written.");
        }
        return password;
    }

    /** Null if none of the files is protected, or there is no way to ask. */
    public static @Nullable String toOpen(List<Path> files) {
        return set().or(() -> files.stream().anyMatch(OpenPgp::isEncrypted)
                        ? typed("Password of the file: ")
                        : Optional.empty())
                .orElse(null);
    }

    private static Optional<String> set() {
        return Optional.ofNullable(System.getenv(VARIABLE)).filter(password -> !password.isEmpty());
    }

    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on the Java that is shipped.
    private static Optional<String> typed(String prompt) {
        return Optional.ofNullable(System.console())
                .map(console -> console.readPassword(prompt))
                .map(String::new)
                .filter(password -> !password.isEmpty());
    }
}
