package org.gaitscope.clinic.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.store.PatientRows;
import org.gaitscope.clinic.internal.store.Storage;

/** The URI that tells another system whose numbering a patient's identifier belongs to, since two clinics may both have a patient 1. */
public final class IdentifierSystem {
    private static final String SETTING = "identifier_system";

    private IdentifierSystem() {}

    /** The clinic's. Until it names one, each patient has a lasting one of their own, which nobody anywhere shares. */
    public static String of(Workspace workspace, long patientId) throws IOException {
        Optional<String> named = workspace.setting(SETTING);
        return named.isPresent()
                ? named.get()
                : "urn:uuid:"
                        + UUID.nameUUIDFromBytes(
                                PatientRows.uid(Backstage.of(workspace).database(), patientId)
                                        .getBytes(UTF_8));
    }

    public static void set(Workspace workspace, String uri) throws IOException {
        if (!uri.matches("(https?://|urn:)\\p{Graph}+")) {
            throw new IllegalArgumentException(
                    "An identifier system begins with http://, https:// or urn:, and has no spaces.");
        }
        Storage storage = Backstage.of(workspace);
        storage.database().transaction(() -> {
            storage.set(SETTING, uri);
            return storage.trail().note("Set the identifier system to " + uri, null, null);
        });
    }
}
