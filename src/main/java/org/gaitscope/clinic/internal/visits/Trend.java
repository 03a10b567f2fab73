package org.gaitscope.clinic.internal.visits;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.gait.internal.Estimate;
import org.gaitscope.motion.Words;
import org.gaitscope.review.internal.TestWords;
import org.gaitscope.timed.Score;

/**
 * One measure or test over a patient's visits. The walks of one day are one visit.
 *
 * @param cutOff NaN where there is none
 * @param change from the first visit to the last, in words; empty with one visit
 */
public record Trend(String title, List<Point> points, double cutOff, String change) {
    private static final List<Measure> MEASURES = List.of(
            Measure.SPEED,
            Measure.CADENCE,
            Measure.STRIDE_LENGTH,
            Measure.STANCE,
            Measure.STEP_TIME_ASYMMETRY,
            Measure.STRIDE_TIME_VARIABILITY);

    /** The margin is half the 95 % interval, or 0 where that is not known. */
    public record Point(LocalDate day, double value, double margin) {}

    /** Sources and aids measure differently, so each pair of them is a series of its own. The one with most visits is first. */
    public static Map<String, List<Session>> likeSeries(List<Session> sessions) {
        Map<String, List<Session>> series = new LinkedHashMap<>();
        sessions.stream()
                .filter(session ->
                        !session.binned() && !session.summary().means().isEmpty())
                .collect(Collectors.groupingBy(Trend::seriesOf, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingInt(
                        each -> -Summaries.days(each.getValue()).size()))
                .forEach(each -> series.put(each.getKey(), each.getValue()));
        return series;
    }

    private static String seriesOf(Session session) {
        String aid = session.details().walkingAid().toLowerCase(Locale.ROOT);
        Session.Summary summary = session.summary();
        String source = summary.source() == SourceKind.SIDE_VIEW
                ? (summary.simulated() ? "simulated " : "") + "side or oblique view"
                : summary.sourceLabel();
        return Words.capitalised(source) + ", " + (aid.isEmpty() ? "no aid" : aid);
    }

    /** Speed first. Those that no session has are left out. */
    public static List<Trend> ofMeasures(List<Session> like) {
        List<Trend> trends = new ArrayList<>();
        for (Measure measure : MEASURES) {
            SortedMap<LocalDate, Estimate> visits = Summaries.byVisit(like, measure);
            List<Estimate> values = List.copyOf(visits.values());
            if (!values.isEmpty()) {
                Estimate first = values.get(0);
                Estimate last = values.get(values.size() - 1);
                trends.add(new Trend(
                        measure.label() + " (" + measure.unit() + ")",
                        visits.entrySet().stream()
                                .map(each -> new Point(
                                        each.getKey(),
                                        each.getValue().mean(),
                                        each.getValue().margin()))
                                .toList(),
                        Double.NaN,
                        values.size() < 2
                                ? ""
                                : "from " + first.words() + " to " + last.words()
                                        + (last.differsFrom(first) ? ", beyond the error" : ", within the error")));
            }
        }
        return trends;
    }

    /** A stopwatch time does not depend on the source, so all sessions count. */
    public static List<Trend> ofTests(List<Session> sessions, Patient patient) {
        List<Trend> trends = new ArrayList<>();
        for (Score score : Score.values()) {
            SortedMap<LocalDate, Double> visits = Summaries.byVisit(sessions, score);
            List<Double> values = List.copyOf(visits.values());
            if (!values.isEmpty()) {
                double first = values.get(0);
                double last = values.get(values.size() - 1);
                trends.add(new Trend(
                        score.title() + (score.unit().isEmpty() ? "" : " (" + score.unit() + ")"),
                        visits.entrySet().stream()
                                .map(each -> new Point(each.getKey(), each.getValue(), 0))
                                .toList(),
                        score.cutOff(patient.on(visits.lastKey(), "")).orElse(Double.NaN),
                        values.size() < 2
                                ? ""
                                : "from " + score.words(first) + " to " + score.words(last) + ", "
                                        + TestWords.change(score, first, last)));
            }
        }
        return trends;
    }

    /** Speed, where it was measured, and the tests. */
    public static List<Trend> chief(List<Session> sessions, Patient patient) {
        Stream<Trend> pace = likeSeries(sessions).values().stream()
                .limit(1)
                .flatMap(like -> ofMeasures(like).stream().limit(1));
        return Stream.concat(pace, ofTests(sessions, patient).stream()).toList();
    }
}
