package org.gaitscope.clinic;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.gaitscope.clinic.internal.store.Database;

/** Who has had an alarm's mail, while the server still refuses it for someone else. */
public final class Deliveries {
    private final Database database;

    public Deliveries(Workspace workspace) {
        database = workspace.database;
    }

    public List<String> of(Alarm alarm) throws IOException {
        return database.texts("SELECT address FROM delivery WHERE alarm_id = ?", alarm.id());
    }

    /** The alarms stay in the outbox, and repeats of their finding are gathered as after any mail. */
    public void note(List<Alarm> alarms, List<String> addresses, Instant at) throws IOException {
        database.transaction(() -> {
            for (Alarm alarm : alarms) {
                database.execute("UPDATE alarm SET mailed_at_s = ? WHERE id = ?", at.getEpochSecond(), alarm.id());
                for (String address : addresses) {
                    database.execute(
                            "INSERT INTO delivery SELECT id, ? FROM alarm WHERE id = ? ON CONFLICT DO NOTHING",
                            address,
                            alarm.id());
                }
            }
            return alarms;
        });
    }
}
