package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page of the manual, whose measured tables stand between {@code <!-- lab NAME -->} and {@code <!-- end -->}. */
public record Page(String text) {
    static final Path VALIDATION = SharedData.PROJECT.resolve("docs/validation.md");
    static final Path README = SharedData.PROJECT.resolve("README.md");

    private static final String END = "<!-- end -->";

    static Page read(Path file) throws IOException {
        return new Page(Files.readString(file).replace("\r\n", "\n"));
    }

    /** Puts tables in their places in docs/validation.md, and repeats its headlines in the README. */
    public static void publish(List<Table> tables) throws IOException {
        Page validation = read(VALIDATION).with(tables);
        Files.writeString(VALIDATION, validation.text);
        Files.writeString(README, Headline.repeatedIn(read(README), validation).text);
    }

    Page with(List<Table> tables) {
        Map<String, String> regions = tables.stream()
                .collect(Collectors.groupingBy(
                        Table::region, Collectors.mapping(Table::markdown, Collectors.joining("\n"))));
        Page page = this;
        for (Map.Entry<String, String> region : regions.entrySet()) {
            page = page.with(region.getKey(), region.getValue());
        }
        return page;
    }

    Page with(String region, String content) {
        String mark = "<!-- lab " + region + " -->";
        int start = text.indexOf(mark);
        int end = text.indexOf("<!--", start + 1);
        if (start < 0 || !text.startsWith(END, end)) {
            throw new IllegalArgumentException("The page has no place marked " + mark + " and " + END + ".");
        }
        return new Page(text.substring(0, start) + mark + "\n\n" + content + "\n" + text.substring(end));
    }

    /** Of the table with that first heading. */
    Optional<String> cell(String title, String row, String heading) {
        List<List<String>> table = text.lines()
                .dropWhile(line -> !line.startsWith("| " + title + " |"))
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> Stream.of(line.substring(1).split("\\|"))
                        .map(String::strip)
                        .toList())
                .toList();
        return table.stream()
                .filter(cells -> cells.get(0).equals(row) && table.get(0).contains(heading))
                .map(cells -> cells.get(table.get(0).indexOf(heading)))
                .findFirst();
    }

    /** The first line holds the headings. */
    static String table(List<List<String>> lines) {
        List<String> written = lines.stream()
                .map(cells -> "| " + String.join(" | ", cells) + " |\n")
                .collect(Collectors.toCollection(ArrayList::new));
        written.add(1, "|---".repeat(lines.get(0).size()) + "|\n");
        return String.join("", written);
    }
}
