package org.gaitscope.capture.internal.live;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.gaitscope.formats.InputException;
import org.jspecify.annotations.Nullable;

/** Whose certificates a camera may show: those of Java's authorities, and the clinic's own. */
public final class CameraTrust {
    private static final int MOST_FILE_BYTES = 4 << 20;

    /** A camera answered, but did not prove who it is. */
    public static final class RefusedException extends IOException {
        private static final long serialVersionUID = 1;

        RefusedException(String host, SSLHandshakeException cause) {
            super(
                    "The certificate of " + host + " was refused ("
                            + reason(cause)
                            + "). It must be in date, name " + host + ", and be trusted. To trust the clinic's own,"
                            + " save it or its authority's as a PEM file, and give that with --trust"
                            + " or under \"Trusted certificate\" in Record.",
                    cause);
        }

        private static String reason(Throwable failure) {
            Throwable cause = failure.getCause();
            return cause == null ? String.valueOf(failure.getMessage()) : reason(cause);
        }
    }

    private final SSLSocketFactory sockets;

    public CameraTrust(@Nullable Path own) throws IOException {
        try {
            TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            managers.init((KeyStore) null);
            if (own != null) {
                List<Certificate> trusted = new ArrayList<>(read(own));
                trusted.addAll(List.of(((X509TrustManager) managers.getTrustManagers()[0]).getAcceptedIssuers()));
                KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
                store.load(null, null);
                for (Certificate each : trusted) {
                    store.setCertificateEntry(String.valueOf(store.size()), each);
                }
                managers.init(store);
            }
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, managers.getTrustManagers(), null);
            sockets = context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw new IOException("Java's trusted certificates could not be read. " + e.getMessage(), e);
        }
    }

    private static List<Certificate> read(Path file) throws IOException {
        InputException unfit = new InputException(file, "is not a PEM file of certificates alone.");
        if (Files.isDirectory(file) || Files.size(file) > MOST_FILE_BYTES) {
            throw unfit;
        }
        try {
            List<Certificate> found = List.copyOf(CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(Files.readAllBytes(file))));
            if (!found.isEmpty()) {
                return found;
            }
        } catch (CertificateException e) {
            unfit.addSuppressed(e);
        }
        throw unfit;
    }

    /** Returns only once the chain and the name are checked, so no password reaches a stranger. */
    Socket secure(Socket plain, String host) throws IOException {
        SSLSocket socket = (SSLSocket) sockets.createSocket(plain, host, plain.getPort(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        try {
            socket.startHandshake();
        } catch (SSLHandshakeException e) {
            throw e.getCause() instanceof CertificateException ? new RefusedException(host, e) : e;
        }
        return socket;
    }
}
