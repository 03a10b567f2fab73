package org.gaitscope.lab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gaitscope.motion.Words;

/** Measured figures: a name for each row, and one figure to a cell under a heading that names it. */
public final class Table {
    /** One that could not be measured is NaN, and shows as a dash. */
    private record Figure(double value, int decimals) {}

    /** A heading ends with its unit, after a comma. */
    public static final class Row {
        private final Map<String, Figure> figures = new LinkedHashMap<>();

        public Row figure(String heading, double value, int decimals) {
            figures.put(heading, new Figure(value, decimals));
            return this;
        }

        public Row count(String heading, long count) {
            return figure(heading, (double) count, 0);
        }

        public <T> Row count(String heading, List<T> among, Predicate<? super T> counted) {
            return count(heading, among.stream().filter(counted).count());
        }

        public Row percent(String heading, double share) {
            return figure(heading + ", %", 100 * share, 1);
        }

        private String cell(String heading) {
            Figure figure = figures.get(heading);
            return figure == null ? "" : Words.number(figure.value, figure.decimals);
        }
    }

    private final String region;
    private final String title;
    private final Map<String, Row> rows = new LinkedHashMap<>();

    /**
     * Without rows yet.
     *
     * @param region the marked place of the page where it goes
     * @param title heads the rows' names; no two tables share one
     */
    public Table(String region, String title) {
        this.region = region;
        this.title = title;
    }

    String region() {
        return region;
    }

    /** A new one goes last. */
    public Row row(String name) {
        return rows.computeIfAbsent(name, unused -> new Row());
    }

    public String markdown() {
        List<String> headings = rows.values().stream()
                .flatMap(row -> row.figures.keySet().stream())
                .distinct()
                .toList();
        List<List<String>> lines = new ArrayList<>(
                List.of(Stream.concat(Stream.of(title), headings.stream()).toList()));
        rows.forEach((name, row) -> lines.add(
                Stream.concat(Stream.of(name), headings.stream().map(row::cell)).toList()));
        return Page.table(lines);
    }
}
