package org.gaitscope.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.gaitscope.formats.InputException;

/** Puts any failure into words for a user. */
public final class Failures {
    private Failures() {}

    public static String explain(Throwable failure) {
        if (failure instanceof UncheckedIOException unchecked) {
            return InputException.explain(requireNonNull(unchecked.getCause()));
        }
        if (failure instanceof IOException input) {
            return InputException.explain(input);
        }
        if (failure instanceof OutOfMemoryError) {
            return "There is not enough memory for this. Close other programs, or split the recording.";
        }
        return failure instanceof IllegalArgumentException && failure.getMessage() != null
                ? failure.getMessage()
                : "GaitScope met a fault of its own: " + failure;
    }
}
