package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.util.Optional;

/**
 * One open workspace, as the store sees it.
 *
 * @param live where the recordings are; it is the database, except in a snapshot of a shared workspace
 * @param role the login's, as it was on opening
 */
public record Storage(Layout folder, Database database, Database live, Originals originals, Trail trail, Role role) {
    public static Storage of(Layout folder, Database database, Database live) throws IOException {
        String author = folder.isShared()
                ? live.texts("SELECT session_user").get(0)
                : setting(database, "author").orElse(System.getProperty("user.name"));
        return new Storage(
                folder,
                database,
                live,
                new Originals(folder, live),
                new Trail(database, author),
                new Rights(live).role());
    }

    /** Throws, naming the role that is needed, unless the server allows it now. */
    public void require(Duty duty) throws IOException {
        new Rights(live).require(duty);
    }

    public Optional<String> setting(String name) throws IOException {
        return setting(database, name);
    }

    private static Optional<String> setting(Database database, String name) throws IOException {
        return database.texts("SELECT value FROM setting WHERE name = ?", name).stream()
                .findFirst();
    }

    public void set(String name, String value) throws IOException {
        database.execute(
                "INSERT INTO setting VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                name,
                value);
    }

    /** Changes a setting that holds for everyone, with an entry in the trail. */
    public void configure(String name, String value, String action) throws IOException {
        database.transaction(() -> {
            require(Duty.CONFIGURE);
            set(name, value);
            return trail.note(action, null, null);
        });
    }
}
