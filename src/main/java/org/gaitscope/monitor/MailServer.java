package org.gaitscope.monitor;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.Json;
import org.jspecify.annotations.Nullable;

/**
 * The SMTP server that the user set up. Its password is not part of it, so it never reaches the database.
 *
 * @param user empty where the server asks for no login
 * @param to addresses with commas between them
 * @param withNames mails carry the patient's name as well as their identifier
 */
public record MailServer(
        String host, int port, Security security, String user, String from, String to, boolean withNames) {
    private static final String SETTING = "mail";

    /** Both kinds of TLS check the certificate and the server's name. */
    public enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    public MailServer {
        if (!host.matches("[\\w.:-]+") || port < 1 || port > 65_535) {
            throw new IllegalArgumentException("Give the mail server's name, and a port from 1 to 65535.");
        }
        if (security == Security.NONE && !host.matches("(?i)localhost|127\\.0\\.0\\.1|::1")) {
            throw new IllegalArgumentException("Mail without TLS is allowed only to a server on this machine.");
        }
        addresses(from);
        addresses(to);
    }

    private static InternetAddress[] addresses(String text) {
        try {
            InternetAddress[] parsed = InternetAddress.parse(text, true);
            if (text.matches("\\P{Cntrl}+")
                    && parsed.length > 0
                    && Stream.of(parsed).allMatch(each -> each.getAddress().contains("@"))) {
                return parsed;
            }
        } catch (AddressException e) {
            throw new IllegalArgumentException("\"" + text + "\" is not an e-mail address: " + e.getMessage(), e);
        }
        throw new IllegalArgumentException("\"" + text + "\" is not an e-mail address.");
    }

    public static Optional<MailServer> of(Workspace workspace) throws IOException {
        String json = workspace.setting(SETTING).orElse("");
        return json.isEmpty() ? Optional.empty() : Optional.of(Json.mapper().readValue(json, MailServer.class));
    }

    /** A null password keeps the stored one, unless the server or the user is another. */
    public void save(Workspace workspace, @Nullable String password) throws IOException {
        Path file = passwordFile(workspace);
        if (password != null
                || of(workspace)
                        .filter(old -> old.host.equals(host) && old.user.equals(user))
                        .isEmpty()) {
            Files.deleteIfExists(file);
        }
        if (password != null && !password.isEmpty()) {
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            Files.writeString(file, password);
        }
        workspace.set(SETTING, Json.mapper().writeValueAsString(this));
    }

    public static void turnOff(Workspace workspace) throws IOException {
        workspace.set(SETTING, "");
        Files.deleteIfExists(passwordFile(workspace));
    }

    private static Path passwordFile(Workspace workspace) {
        return workspace.folder().root().resolve("mail-password");
    }

    public void sendTest(Workspace workspace) throws IOException {
        send(workspace, "GaitScope test", "Alarms from GaitScope will arrive like this.");
    }

    void send(Workspace workspace, String subject, String text) throws IOException {
        Properties settings = new Properties();
        Map.of(
                        "host",
                        host,
                        "port",
                        port,
                        "auth",
                        !user.isEmpty(),
                        "ssl.enable",
                        security == Security.TLS,
                        "starttls.enable",
                        security == Security.STARTTLS,
                        "starttls.required",
                        security == Security.STARTTLS,
                        "ssl.checkserveridentity",
                        true,
                        "connectiontimeout",
                        10_000,
                        "timeout",
                        20_000,
                        "localhost",
                        "localhost")
                .forEach((name, value) -> settings.setProperty("mail.smtp." + name, value.toString()));
        settings.setProperty("mail.from", from);
        String password = Objects.requireNonNullElse(
                System.getenv("GAITSCOPE_SMTP_PASSWORD"),
                Files.exists(passwordFile(workspace)) ? Files.readString(passwordFile(workspace)) : "");
        try {
            MimeMessage message = new MimeMessage(Session.getInstance(settings));
            message.setFrom(addresses(from)[0]);
            message.setRecipients(Message.RecipientType.TO, addresses(to));
            message.setSubject(subject.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "), "UTF-8");
            message.setText(text, "UTF-8");
            Transport.send(message, user.isEmpty() ? null : user, user.isEmpty() ? null : password);
        } catch (AuthenticationFailedException e) {
            throw new IOException("The mail server refused the user name or password.");
        } catch (MessagingException e) {
            throw new IOException(
                    "The mail server " + host + " did not take the mail: "
                            + String.valueOf(e.getMessage()).strip()
                            + (e.getCause() instanceof SSLException
                                    ? " Its certificate may not be trusted on this machine."
                                    : ""),
                    e);
        }
    }
}
