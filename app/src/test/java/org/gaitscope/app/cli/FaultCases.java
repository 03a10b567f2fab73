package org.gaitscope.app.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.capture.Videos;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Specimen;
import org.gaitscope.lab.Table;

/** Runs every row of the public faults/cases.tsv, and holds the result to what the row says is right. */
final class FaultCases {
    private record Case(String file, String outcome) {
        boolean differs() {
            return !outcome.startsWith("holds");
        }
    }

    private FaultCases() {}

    /** Prints how each that differs does so. */
    static List<Table> tables() throws IOException {
        Terminal terminal = new Terminal(Files.createTempDirectory("faults"));
        List<Case> cases = new ArrayList<>();
        try {
            lendSkeletons(terminal);
            List<String> rows = Files.readAllLines(SharedData.path("faults/cases.tsv"));
            cases.addAll(rows.subList(1, rows.size()).parallelStream()
                    .map(row -> run(terminal, row.split("\t")))
                    .toList());
        } finally {
            FileUtils.deleteDirectory(terminal.folder().toFile());
        }
        cases.stream().filter(Case::differs).forEach(each -> System.out.println(each.file + "  " + each.outcome));
        Table table = new Table("faults", "Files that once went wrong");
        count(table.row("All"), cases);
        cases.stream()
                .collect(Collectors.groupingBy(
                        each -> each.file.replaceFirst("/.*", ""), TreeMap::new, Collectors.toList()))
                .forEach((folder, own) -> {
                    if (own.stream().anyMatch(Case::differs)) {
                        count(table.row("Of those, " + folder), own);
                    }
                });
        return List.of(table);
    }

    /** The command looks for them in its workspace, and keeps none that it estimates. */
    private static void lendSkeletons(Terminal terminal) throws IOException {
        for (Specimen file : Catalogue.of("faults")) {
            if (Videos.isVideo(file.path())) {
                file.read();
            }
        }
        FileUtils.copyDirectory(
                SharedData.POSES.toFile(), terminal.workspace().resolve("poses").toFile(), File::isFile);
    }

    private static Case run(Terminal terminal, String[] cells) {
        Object[] arguments = Stream.concat(
                        Stream.of(cells[1].split(" ")), Stream.of(SharedData.path("faults/" + cells[0])))
                .toArray();
        try {
            return new Case(
                    cells[0],
                    new Expectation(cells[2], terminal.run(arguments).json().get(0)).outcome());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void count(Table.Row row, List<Case> cases) {
        row.count("Files", cases.size())
                .count("Hold", cases, each -> each.outcome.equals("holds"))
                .count(
                        "The right warning, advice or refusal",
                        cases,
                        each -> each.outcome.equals("holds by its message"))
                .count("Differ", cases, Case::differs);
    }
}
