package org.gaitscope.app.cli;

import java.time.LocalDate;
import java.util.Objects;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.formats.Json;
import org.jspecify.annotations.Nullable;

/** What a result of analyze is about: a file, or a session with as much as is known of it. */
record Subject(
        String file,
        @Nullable Long sessionId,
        @Nullable String patient,
        @Nullable LocalDate date) {
    static Subject file(String name) {
        return new Subject(name, null, null, null);
    }

    static Subject session(long id) {
        return new Subject("", id, null, null);
    }

    static Subject of(Session session, Patient patient) {
        return new Subject(
                session.fileName(),
                session.id(),
                patient.identifier(),
                session.details().date());
    }

    String title() {
        return sessionId == null ? file : "Session " + sessionId;
    }

    /** Puts a session's fields first in a line of JSON. It is not parsed, so that its numbers stay as they were written. */
    String addTo(String jsonLine) {
        if (sessionId == null) {
            return jsonLine;
        }
        String own = Json.mapper()
                .createObjectNode()
                .put("session", sessionId)
                .put("patient", patient)
                .put("date", Objects.toString(date, null))
                .toString();
        return own.substring(0, own.length() - 1) + "," + jsonLine.substring(1);
    }
}
