package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Json;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.formats.Zips;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** One session in one zip, to hand to another machine. Only its fixed entries are ever read, so no name in it reaches the disk. */
public final class Bundles {
    private static final int FORMAT = 1;
    private static final String DESCRIPTION = "gaitscope-session.json";
    private static final String RECORDING = "recording";
    private static final int MOST_DESCRIPTION_BYTES = 64 << 20;

    private record Version(int format) {}

    private record Description(
            int format,
            Patient patient,
            String fileName,
            String contentHash,
            ReadOptions readOptions,
            Session.Details details,
            List<Annotation> annotations,
            List<Annotation> withdrawn,
            List<Attachments.Attachment> attachments,
            List<Alarm> verdicts) {}

    private final Workspace workspace;
    private final ObjectMapper json = Json.mapper()
            .copy()
            .registerModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);

    public Bundles(Workspace workspace) {
        this.workspace = workspace;
    }

    public void write(long sessionId, Path file) throws IOException {
        Session session = workspace.sessions().get(sessionId);
        Description description = new Description(
                FORMAT,
                workspace.patients().get(session.patientId()),
                session.fileName(),
                session.contentHash(),
                session.readOptions(),
                session.details(),
                workspace.annotations().of(sessionId),
                workspace.annotations().withdrawn(sessionId),
                workspace.attachments().of(sessionId),
                workspace.alarms().of(sessionId).stream()
                        .filter(alarm -> alarm.verdict() != null)
                        .toList());
        SafeFiles.write(file, out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.putNextEntry(new ZipEntry(DESCRIPTION));
                zip.write(json.writerWithDefaultPrettyPrinter().writeValueAsBytes(description));
                zip.putNextEntry(new ZipEntry(RECORDING));
                Files.copy(workspace.originals.path(session.contentHash()), zip);
                for (Attachments.Attachment attachment : description.attachments) {
                    zip.putNextEntry(new ZipEntry(Words.id(attachment.kind())));
                    Files.copy(workspace.originals.path(attachment.contentHash()), zip);
                }
            }
        });
        workspace.audit().note("Exported as a bundle", null, sessionId);
    }

    public static boolean isBundle(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.getEntry(DESCRIPTION) != null;
        } catch (IOException notAZip) {
            return false;
        }
    }

    /**
     * Imports a bundle. If the session is here already, the annotations are merged.
     *
     * @param identifier whom to file it under; null for the patient that the bundle names
     */
    Intake.Outcome take(Path file, @Nullable String identifier) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Description description = description(file, zip);
            Patient patient = patient(file, description.patient, identifier);
            try (Originals.Staged staged =
                    workspace.originals.stage(out -> Zips.copy(file, zip, RECORDING, out, Zips.MOST_RECORDING_BYTES))) {
                if (!staged.hash().equals(description.contentHash)) {
                    throw new InputException(file, "is a damaged bundle: its recording is not the one it describes.");
                }
                Recording recording = workspace
                        .folder()
                        .opener(true)
                        .open(staged.file(), description.readOptions, Progress.SILENT)
                        .recording();
                return workspace.database.transaction(() -> {
                    Intake.Outcome outcome = new Intake(workspace)
                            .store(
                                    patient,
                                    staged,
                                    description.fileName,
                                    description.readOptions,
                                    recording,
                                    description.details,
                                    file);
                    Session session = requireNonNull(outcome.session());
                    int merged = merge(session.id(), description);
                    attach(file, zip, session.id(), description);
                    workspace.reviews().renew(session);
                    return new Intake.Outcome(
                            session,
                            outcome.duplicate(),
                            outcome.message() + " " + Words.count(merged, "annotation") + " came with it.");
                });
            }
        } catch (ZipException | EOFException e) {
            throw new InputException(file, "is not a whole session bundle.");
        }
    }

    /** Adds the attachments and the verdicts. */
    private void attach(Path file, ZipFile zip, long sessionId, Description description) throws IOException {
        for (Attachments.Attachment attachment : description.attachments) {
            try (Originals.Staged staged = workspace.originals.stage(
                    out -> Zips.copy(file, zip, Words.id(attachment.kind()), out, Zips.MOST_RECORDING_BYTES))) {
                if (!staged.hash().equals(attachment.contentHash())) {
                    throw new InputException(file, "is a damaged bundle: an attachment is not the one it describes.");
                }
                workspace.attachments().keep(sessionId, attachment, staged);
            }
        }
        for (Alarm alarm : description.verdicts) {
            if (alarm.verdict() != null) {
                workspace.alarms().adopt(sessionId, alarm, alarm.verdict());
            }
        }
    }

    private Description description(Path file, ZipFile zip) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Zips.copy(file, zip, DESCRIPTION, bytes, MOST_DESCRIPTION_BYTES);
        try {
            if (json.readValue(bytes.toByteArray(), Version.class).format > FORMAT) {
                throw new InputException(file, "is a bundle from a newer GaitScope; update the program.");
            }
            Description description = json.readValue(bytes.toByteArray(), Description.class);
            if (Stream.of(
                            description.patient,
                            description.fileName,
                            description.readOptions,
                            description.details,
                            description.annotations,
                            description.withdrawn,
                            description.attachments,
                            description.verdicts)
                    .allMatch(Objects::nonNull)) {
                return description;
            }
        } catch (JsonProcessingException e) {
            throw new InputException(file, "is a damaged bundle: its description cannot be read.");
        }
        throw new InputException(file, "is a damaged bundle: its description is incomplete.");
    }

    /** Two clinics may give one identifier to two people. */
    private Patient patient(Path file, Patient sent, @Nullable String identifier) throws IOException {
        Patient patient = new Patient(
                0,
                identifier == null ? sent.identifier() : identifier,
                sent.name(),
                sent.birthDate(),
                sent.sex(),
                sent.heightM(),
                sent.affectedSide(),
                sent.notes());
        Patient known = workspace.patients().find(patient.identifier()).orElse(patient);
        boolean otherName = !known.name().isBlank()
                && !sent.name().isBlank()
                && !known.name().equalsIgnoreCase(sent.name());
        boolean otherBirth = known.birthDate() != null
                && sent.birthDate() != null
                && !known.birthDate().equals(sent.birthDate());
        if (identifier != null && otherName && otherBirth) {
            throw new InputException(
                    file,
                    "is of someone with another name and birth date than this patient. Import it without choosing a patient, and move the session if that is meant.");
        }
        if (identifier == null && (otherName || otherBirth)) {
            throw new InputException(
                    file,
                    "is of a patient whose identifier is in use here with another name or birth date. Choose the patient first, then import it.");
        }
        return patient;
    }

    /** Adds what is new, and withdraws what the sender withdrew. What was withdrawn here stays so. */
    private int merge(long sessionId, Description description) throws IOException {
        // Uids are made anew for each session, since one bundle may be filed under two patients.
        List<Annotation> standing = workspace.annotations().of(sessionId);
        Set<List<Object>> known = Stream.concat(
                        standing.stream(), workspace.annotations().withdrawn(sessionId).stream())
                .map(Bundles::identity)
                .collect(Collectors.toSet());
        Set<List<Object>> gone =
                description.withdrawn.stream().map(Bundles::identity).collect(Collectors.toSet());
        List<Annotation> fresh = description.annotations.stream()
                .filter(sent -> !known.contains(identity(sent)))
                .map(sent -> new Annotation(
                        UUID.randomUUID().toString(), sent.mark(), sent.author(), sent.madeAt(), sent.fromDetection()))
                .toList();
        workspace
                .annotations()
                .apply(
                        sessionId,
                        new Annotations.Edit(
                                fresh,
                                standing.stream()
                                        .filter(own -> gone.contains(identity(own)))
                                        .toList()));
        return fresh.size();
    }

    private static List<Object> identity(Annotation annotation) {
        return List.of(annotation.mark(), annotation.author(), annotation.madeAt());
    }
}
