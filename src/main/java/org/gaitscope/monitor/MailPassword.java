package org.gaitscope.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.function.Function;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.Backstage;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.formats.SafeFiles;
import org.jspecify.annotations.Nullable;

/**
 * This computer's mail password, and the account that it was given for. It goes to no other, since the settings can be
 * changed from another station or by a restore.
 */
record MailPassword(Workspace workspace, Function<String, @Nullable String> environment) {
    static final String VARIABLE = "GAITSCOPE_SMTP_PASSWORD";
    static final String HOST_VARIABLE = "GAITSCOPE_SMTP_HOST";

    MailPassword(Workspace workspace) {
        this(workspace, System::getenv);
    }

    /** Empty if there is none for that server. */
    String of(MailServer server) throws IOException {
        String given = environment.apply(VARIABLE);
        String host = environment.apply(HOST_VARIABLE);
        if (given != null && (host == null ? isTiedTo(server) : host.equalsIgnoreCase(server.host()))) {
            return given;
        }
        return Files.exists(file()) && isTiedTo(server) ? Files.readString(file()) : "";
    }

    boolean exists() {
        return environment.apply(VARIABLE) != null || Files.exists(file());
    }

    boolean isTiedTo(MailServer server) throws IOException {
        return Files.exists(tie()) && Files.readString(tie()).equals(server.account());
    }

    /** One from the environment or from an earlier version names no account. It is for the first one seen, unless the trail tells of another. */
    void tieIfLoose(MailServer server) throws IOException {
        if (!exists() || Files.exists(tie())) {
            return;
        }
        Instant entered =
                Files.exists(file()) ? Files.getLastModifiedTime(file()).toInstant() : Instant.MIN;
        Trail trail = Backstage.of(workspace).trail();
        if (trail.timesOf(MailServer.ACCOUNT_CHANGED).isEmpty()
                && trail.timesOf("Restored").stream().noneMatch(entered::isBefore)) {
            tieTo(server);
        }
    }

    void tieTo(MailServer server) throws IOException {
        SafeFiles.write(tie(), out -> out.write(server.account().getBytes(UTF_8)));
    }

    /** The old one goes first, so that no crash leaves it tied to the new account. */
    void replace(MailServer server, String password) throws IOException {
        forget();
        tieTo(server);
        if (!password.isEmpty()) {
            if (file().getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            Files.writeString(file(), password);
        }
    }

    /** The tie stays, for a password in the environment. */
    void forget() throws IOException {
        Files.deleteIfExists(file());
    }

    private Path file() {
        return workspace.folder().root().resolve("mail-password");
    }

    private Path tie() {
        return workspace.folder().root().resolve("mail-account");
    }
}
