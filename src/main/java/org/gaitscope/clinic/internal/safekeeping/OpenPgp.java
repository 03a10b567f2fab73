package org.gaitscope.clinic.internal.safekeeping;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPCompressedData;
import org.bouncycastle.openpgp.PGPEncryptedDataGenerator;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;
import org.bouncycastle.openpgp.PGPPBEEncryptedData;
import org.bouncycastle.openpgp.PGPUtil;
import org.bouncycastle.openpgp.bc.BcPGPObjectFactory;
import org.bouncycastle.openpgp.operator.bc.BcPBEDataDecryptorFactory;
import org.bouncycastle.openpgp.operator.bc.BcPBEKeyEncryptionMethodGenerator;
import org.bouncycastle.openpgp.operator.bc.BcPGPDataEncryptorBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPDigestCalculatorProvider;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.SafeFiles;

/** Files encrypted with a password as RFC 4880 has it: AES-256 with a modification detection code, which every gpg reads. The OCB form of newer ones is read too. */
public final class OpenPgp {
    private static final int BUFFER_BYTES = 1 << 16;

    /** The format's slowest key derivation, against guessing. */
    private static final int MOST_ROUNDS = 0xFF;

    /** A password's packet in either header format, its length and its version; or the armour of gpg -a. */
    private static final Pattern BEGINNING = Pattern.compile("(?s)[\\x8c\\xc3].[\\x04-\\x06]|-----BEGIN PGP MESSAGE");

    private OpenPgp() {}

    public static boolean isEncrypted(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return BEGINNING
                    .matcher(new String(in.readNBytes(32), StandardCharsets.ISO_8859_1))
                    .lookingAt();
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static void encrypt(SafeFiles.Content plain, String password, OutputStream out) throws IOException {
        try {
            PGPEncryptedDataGenerator cipher = new PGPEncryptedDataGenerator(
                    new BcPGPDataEncryptorBuilder(SymmetricKeyAlgorithmTags.AES_256).setWithIntegrityPacket(true));
            cipher.addMethod(new BcPBEKeyEncryptionMethodGenerator(
                    password.toCharArray(),
                    new BcPGPDigestCalculatorProvider().get(HashAlgorithmTags.SHA256),
                    MOST_ROUNDS));
            try (OutputStream encrypted = cipher.open(out, new byte[BUFFER_BYTES]);
                    OutputStream literal = new PGPLiteralDataGenerator()
                            .open(encrypted, PGPLiteralData.BINARY, "", PGPLiteralData.NOW, new byte[BUFFER_BYTES])) {
                plain.writeTo(literal);
            }
        } catch (PGPException e) {
            throw new IOException("The file could not be encrypted.", e);
        }
    }

    /** What it gives is to be trusted only once it has ended without an error. */
    public static InputStream decrypting(Path file, String password) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
        try {
            return reading(file, () -> open(file, in, password));
        } catch (InputException e) {
            in.close();
            throw e;
        }
    }

    private static final class Decrypted extends InputStream {
        private final Path file;
        private final InputStream source;
        private final InputStream plain;
        private final Callable<Boolean> isWhole;
        private boolean ended;

        Decrypted(Path file, InputStream source, InputStream plain, Callable<Boolean> isWhole) {
            this.file = file;
            this.source = source;
            this.plain = plain;
            this.isWhole = isWhole;
        }

        @Override
        public int read(byte[] buffer, int from, int most) throws IOException {
            int count = ended ? -1 : reading(file, () -> plain.read(buffer, from, most));
            if (count < 0 && !ended && !reading(file, isWhole)) {
                throw refusal(file);
            }
            ended = count < 0;
            return count;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }

    private static InputStream open(Path file, InputStream in, String password) throws IOException, PGPException {
        PGPEncryptedDataList keys =
                (PGPEncryptedDataList) new BcPGPObjectFactory(PGPUtil.getDecoderStream(in)).nextObject();
        PGPPBEEncryptedData data = (PGPPBEEncryptedData) keys.get(0);
        InputStream packets = data.getDataStream(
                new BcPBEDataDecryptorFactory(password.toCharArray(), new BcPGPDigestCalculatorProvider()));
        Object packet = new BcPGPObjectFactory(packets).nextObject();
        if (packet instanceof PGPCompressedData compressed) {
            packet = new BcPGPObjectFactory(compressed.getDataStream()).nextObject();
        }
        return new Decrypted(file, in, ((PGPLiteralData) packet).getInputStream(), () -> {
            // OCB has no code to verify afterwards: each chunk's tag is checked as it is read, and the last at the very
            // end.
            packets.transferTo(OutputStream.nullOutputStream());
            return data.isAEAD() || data.verify();
        });
    }

    /** A wrong key or a changed byte can make the parser fail in any way. A full disk must not be taken for either. */
    private static <T> T reading(Path file, Callable<T> step) throws InputException {
        try {
            return step.call();
        } catch (Exception e) {
            throw refusal(file);
        }
    }

    private static InputException refusal(Path file) {
        return new InputException(
                file,
                "cannot be opened: the password is wrong, or the file has been altered or cut short. Nothing was changed.");
    }
}
