package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gaitscope.capture.Player;
import org.gaitscope.capture.Videos;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.formats.internal.sensors.SensorNames;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** Videos and wearable recordings that belong beside a session's own. */
public final class Attachments {
    /** Ten hours: no visit is longer, so a larger offset was given in the wrong unit. */
    private static final double MOST_OFFSET_S = 36_000;

    /** A session has at most one of each. */
    public enum Kind {
        VIDEO,
        SENSORS
    }

    /**
     * One attached file.
     *
     * @param offsetS the session's time at the attachment's first frame
     */
    public record Attachment(Kind kind, String contentHash, double offsetS) {
        public Attachment {
            requireNonNull(kind);
            requireNonNull(contentHash);
            if (!(Math.abs(offsetS) <= MOST_OFFSET_S)) {
                throw new IllegalArgumentException("An offset is in seconds, and at most ten hours.");
            }
        }
    }

    private final Workspace workspace;

    Attachments(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Copies a video or a wearable's table in. It takes the place of an earlier one of its kind. */
    public void attach(long sessionId, Path file, double offsetS) throws IOException {
        boolean video = Videos.isVideo(file);
        if (video) {
            new Player(file, ReadOptions.AUTOMATIC).close();
        } else if (!Recordings.read(file).isWearable()) {
            throw new InputException(
                    file, "is neither a video nor a wearable's recording. Import it as a session of its own.");
        }
        List<Path> files = Recordings.filesOf(file, null);
        boolean nameMatters = !video && !SensorNames.trialOf(file).isEmpty();
        try (Originals.Staged staged =
                nameMatters ? workspace.originals.stageWithNames(files) : workspace.originals.stage(files)) {
            keep(sessionId, new Attachment(video ? Kind.VIDEO : Kind.SENSORS, staged.hash(), offsetS), staged);
        }
    }

    void keep(long sessionId, Attachment attachment, Originals.Staged staged) throws IOException {
        workspace.originals.prepare(workspace.database, staged);
        workspace.database.transaction(() -> {
            workspace.sessions().get(sessionId);
            workspace.originals.keep(staged);
            return set(sessionId, attachment);
        });
    }

    /** Changes the offset of one that is there. */
    public int set(long sessionId, Attachment attachment) throws IOException {
        return workspace.database.transaction(() -> {
            workspace.database.execute(
                    "INSERT INTO attachment VALUES (?, ?, ?, ?) ON CONFLICT (session_id, kind) DO UPDATE SET content_hash = excluded.content_hash, offset_s = excluded.offset_s",
                    sessionId,
                    attachment.kind,
                    attachment.contentHash,
                    attachment.offsetS);
            return workspace.trail.note(
                    "Attached " + Words.id(attachment.kind) + " at " + Words.number(attachment.offsetS, 2) + " s",
                    null,
                    sessionId);
        });
    }

    public List<Attachment> of(long sessionId) throws IOException {
        return workspace.database.query(
                "SELECT * FROM attachment WHERE session_id = ? ORDER BY kind",
                row -> new Attachment(
                        requireNonNull(Database.constant(row, "kind", Kind.class)),
                        row.getString("content_hash"),
                        row.getDouble("offset_s")),
                sessionId);
    }

    public Optional<Attachment> of(long sessionId, Kind kind) throws IOException {
        return of(sessionId).stream().filter(each -> each.kind == kind).findFirst();
    }

    /** The attached wearable's channels, on the session's clock. */
    public @Nullable Recording sensors(long sessionId) throws IOException {
        Attachment attached = of(sessionId, Kind.SENSORS).orElse(null);
        return attached == null
                ? null
                : Recordings.read(workspace.original(attached.contentHash)).delayed(attached.offsetS);
    }
}
