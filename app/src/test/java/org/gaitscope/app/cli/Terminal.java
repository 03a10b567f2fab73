package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;

/** Runs commands in a folder, on a workspace inside it. */
record Terminal(Path folder) {
    record Run(int status, String out, String err) {
        List<JsonNode> json() throws IOException {
            return Json.mapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(out)
                    .readAll();
        }
    }

    Path workspace() {
        return folder.resolve("workspace");
    }

    Run run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.concat(Stream.of(arguments), Stream.of("--workspace", workspace()))
                        .map(Object::toString)
                        .toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    Run succeed(Object... arguments) {
        Run run = run(arguments);
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    /** Six seconds, unless the options say otherwise. */
    Path simulate(String name, String options) {
        String all = options.contains("--seconds") ? options : "--seconds 6 " + options;
        succeed(Stream.concat(Stream.of("simulate", "--out", folder.resolve(name)), Stream.of(all.split(" ")))
                .toArray());
        return folder.resolve(name);
    }
}
