package org.gaitscope.formats.internal;

import java.io.IOException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;

/**
 * Reads one format of recording. To add a format, implement this, or {@link SkeletonReader} if the file holds named
 * points, and list the reader in {@link FormatReaders}. One instance serves every file and thread, so it keeps no state.
 */
public interface FormatReader {
    /** Tells the format from the file's content, never from its name. It may peek at lines, but must not use them up. */
    boolean recognises(InputFile file) throws IOException;

    /**
     * Reads a file that this reader has recognised. Damage that leaves something to read becomes a warning.
     *
     * @throws InputException if nothing can be read; the message says why, in the user's words
     */
    Reading read(InputFile file, ReadOptions options) throws IOException;
}
