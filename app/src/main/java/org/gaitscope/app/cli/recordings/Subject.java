package org.gaitscope.app.cli.recordings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Consumer;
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

    /** Puts a session's fields first in a line of JSON, and lets the caller add more. Numbers stay as they were written. */
    String addTo(String jsonLine, Consumer<ObjectNode> more) {
        if (sessionId == null) {
            return jsonLine;
        }
        ObjectNode json = Json.mapper()
                .createObjectNode()
                .put("session", sessionId)
                .put("patient", patient)
                .put("date", Objects.toString(date, null));
        try {
            json.setAll((ObjectNode) Json.mapper()
                    .reader()
                    .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .readTree(jsonLine));
            more.accept(json);
            return Json.mapper()
                    .writer()
                    .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .with(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                    .writeValueAsString(json);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
