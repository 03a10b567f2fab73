package org.gaitscope.clinic.internal;

import java.nio.file.Path;
import org.gaitscope.formats.InputException;

/** A database that cannot be used just now, though nothing shows that it is damaged. A restore is no cure. */
public final class UnavailableException extends InputException {
    private static final long serialVersionUID = 1;

    public UnavailableException(Path file, String cause) {
        super(file, cause);
    }
}
