package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.AEADAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPEncryptedDataGenerator;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPUtil;
import org.bouncycastle.openpgp.operator.bc.BcPBEKeyEncryptionMethodGenerator;
import org.bouncycastle.openpgp.operator.bc.BcPGPDataEncryptorBuilder;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.motion.Progress;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProtectionTest {
    private static final String PASSWORD = "grüne Tür 7";

    @TempDir
    Path temp;

    @TempDir
    static Path origin;

    private static Workspace here;
    private static Session session;
    private static Path bundle;

    private Workspace there;
    private Path backup;

    /** Once, since deriving a key from a password is slow on purpose. */
    @BeforeAll
    static void protect() throws IOException {
        here = Workspace.open(new WorkspaceFolder(origin.resolve("here")));
        session = Clinics.take(here, "P1", 1);
        bundle = origin.resolve("bundle.gpg");
        new Backups(here.folder(), PASSWORD).write(here, origin.resolve("backup.gpg"), Progress.SILENT);
        new Bundles(here, PASSWORD).write(session.id(), bundle);
    }

    @BeforeEach
    void receive() throws IOException {
        there = Workspace.open(new WorkspaceFolder(temp.resolve("there")));
        backup = Files.copy(origin.resolve("backup.gpg"), temp.resolve("backup.gpg"));
    }

    @AfterEach
    void close() throws IOException {
        there.close();
    }

    @AfterAll
    static void closeOrigin() throws IOException {
        here.close();
    }

    @Test
    void theRightPasswordOpensBothAndLeavesNoPlainCopy() throws IOException {
        new Intake(there)
                .withPassword(PASSWORD)
                .take(null, List.of(bundle), ReadOptions.AUTOMATIC, Progress.SILENT, outcome -> {});
        assertThat(there.sessions().all()).extracting(Session::contentHash).containsExactly(session.contentHash());
        new Backups(there.folder(), PASSWORD).restore(backup, Progress.SILENT);
        assertThat(there.sessions().all()).containsExactly(session);
        assertThat(List.of(here, there))
                .allSatisfy(workspace ->
                        assertThat(workspace.folder().layout().scratch()).isEmptyDirectory());
    }

    @Test
    void aWrongPasswordOrAChangedByteChangesNothing() throws IOException {
        Session own = Clinics.take(there, "Other", 2);
        assertThat(Clinics.take(there, null, bundle).get(0).message())
                .contains("bundle.gpg: is protected with a password");
        assertThatThrownBy(() -> new Backups(there.folder(), "guess").restore(backup, Progress.SILENT))
                .hasMessageContaining("backup.gpg: cannot be opened: the password is wrong");
        byte[] whole = Files.readAllBytes(backup);
        for (int place : new int[] {8, whole.length / 2, whole.length - 1}) {
            byte[] altered = whole.clone();
            altered[place] ^= 1;
            Files.write(backup, altered);
            assertThatThrownBy(() -> new Backups(there.folder(), PASSWORD).restore(backup, Progress.SILENT))
                    .hasMessageContaining("altered");
        }
        assertThat(there.sessions().all()).containsExactly(own);
    }

    @Test
    void aBackupUnderAnotherPasswordIsKept() throws IOException {
        byte[] before = Files.readAllBytes(backup);
        assertThat(new Backups(here.folder(), "another")
                        .save(here, backup, Progress.SILENT)
                        .kept())
                .hasBinaryContent(before);
    }

    @Test
    void gpgOpensOursAndWeOpenItsOwn() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/gpg")), "gpg is not installed.");
        gpg("--output", "plain.zip", "--decrypt", "backup.gpg");
        gpg("--output", "theirs.gpg", "--s2k-count", "65536", "--symmetric", "plain.zip");
        new Backups(there.folder(), PASSWORD).restore(temp.resolve("theirs.gpg"), Progress.SILENT);
        assertThat(there.sessions().all()).containsExactly(session);
    }

    @Test
    void theOcbFormOfNewerGpgOpensAndItsLastTagIsChecked() throws Exception {
        new Backups(here.folder()).write(here, temp.resolve("plain.zip"), Progress.SILENT);
        PGPEncryptedDataGenerator cipher =
                new PGPEncryptedDataGenerator(new BcPGPDataEncryptorBuilder(SymmetricKeyAlgorithmTags.AES_256)
                        .setWithAEAD(AEADAlgorithmTags.OCB, 8)
                        .setUseV5AEAD());
        cipher.addMethod(new BcPBEKeyEncryptionMethodGenerator(PASSWORD.toCharArray()));
        try (OutputStream file = Files.newOutputStream(backup);
                OutputStream out = cipher.open(file, new byte[1 << 12])) {
            PGPUtil.writeFileToLiteralData(
                    out, PGPLiteralData.BINARY, temp.resolve("plain.zip").toFile());
        }
        Backups backups = new Backups(there.folder(), PASSWORD);
        backups.restore(backup, Progress.SILENT);
        assertThat(there.sessions().all()).containsExactly(session);

        byte[] altered = Files.readAllBytes(backup);
        altered[altered.length - 1] ^= 1;
        Files.write(backup, altered);
        assertThatThrownBy(() -> backups.restore(backup, Progress.SILENT)).hasMessageContaining("altered");
    }

    private void gpg(String... arguments) throws IOException, InterruptedException {
        Files.writeString(temp.resolve("password"), PASSWORD);
        Process gpg = new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        "/usr/bin/gpg",
                                        "--batch",
                                        "--no-autostart",
                                        "--homedir",
                                        ".",
                                        "--pinentry-mode",
                                        "loopback",
                                        "--passphrase-file",
                                        "password"),
                                Stream.of(arguments))
                        .toList())
                .directory(temp.toFile())
                .redirectErrorStream(true)
                .start();
        String said = gpg.inputReader().lines().collect(Collectors.joining("\n"));
        assertThat(gpg.waitFor()).as(said).isZero();
    }
}
