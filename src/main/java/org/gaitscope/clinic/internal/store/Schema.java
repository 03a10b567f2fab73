package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.output.Outputs;

/** The numbered migrations in resources/migrations. A released one is never edited; the next gets the next number. */
public record Schema(List<String> migrations) {
    public static Schema current() throws IOException {
        List<String> migrations = new ArrayList<>();
        while (true) {
            try (InputStream script =
                    Schema.class.getResourceAsStream("/org/gaitscope/migrations/" + (migrations.size() + 1) + ".sql")) {
                if (script == null) {
                    return new Schema(migrations);
                }
                migrations.add(new String(script.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
    }

    /** The database's version, unless it is newer than this program knows. */
    public int check(Database database) throws IOException {
        return check(database.place, database.version());
    }

    public int check(String place, long version) throws InputException {
        if (version > migrations.size() || version < 0) {
            throw new UnavailableException(
                    place,
                    "was made by a newer GaitScope (schema " + version + "; this one knows " + migrations.size()
                            + "). It was left untouched; update the program.");
        }
        return (int) version;
    }

    /** Brings the database up to date, after copying it into the backup folder. */
    public void migrate(Database database, Path backups) throws IOException {
        int found = check(database);
        if (found > 0 && found < migrations.size()) {
            Path copy = Files.createDirectories(backups).resolve("before-schema-" + (found + 1) + ".db");
            if (Files.exists(copy)) {
                Outputs.setAside(copy);
            }
            database.copyTo(copy);
        }
        migrate(database);
    }

    /** In one transaction. */
    public void migrate(Database database) throws IOException {
        if (check(database) == migrations.size()) {
            return;
        }
        database.transaction(() -> {
            // Another process may have got here first.
            List<String> statements = migrations.stream()
                    .skip(check(database))
                    .flatMap(script -> Stream.of(script.split(";\\s*(\\n|$)")))
                    .toList();
            if (!statements.isEmpty()) {
                database.backend.migrate(database, statements, migrations.size());
            }
            return statements;
        });
    }
}
