package org.gaitscope.clinic.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where a workspace keeps what.
 *
 * @param root for a shared workspace, this station's private folder
 * @param server null unless it is shared
 */
public record Layout(Path root, @Nullable Address server) {
    /** The names of {@link #settingFiles}, from the root. */
    public static final Pattern SETTING_NAMES = Pattern.compile("norms\\.json|mappings/[0-9a-f-]{36}\\.csv");

    private static final String STATIONS = "stations";

    public Layout(Path root) {
        this(root, null);
    }

    public boolean isShared() {
        return server != null;
    }

    /** Its address or its folder. */
    public String title() {
        return server == null ? root.toString() : server.text();
    }

    public boolean exists() {
        return isShared() ? Files.isDirectory(root) : Files.exists(database());
    }

    /** This computer's own workspace, also when a shared one is in use. */
    public Layout own() {
        return isShared() ? new Layout(root.resolve("../..").normalize()) : this;
    }

    /** The private folder of a shared workspace, which lies inside this computer's own. */
    public Path stationOf(Address shared) {
        return own().root.resolve(STATIONS).resolve(shared.key());
    }

    /** The file that names a take's patient: by uid, or in version 1 by id. */
    public static Path ownerOf(Path take) {
        return take.resolve("patient");
    }

    /** Signs in, brings the database up to date, and only then makes the station's folder. */
    public Database connect(Schema schema) throws IOException {
        Database database = new Database(new Postgres(requireNonNull(server)));
        try {
            schema.migrate(database);
            database.guardWith(
                    () -> schema.check(database.place, database.number("SELECT version FROM schema_version")));
            own().create();
            create();
            return database;
        } catch (IOException | RuntimeException e) {
            database.close();
            throw e;
        }
    }

    /** The clinic's mappings and norms. */
    public List<Path> settingFiles() throws IOException {
        return Stream.concat(
                        Folders.list(mappingFolder()).stream(),
                        Stream.of(ownNorms()).filter(Files::exists))
                .toList();
    }

    public Path database() {
        return root.resolve("gaitscope.db");
    }

    public Path recordings() {
        return root.resolve("recordings");
    }

    public Path backups() {
        return root.resolve("backups");
    }

    public Path takes() {
        return root.resolve("takes");
    }

    public Path poses() {
        return root.resolve("poses");
    }

    public Path scratch() {
        return root.resolve("scratch");
    }

    public Path mappingFolder() {
        return root.resolve("mappings");
    }

    public Path ownNorms() {
        return root.resolve("norms.json");
    }

    /** Names the shared workspace that was chosen in this one's place. */
    public Path choice() {
        return root.resolve("shared-workspace");
    }

    /** Makes the folder if need be, and closes it to other users. */
    public void create() throws IOException {
        try {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root);
            }
            closeToOthers();
        } catch (IOException e) {
            throw new InputException(root, "cannot be used as the workspace. " + InputException.explain(e));
        }
    }

    public void closeToOthers() throws IOException {
        Permissions.close(root, ownEntries());
    }

    private List<Path> ownEntries() {
        return List.of(
                database(),
                root.resolve("gaitscope.db-journal"),
                root.resolve("logs"),
                root.resolve("mail-password"),
                root.resolve("mail-account"),
                root.resolve("outbox.lock"),
                root.resolve(STATIONS),
                choice(),
                recordings(),
                backups(),
                takes(),
                poses(),
                scratch(),
                mappingFolder(),
                ownNorms());
    }

    public void protectFrom(Path output) throws IOException {
        Path target = Folders.resolved(output);
        for (Path own : ownEntries()) {
            if (target.startsWith(Folders.resolved(own))) {
                throw new InputException(
                        output, "belongs to the workspace, so nothing was written. Choose another place.");
            }
        }
    }
}
