package org.gaitscope.clinic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gaitscope.capture.Opener;
import org.gaitscope.clinic.internal.safekeeping.Copies;
import org.gaitscope.clinic.internal.safekeeping.Soundness;
import org.gaitscope.clinic.internal.safekeeping.Station;
import org.gaitscope.clinic.internal.store.Address;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.clinic.internal.store.Rights;
import org.gaitscope.clinic.internal.store.Schema;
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
        if (Address.isAddress(name)) {
            return usual().stationOf(Server.at(name));
        }
        return (given == null && name.isBlank() ? usual() : new WorkspaceFolder(Path.of(name))).chosen();
    }

    private static WorkspaceFolder usual() {
        return new WorkspaceFolder(platformFolder());
    }

    /** A shared workspace, whose private folder lies inside this computer's own. */
    public WorkspaceFolder stationOf(Server shared) {
        return new WorkspaceFolder(layout().stationOf(shared.parsed), shared);
    }

    /** This computer's own workspace, also when a shared one is in use. */
    public WorkspaceFolder own() {
        return new WorkspaceFolder(layout().own().root());
    }

    /** The shared workspace that was chosen in this one's place, else this one. */
    public WorkspaceFolder chosen() {
        try {
            return Files.exists(layout().choice()) ? stationOf(Server.at(Files.readString(layout().choice()))) : this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Remembers this workspace, without any password, as the one that this computer opens. */
    public void choose() throws IOException {
        if (server == null) {
            Files.deleteIfExists(layout().choice());
        } else {
            SafeFiles.write(layout().own().choice(), out -> out.write(title().getBytes(UTF_8)));
        }
    }

    Layout layout() {
        return new Layout(root, server == null ? null : server.parsed);
    }

    public boolean isShared() {
        return server != null;
    }

    /** Its address or its folder. */
    public String title() {
        return layout().title();
    }

    /** A shared workspace's other stations get the file too. */
    private void change(Path file, Outputs.Maker maker) throws IOException {
        if (!isShared()) {
            maker.make(file);
            return;
        }
        try (Database database = layout().connect(Schema.current())) {
            database.transaction(() -> {
                if (file.equals(layout().ownNorms())) {
                    new Rights(database).require(Duty.CONFIGURE);
                }
                new Station(layout(), database).catchUp();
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

    /** The starter norms, with the clinic's own in their place for the sources those cover. */
    public Norms norms() throws IOException {
        return Files.exists(layout().ownNorms())
                ? Norms.starter().with(Norms.read(layout().ownNorms()))
                : Norms.starter();
    }

    /** Takes norms into use, beside the clinic's earlier ones for other sources. */
    public void adopt(Norms norms) throws IOException {
        layout().create();
        change(
                layout().ownNorms(),
                file -> Json.write(file, Files.exists(file) ? Norms.read(file).with(norms) : norms));
    }

    public boolean exists() {
        return layout().exists();
    }

    /** Whether there is a database, or anything that shows there was one. */
    public boolean wasUsed() throws IOException {
        return isShared()
                || exists()
                || !new Originals(layout()).stored().isEmpty()
                || !new Copies(layout()).all().isEmpty();
    }

    /** Throws, with the way to restore it, if the database has lost all that it held. */
    public void refuseIfEmptied() throws IOException {
        new Soundness(layout()).refuseIfEmptied();
    }

    /** Refuses a path for an export that is one of the workspace's own files or lies in one of its folders, however it is spelt. */
    public void protectFrom(Path output) throws IOException {
        layout().protectFrom(output);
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
        try (Database database = new Database(layout().database(), true)) {
            return Schema.current().check(database) == 0 ? reviewer : ModelShelf.equip(reviewer, database, null);
        }
    }

    /** With the remembered mappings, and the skeletons of videos that were opened before. */
    public Opener opener(boolean mayWrite) throws IOException {
        return new Opener(mappings(), layout().poses(), mayWrite);
    }

    List<Map<String, String>> mappings() throws IOException {
        List<Map<String, String>> mappings = new ArrayList<>();
        for (Path file : Folders.list(layout().mappingFolder())) {
            mappings.add(Mappings.read(file));
        }
        return mappings;
    }

    /** Keeps a mapping for later files with the same names, in place of an earlier one for those names. */
    public void remember(Map<String, String> mapping) throws IOException {
        change(
                layout().mappingFolder()
                        .resolve(Card.hash(mapping.keySet().stream().sorted()) + ".csv"),
                file -> Mappings.write(file, mapping));
    }
}
