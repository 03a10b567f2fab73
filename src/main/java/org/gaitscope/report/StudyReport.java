package org.gaitscope.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.health.TagStudy;
import org.gaitscope.learning.Split;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Words;

/** A study of the twelve-tag method as a table and a plot. */
public final class StudyReport {
    private static final int[] COLOURS = {
        0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x24292f, 0x8250df, 0x9a6700, 0xcf222e, 0x1a7f37,
        0x8c959f
    };

    private StudyReport() {}

    /** Writes KIND.csv and KIND.png. */
    public static void write(TagStudy.Kind kind, Split split, List<TagStudy.Cell> cells, Path folder)
            throws IOException {
        save(kind, split, cells, folder);
    }

    /** As {@link #write}, and returns a warning for each file that was in the way and is kept. */
    public static List<String> save(TagStudy.Kind kind, Split split, List<TagStudy.Cell> cells, Path folder)
            throws IOException {
        byte[] plot = png(kind, split, cells);
        List<String> warnings = new ArrayList<>();
        Outputs.writeAndTell(
                        folder.resolve(Words.id(kind) + ".csv"),
                        draft -> writeTable(cells, draft),
                        Tables::hasSameHeader)
                .ifPresent(warnings::add);
        Outputs.writeAndTell(
                        folder.resolve(Words.id(kind) + ".png"),
                        draft -> SafeFiles.write(draft, out -> out.write(plot)),
                        Format.PNG::isEarlierResult)
                .ifPresent(warnings::add);
        return List.copyOf(warnings);
    }

    private static void writeTable(List<TagStudy.Cell> cells, Path file) throws IOException {
        Tables.writeCsv(
                Stream.concat(
                                Stream.of(List.<Object>of(
                                        "classifier",
                                        "noise_mm",
                                        "tags",
                                        "features",
                                        "accuracy",
                                        "p_against_clean",
                                        "placement")),
                                cells.stream()
                                        .map(cell -> List.<Object>of(
                                                cell.classifier(),
                                                cell.noiseMm(),
                                                cell.tags().size(),
                                                cell.features(),
                                                cell.accuracy(),
                                                cell.p(),
                                                cell.tags().stream()
                                                        .map(Joint::id)
                                                        .collect(Collectors.joining(" ")))))
                        .toList(),
                file,
                null);
    }

    public static byte[] png(TagStudy.Kind kind, Split split, List<TagStudy.Cell> cells) throws IOException {
        List<Chart.Line> lines = new ArrayList<>();
        cells.stream()
                .collect(Collectors.groupingBy(
                        cell -> kind == TagStudy.Kind.GRID
                                ? Words.count(cell.tags().size(), "tag")
                                : cell.classifier(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((name, own) -> lines.add(new Chart.Line(
                        name,
                        COLOURS[lines.size()],
                        own.stream()
                                .mapToDouble(cell ->
                                        kind == TagStudy.Kind.TAGS ? cell.tags().size() : cell.noiseMm())
                                .toArray(),
                        own.stream().mapToDouble(cell -> 100 * cell.accuracy()).toArray())));
        return Chart.png(
                "The published 13 features, split by " + Words.id(split)
                        + (kind == TagStudy.Kind.GRID ? ", with 5 nearest neighbours" : ""),
                List.of(List.of(new Chart(
                        "Accuracy (%)",
                        kind == TagStudy.Kind.TAGS
                                ? "tags, in their best placement"
                                : "added noise (mm), then Kalman smoothing",
                        lines,
                        List.of(),
                        List.of()))),
                300);
    }
}
