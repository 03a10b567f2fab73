package org.gaitscope.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has: the program it runs in, and a way to call a value wrong usage. */
// Picocli fills in the annotated fields before it calls a command.
@SuppressWarnings("NullAway.Init")
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Spec
    private CommandSpec spec;

    ParameterException wrongUsage(@Nullable String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    /** Writing a result over the file that it is made from is wrong usage. */
    void spare(Path input, Path output, String message) throws IOException {
        if (Files.exists(output) && Files.isSameFile(input, output)) {
            throw wrongUsage(message);
        }
    }

    /** Builds something from the options; if it refuses them, that is wrong usage. */
    <T> T checked(Supplier<T> fromOptions) {
        try {
            return fromOptions.get();
        } catch (IllegalArgumentException e) {
            throw wrongUsage(e.getMessage());
        }
    }
}
