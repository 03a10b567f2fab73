package org.gaitscope.clinic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.capture.Opener;
import org.gaitscope.clinic.internal.Duty;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Json;
import org.gaitscope.formats.Mappings;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.gait.Norms;
import org.gaitscope.learning.Card;
import org.gaitscope.review.Reviewer;
import org.jspecify.annotations.Nullable;

/**
 * Where a workspace keeps what. Reading its mappings, norms and models writes nothing, except to a shared workspace's cache.
 *
 * @param root for a shared workspace, this station's private folder
 * @param server null unless it is shared
 */
public record WorkspaceFolder(Path root, @Nullable Server server) {
    private static final String STATIONS = "stations";

    public WorkspaceFolder(Path root) {
        this(root, null);
    }

    /** The given folder, else GAITSCOPE_WORKSPACE, else the platform's data folder or the server that was chosen there. */
    public static WorkspaceFolder locate(@Nullable Path given) {
        return given != null ? new WorkspaceFolder(given) : named(null);
    }

    /** As {@link #locate}, by a server's address or a folder's path. A server that was chosen in that folder's place stands for it. */
    public static WorkspaceFolder named(@Nullable String given) {
        String name = given != null ? given : Objects.requireNonNullElse(System.getenv("GAITSCOPE_WORKSPACE"), "");
        if (Server.isAddress(name)) {
            return usual().stationOf(Server.at(name));
        }
        return (given == null && name.isBlank() ? usual() : new WorkspaceFolder(Path.of(name))).chosen();
    }

    private static WorkspaceFolder usual() {
        return new WorkspaceFolder(platformFolder());
    }

    /** A shared workspace, whose private folder lies inside this computer's own. */
    public WorkspaceFolder stationOf(Server shared) {
        return new WorkspaceFolder(own().root.resolve(STATIONS).resolve(shared.key()), shared);
    }

    /** This computer's own workspace, also when a shared one is in use. */
    public WorkspaceFolder own() {
        return isShared() ? new WorkspaceFolder(root.resolve("../..").normalize()) : this;
    }

