package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.formats.InputException;

/** The patient whom an import was meant for went while it ran. */
public final class PatientGoneException extends InputException {
    private static final long serialVersionUID = 1;

    private final String uid;

    public PatientGoneException(Path file, String uid) {
        super(file, "was not imported: its patient was erased meanwhile, or a backup without them was restored.");
        this.uid = uid;
    }

    public boolean wasErased(Storage storage) throws IOException {
        return storage.database().number("SELECT count(*) FROM erased WHERE mark = ?", uid) > 0;
    }
}
