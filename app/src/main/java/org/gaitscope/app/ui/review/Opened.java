package org.gaitscope.app.ui.review;

import java.nio.file.Path;
import org.gaitscope.clinic.Session;
import org.gaitscope.formats.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The recording on screen.
 *
 * @param file where it was opened from, until it is saved as a session
 */
public record Opened(
        String title,
        Reading reading,
        @Nullable Path file,
        @Nullable Session session,
        @Nullable Double heightM) {}