    /** The shared workspace that was chosen in this one's place, else this one. */
    public WorkspaceFolder chosen() {
        try {
            return Files.exists(choice()) ? stationOf(Server.at(Files.readString(choice()))) : this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Remembers this workspace, without any password, as the one that this computer opens. */
    public void choose() throws IOException {
        if (server == null) {
            Files.deleteIfExists(choice());
        } else {
            SafeFiles.write(own().choice(), out -> out.write(title().getBytes(UTF_8)));
        }
    }

    private Path choice() {
        return root.resolve("shared-workspace");
    }

    public boolean isShared() {
        return server != null;
    }

    /** Its address or its folder. */
    public String title() {
        return server == null ? root.toString() : server.address();
    }

    /** Signs in, brings the database up to date, and only then makes the station's folder. */
    Database connect(Schema schema) throws IOException {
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
    List<Path> settingFiles() throws IOException {
        return Stream.concat(
                        list(mappingFolder()).stream(), Stream.of(ownNorms()).filter(Files::exists))
                .toList();
    }

    /** A shared workspace's other stations get the file too. */
    private void change(Path file, Outputs.Maker maker) throws IOException {
        if (!isShared()) {
            maker.make(file);
            return;
        }
        try (Database database = connect(Schema.current())) {
            database.transaction(() -> {
                if (file.equals(ownNorms())) {
                    new Rights(database).require(Duty.CONFIGURE);
                }
                new Station(this, database).catchUp();
                maker.make(file);
                Station.publish(database, root, List.of(file));
                return file;
            });
        }
    }

    private static Path platformFolder() {
        Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
        String system = System.getProperty("os.name");
        if (system.startsWith("Windows")) {
            return variable("LOCALAPPDATA").orElse(home).resolve("GaitScope");
        }
        if (system.startsWith("Mac")) {
            return home.resolve("Library/Application Support/GaitScope");
        }
        return variable("XDG_DATA_HOME").orElse(home.resolve(".local/share")).resolve("gaitscope");
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    Path database() {
        return root.resolve("gaitscope.db");
    }

    Path recordings() {
        return root.resolve("recordings");
    }

    Path backups() {
        return root.resolve("backups");
    }

    Path takes() {
        return root.resolve("takes");
    }

    Path poses() {
        return root.resolve("poses");
    }

    Path scratch() {
        return root.resolve("scratch");
    }

    Path mappingFolder() {
        return root.resolve("mappings");
    }

    Path ownNorms() {
        return root.resolve("norms.json");
    }

    /** The starter norms, with the clinic's own in their place for the sources those cover. */
    public Norms norms() throws IOException {
        return Files.exists(ownNorms()) ? Norms.starter().with(Norms.read(ownNorms())) : Norms.starter();
    }

    /** Takes norms into use, beside the clinic's earlier ones for other sources. */
    public void adopt(Norms norms) throws IOException {
        create();
        change(
                ownNorms(),
                file -> Json.write(file, Files.exists(file) ? Norms.read(file).with(norms) : norms));
    }

    public boolean exists() {
        return isShared() ? Files.isDirectory(root) : Files.exists(database());
    }

    /** Whether there is a database, or anything that shows there was one. */
    public boolean wasUsed() throws IOException {
        return isShared()
                || exists()
                || !new Originals(this).stored().isEmpty()
                || !new Copies(this).all().isEmpty();
    }

    /** Throws, with the way to restore it, if the database has lost all that it held. */
    public void refuseIfEmptied() throws IOException {
        new Soundness(this).refuseIfEmptied();
    }

    /** Makes the folder if need be, and closes it to other users. */
    void create() throws IOException {
        try {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root);
            }
            closeToOthers();
        } catch (IOException e) {
            throw new InputException(root, "cannot be used as the workspace. " + InputException.explain(e));
        }
    }

    void closeToOthers() throws IOException {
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

    /** Refuses a path for an export that is one of the workspace's own files or lies in one of its folders, however it is spelt. */
    public void protectFrom(Path output) throws IOException {
        Path target = resolved(output);
        for (Path own : ownEntries()) {
            if (target.startsWith(resolved(own))) {
                throw new InputException(
                        output, "belongs to the workspace, so nothing was written. Choose another place.");
            }
        }
    }

    /** With every link followed, as far as the path exists. */
    static Path resolved(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        Path parent = absolute.getParent();
        if (Files.exists(absolute) || parent == null) {
            return absolute.toRealPath();
        }
        return resolved(parent).resolve(requireNonNull(absolute.getFileName())).normalize();
    }

    /** With the clinic's norms, thresholds and active models. */
    public Reviewer reviewer() throws IOException {
        if (isShared()) {
            try (Workspace workspace = Workspace.open(this)) {
                return workspace.reviews().reviewer();
            }
        }
        Reviewer reviewer = Reviewer.starter().with(norms());
        if (!exists()) {
            return reviewer;
        }
        try (Database database = new Database(database(), true)) {
            return Schema.current().check(database) == 0 ? reviewer : ModelShelf.equip(reviewer, database, null);
        }
    }

    /** With the remembered mappings, and the skeletons of videos that were opened before. */
    public Opener opener(boolean mayWrite) throws IOException {
        return new Opener(mappings(), poses(), mayWrite);
    }

    List<Map<String, String>> mappings() throws IOException {
        List<Map<String, String>> mappings = new ArrayList<>();
        for (Path file : list(mappingFolder())) {
            mappings.add(Mappings.read(file));
        }
        return mappings;
    }

    /** Keeps a mapping for later files with the same names, in place of an earlier one for those names. */
    public void remember(Map<String, String> mapping) throws IOException {
        change(
                mappingFolder().resolve(Card.hash(mapping.keySet().stream().sorted()) + ".csv"),
                file -> Mappings.write(file, mapping));
    }

    /** A folder's files in order of name, without half-written ones. */
    static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.toString().endsWith(".partial"))
                    .sorted()
                    .toList();
        }
    }

    /** A folder that holds files only. */
    static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
