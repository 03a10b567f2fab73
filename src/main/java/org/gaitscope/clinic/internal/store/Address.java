package org.gaitscope.clinic.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a shared workspace's database is, with one person's login. The password is in none of its texts. */
public final class Address {
    static final String PASSWORD_VARIABLE = "GAITSCOPE_DB_PASSWORD";
    private static final int USUAL_PORT = 5432;
    private static final String FORM = "postgresql://USER@HOST:PORT/DATABASE";
    private static final Pattern ADDRESS = Pattern.compile(
            "(?i)postgres(?:ql)?://(?<user>[^:/?]+)@(?<host>[\\w.-]+|\\[[0-9a-f:.]+])(?::(?<port>\\d{1,5}))?/(?<database>[^/?]+)(?:\\?sslrootcert=(?<root>[^&]+))?");

    /** Any scheme, or a login and a host with a port or a password. */
    private static final Pattern LIKE_AN_ADDRESS =
            Pattern.compile("\\w{2,}://.*|postgres(ql)?//.*|[^/\\\\]+@[^/\\\\]+:\\d+(/.*)?|[^/\\\\]{2,}:[^/\\\\]+@.*");

    public final String host;
    final int port;
    public final String database;
    final @Nullable String rootCertificate;
    public final @Nullable String password;
    private final String user;
    private final String text;

    private Address(String address, @Nullable String password) {
        // What was typed is never repeated, since it may hold a password.
        if (address.matches("(?is).*(://[^/@]*:.*@|[?&]\\w*password=).*")) {
            throw new IllegalArgumentException("The address must not hold the password. Put it in " + PASSWORD_VARIABLE
                    + ", or sign in at the window.");
        }
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "A shared workspace's address is " + FORM + ". Only ?sslrootcert=FILE may follow it.");
        }
        this.text = address;
        this.password = password == null || password.isEmpty() ? null : password;
        user = decoded(parts.group("user"));
        host = parts.group("host").toLowerCase(Locale.ROOT);
        port = parts.group("port") == null ? USUAL_PORT : Integer.parseInt(parts.group("port"));
        database = decoded(parts.group("database"));
        rootCertificate = parts.group("root") == null ? null : decoded(parts.group("root"));
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException("A port is between 1 and 65535.");
        }
    }

    /** With the password in GAITSCOPE_DB_PASSWORD, if there is one. */
    public static Address at(String address) {
        return new Address(address.strip(), System.getenv(PASSWORD_VARIABLE));
    }

    /** Whether a workspace's name is meant as an address. A mistyped one must not become a new folder that nobody else sees. */
    public static boolean isAddress(String name) {
        return name.strip().matches("(?is)(jdbc:)?postgres(ql)?:.*")
                || (LIKE_AN_ADDRESS.matcher(name.strip()).matches() && !new File(name).isDirectory());
    }

    public Address withPassword(String typed) {
        return new Address(text, typed);
    }

    /** The same database for someone else, whose password is yet to be given. */
    public Address withUser(String name) {
        String encoded = URLEncoder.encode(name.strip(), UTF_8).replace("+", "%20");
        return new Address(text.replaceFirst("://[^/]+@", "://" + Matcher.quoteReplacement(encoded) + "@"), null);
    }

    public String user() {
        return user;
    }

    public String text() {
        return text;
    }

    /** By its name alone, since what a name resolves to is not to be trusted. */
    boolean isOnThisMachine() {
        return host.matches("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    }

    /** The same for every login, and fit for a folder's name. */
    String key() {
        return UUID.nameUUIDFromBytes((host + ":" + port + "/" + database).getBytes(UTF_8))
                .toString();
    }

    private static String decoded(String part) {
        return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Address that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
