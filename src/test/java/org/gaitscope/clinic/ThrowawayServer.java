package org.gaitscope.clinic;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.internal.Logins;
import org.gaitscope.clinic.internal.store.Address;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Postgres;
import org.gaitscope.clinic.internal.store.Role;
import org.gaitscope.clinic.internal.store.Schema;
import org.gaitscope.motion.Words;
import org.postgresql.util.PasswordUtil;

/** A PostgreSQL server on loopback, in a folder of its own, that ends with this process. Its logins are those that the manual sets up. */
public final class ThrowawayServer {
    public static final String THERAPIST = "therapist";
    public static final String PHYSICIAN = "physician";
    public static final String PASSWORD = "pass wörd:@/'1";

    private static ThrowawayServer running;

    private final Path programs;
    private final Path home = Files.createTempDirectory("gaitscope-server");
    private final int port = freePort();
    private Process postmaster;
    private int databases;
    private String template;

    /** The test is skipped, and says why, where PostgreSQL is not installed. */
    public static synchronized ThrowawayServer get() throws IOException {
        if (running == null) {
            Optional<Path> programs = programs();
            assumeTrue(programs.isPresent(), "PostgreSQL is not installed, so the shared workspace is not tested.");
            running = new ThrowawayServer(programs.get());
        }
        return running;
    }

    /** Debian keeps them off the path. */
    private static Optional<Path> programs() throws IOException {
        return Stream.concat(
                        Folders.list(Path.of("/usr/lib/postgresql")).stream().map(version -> version.resolve("bin")),
                        Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                .map(Path::of))
                .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
                .findFirst();
    }

