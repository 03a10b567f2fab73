package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipInputStream;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.formats.Recordings;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.review.Review;

/** What the workspace already knows of a recording that arrives with nobody watching. */
public final class Arrivals {
    private final Workspace workspace;

    public Arrivals(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The sessions with this content, whoever's they are now, and those in the bin too. */
    public List<Session> sessionsOf(Intake.Item item) throws IOException {
        try (Originals.Staged staged = workspace.originals.stage(item.files())) {
            return workspace.sessions().withContent(staged.hash());
        }
    }

    /**
     * If a session of this patient holds just the beginning of the recording, gives it the whole and reviews it again.
     * Its annotations and verdicts stay. One in the bin is left alone: it may be there because it was cut short.
     */
    public Optional<Session> extend(String identifier, Intake.Item item) throws IOException {
        Optional<Patient> patient = workspace.patients().find(identifier);
        if (patient.isEmpty()) {
            return Optional.empty();
        }
        List<Path> files = item.files();
        for (Session session : workspace.sessions().of(patient.get().id())) {
            if (!session.binned() && isBeginning(session, files)) {
                try (Originals.Staged staged = workspace.originals.stage(files)) {
                    Recording recording = workspace
                            .folder()
                            .opener(true)
                            .open(item.path(), session.readOptions(), Progress.SILENT)
                            .recording();
                    Review review = workspace
                            .reviews()
                            .of(session, recording, workspace.annotations().of(session.id()));
                    workspace.originals.prepare(workspace.database, staged);
                    return Optional.of(workspace.database.transaction(() -> {
                        workspace.originals.keep(staged);
                        Session whole = workspace.sessions().extend(session.id(), staged.hash());
                        workspace.reviews().record(whole.id(), review);
                        return whole;
                    }));
                }
            }
        }
        return Optional.empty();
    }

    private boolean isBeginning(Session session, List<Path> files) throws IOException {
        Path stored = workspace.original(session.contentHash());
        Path first = files.get(0);
        boolean frames = Recordings.isOpenPose(first);
        Path named = frames ? requireNonNull(first.toAbsolutePath().getParent()) : first;
        if (!session.fileName().equals(String.valueOf(named.getFileName())) || !Files.isRegularFile(stored)) {
            return false;
        }
        return frames
                ? holdsFirstOf(stored, files)
                : files.size() == 1 && Files.mismatch(stored, first) == Files.size(stored);
    }

    /** OpenPose's frames are stored as a zip, in their order. */
    private static boolean holdsFirstOf(Path zip, List<Path> frames) throws IOException {
        int same = 0;
        try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(Files.newInputStream(zip)))) {
            while (in.getNextEntry() != null) {
                if (same == frames.size()) {
                    return false;
                }
                byte[] frame = Files.readAllBytes(frames.get(same++));
                if (!Arrays.equals(in.readNBytes(frame.length + 1), frame)) {
                    return false;
                }
            }
        }
        return same > 0;
    }
}
