package org.gaitscope.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gaitscope.lab.SharedData;

/**
 * Runs every row of the public faults/cases.tsv, and checks the figures and states that its "what is right" names.
 * What it says in other words is printed for a person to compare.
 */
public final class FaultCases {
    private static final double TOLERANCE = 0.05;
    private static final Map<String, String> FIGURES = Map.of(
            "speed_m_s", "(\\d\\.\\d+) m/s",
            "cadence_steps_min", "cadence (\\d+(?:\\.\\d)?)",
            "stride_length_m", "stride (\\d\\.\\d+) m");

    private FaultCases() {}

    public static void main(String[] arguments) throws IOException {
        Terminal terminal = new Terminal(Files.createTempDirectory("faults"));
        Map<String, Integer> outcomes = new TreeMap<>();
        List<String> rows = Files.readAllLines(SharedData.path("faults/cases.tsv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t");
            if (arguments.length == 0 || cells[0].matches(arguments[0])) {
                JsonNode result = terminal.run(Stream.concat(
                                        Stream.of(cells[1].split(" ")),
                                        Stream.of(SharedData.path("faults/" + cells[0])))
                                .toArray())
                        .json()
                        .get(0);
                String outcome = outcome(cells[2], result);
                outcomes.merge(outcome.split(":")[0], 1, Integer::sum);
                System.out.println(cells[0] + "  " + outcome);
            }
        }
        System.out.println(outcomes);
    }

    private static String outcome(String right, JsonNode result) {
        String said = result.path("error")
                .asText(result.path("warnings") + result.path("advice").asText(""));
        boolean wordsWillDo = right.matches(".*(message|warning|advice).*") && !said.equals("[]");
        if (result.has("error")) {
            return (wordsWillDo ? "says: " : "WRONG: ") + said;
        }
        // What follows in brackets is how the figure was found.
        String plain = right.replaceAll("\\(.*?\\)", "");
        Map<String, Boolean> checks = new TreeMap<>();
        FIGURES.forEach((key, form) -> {
            Matcher figure = Pattern.compile(form).matcher(plain);
            if (figure.find()) {
                double found = result.path("parameters").path(key).asDouble(Double.NaN);
                checks.put(
                        key + " " + found + " for " + figure.group(1),
                        Math.abs(found / Double.parseDouble(figure.group(1)) - 1) <= TOLERANCE);
            }
        });
        String state = result.path("state").asText();
        if (plain.matches(".*no (unqualified )?alarm.*")) {
            checks.put("state " + state, !state.equals("alarm"));
        }
        if (plain.contains("cannot tell")) {
            checks.put("state " + state, state.equals("cannot_tell"));
        }
        if (plain.contains("no change")) {
            checks.put("changes", result.path("changes").isEmpty());
        }
        List<String> failed =
                checks.keySet().stream().filter(check -> !checks.get(check)).toList();
        if (!failed.isEmpty()) {
            return (wordsWillDo ? "says: " : "WRONG: ") + failed + " " + said;
        }
        return checks.isEmpty() ? "compare: " + state + " " + said + " with: " + right : "holds";
    }
}