    private ThrowawayServer(Path programs) throws IOException {
        this.programs = programs;
        Runtime.getRuntime().addShutdownHook(new Thread(this::discard));
        Files.writeString(home.resolve("password"), PASSWORD);
        if (isRoot()) {
            Files.setOwner(
                    home, home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        run(
                programs.resolve("initdb"),
                "-D",
                "data",
                "-U",
                "admin",
                "--pwfile=password",
                "-A",
                "scram-sha-256",
                "-E",
                "UTF8",
                "--locale=C",
                "--no-sync");
        certify("server");
        certify("stranger");
        Files.writeString(home.resolve("data/postgresql.conf"), """
listen_addresses = '127.0.0.1'
port = %s
unix_socket_directories = ''
ssl = on
ssl_cert_file = '../server.crt'
ssl_key_file = '../server.key'
                fsync = off
                autovacuum = off
""".formatted(port), StandardOpenOption.APPEND);
        start();
        administer("ALTER ROLE admin PASSWORD " + quickPassword());
        administer("CREATE ROLE clinic NOLOGIN");
        for (String login : List.of(THERAPIST, PHYSICIAN)) {
            administer("CREATE ROLE " + login + " LOGIN PASSWORD " + quickPassword() + " IN ROLE clinic");
        }
    }

    /** Hashed once, where the usual 4,096 rounds would be repeated at every sign-in. */
    private static String quickPassword() {
        return "'" + PasswordUtil.encodeScramSha256(PASSWORD.toCharArray(), 1, new byte[16]) + "'";
    }

    private void certify(String name) throws IOException {
        run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:prime256v1",
                "-nodes",
                "-subj",
                "/CN=localhost",
                "-addext",
                "subjectAltName=DNS:localhost",
                "-keyout",
                name + ".key",
                "-out",
                name + ".crt");
    }

    /** The "server"'s own, or a "stranger"'s. Both name localhost only. */
    Path certificate(String name) {
        return home.resolve(name + ".crt");
    }

    /** An empty database, as the therapist. */
    public synchronized Server newDatabase() throws IOException {
        String name = "clinic" + ++databases;
        create(name, "clinic", "template1");
        return login(THERAPIST, name);
    }

    /** As {@link #newDatabase}, with the tables that a first station would make. Copying them is quicker than migrating. */
    synchronized Server newWorkspace() throws IOException {
        if (template == null) {
            Address migrated = newDatabase().parsed;
            try (Database database = new Database(new Postgres(migrated))) {
                Schema.current().migrate(database);
            }
            template = migrated.database;
        }
        String name = "clinic" + ++databases;
        create(name, "clinic", template);
        return login(THERAPIST, name);
    }

    /** From version 15 the server would write each copy to its log too, and replay them all after a crash. */
    private void create(String name, String owner, String from) throws IOException {
        int version = Integer.parseInt(
                Files.readString(home.resolve("data/PG_VERSION")).strip());
        administer("CREATE DATABASE %s OWNER %s ENCODING 'UTF8' TEMPLATE %s %s"
                .formatted(name, owner, from, version < 15 ? "" : "STRATEGY FILE_COPY"));
    }

    /** For measuring: with the usual password hashing, and waiting for the disk. A kill alone loses nothing that the system has cached. */
    void behaveAsInAClinic() throws IOException {
        administer("ALTER SYSTEM SET fsync = on");
        administer("SELECT pg_reload_conf()");
        for (String login : List.of(THERAPIST, PHYSICIAN)) {
            administer("ALTER ROLE " + login + " PASSWORD '" + PASSWORD.replace("'", "''") + "'");
        }
    }

    /** A database with an owning role of its own, as a member of that role who may create roles. */
    public synchronized Server newClinic() throws IOException {
        String name = "clinic" + ++databases;
        administer("CREATE ROLE " + name + " NOLOGIN");
        create(name, name, "template1");
        administer("REVOKE ALL ON DATABASE " + name + " FROM PUBLIC");
        administer("CREATE ROLE head_" + name + " LOGIN CREATEROLE PASSWORD " + quickPassword() + " IN ROLE " + name);
        return login("head_" + name, name);
    }

    /** Gives a new login that role in the head's workspace. Its name is the role's, then the database's. */
    public static Server hire(Workspace head, Role role) throws IOException {
        Server server = head.folder().server();
        String name = Words.id(role) + "_" + server.parsed.database;
        new Logins(head).give(name, role, PASSWORD);
        return server.withUser(name).withPassword(PASSWORD);
    }

    /** Puts a line first in pg_hba.conf. */
    void admit(String line) throws IOException {
        Path file = home.resolve("data/pg_hba.conf");
        Files.writeString(file, line + "\n" + Files.readString(file));
        kill();
        start();
    }

    String log() throws IOException {
        return Files.readString(home.resolve("log"));
    }

    private Server login(String user, String database) {
        return Server.at("postgresql://" + user + "@127.0.0.1:" + port + "/" + database)
                .withPassword(PASSWORD);
    }

    void administer(String sql) throws IOException {
        try (Connection connection = new Postgres(login("admin", "postgres").parsed).connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    /** Returns once it takes logins. Does nothing if it is running. */
    public void start() throws IOException {
        if (postmaster != null && postmaster.isAlive()) {
            return;
        }
        postmaster = command(programs.resolve("postgres"), "-D", "data")
                .redirectOutput(home.resolve("log").toFile())
                .start();
        while (command(programs.resolve("pg_isready"), "-q", "-h", "127.0.0.1", "-p", port, "-U", "admin")
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                != 0) {
            if (!postmaster.isAlive()) {
                throw new IOException(Files.readString(home.resolve("log")));
            }
        }
    }

    /** As a crash would: every process ends at once and writes nothing more, and the next start has to recover. */
    public void kill() throws IOException {
        if (postmaster != null && postmaster.isAlive()) {
            run(programs.resolve("pg_ctl"), "kill", "QUIT", postmaster.pid());
            postmaster.onExit().join();
        }
    }

    private void discard() {
        try {
            kill();
            FileUtils.deleteDirectory(home.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void run(Object... words) throws IOException {
        Process process = command(words).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(words[0] + " failed: " + said);
        }
    }

    /** PostgreSQL refuses to run as root. */
    private ProcessBuilder command(Object... words) {
        Stream<String> demoted =
                isRoot() ? Stream.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups") : Stream.empty();
        return new ProcessBuilder(Stream.concat(demoted, Stream.of(words).map(Object::toString))
                        .toList())
                .directory(home.toFile())
                .redirectErrorStream(true);
    }

    private static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
