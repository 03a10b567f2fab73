package org.gaitscope.formats;

import java.nio.file.Path;
import java.util.List;

/** A file whose points are readable but whose names do not make a body. A mapping can fix that. */
public final class UnknownNamesException extends InputException {
    private static final long serialVersionUID = 1;

    private final List<String> names;

    /** Takes the names that the file has, and the joints that none of them stands for. */
    public UnknownNamesException(Path file, List<String> names, List<String> lacking) {
        super(
                file,
                "holds no body that can be measured: no point is named as the " + String.join(", ", lacking)
                        + ". Its points are "
                        + String.join(", ", names.subList(0, Math.min(12, names.size())))
                        + (names.size() > 12 ? " and " + (names.size() - 12) + " more" : "")
                        + ". If they are on a person, map them to joints (in the window, or with --mapping).");
        this.names = List.copyOf(names);
    }

    public List<String> names() {
        return names;
    }
}
