package org.gaitscope.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntFunction;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.visits.Summaries;
import org.gaitscope.clinic.internal.visits.Trend;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Subject;
import org.gaitscope.gait.internal.Estimate;
import org.gaitscope.learning.Finding;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.gaitscope.report.internal.Judged;
import org.gaitscope.report.internal.Verdicts;
import org.gaitscope.review.Review;
import org.gaitscope.review.internal.TestWords;
import org.gaitscope.timed.Score;

/** A patient's progress over their visits, from what was kept of each review. */
public final class ProgressReport {
    private static final double[] COLUMNS = {0, 58, 100, 160};

    private final Workspace workspace;
    private final Patient patient;
    private final List<Session> sessions;

    private ProgressReport(Workspace workspace, Patient patient) throws IOException {
        this.workspace = workspace;
        this.patient = patient;
        sessions = workspace.sessions().of(patient.id()).stream()
                .filter(session -> !session.binned())
                .toList();
    }

    /** Returns warnings. A file in the way is renamed and kept, unless it is an earlier report. */
    public static List<String> write(Workspace workspace, Patient patient, Path file) throws IOException {
        ProgressReport report = new ProgressReport(workspace, patient);
        if (report.sessions.isEmpty()) {
            throw new IllegalArgumentException("This patient has no sessions to report on.");
        }
        boolean simulated =
                report.sessions.stream().anyMatch(session -> session.summary().simulated());
        List<String> warnings = new ArrayList<>();
        Outputs.writeAndTell(
                        file,
                        draft -> warnings.addAll(Pages.write(
                                draft, "Progress report", patient.identifier(), simulated, report::compose)),
                        Format.PDF::isEarlierResult)
                .ifPresent(warnings::add);
        return List.copyOf(warnings);
    }

    private void compose(Pages pages) throws IOException {
        NavigableMap<LocalDate, List<Session>> visits = Summaries.days(sessions);
        pages.patient(patient);
        pages.paragraph(
                Words.count(visits.size(), "visit") + " from " + visits.firstKey() + " to " + visits.lastKey()
                        + ". The walks of one day are one visit, and count by their median.",
                Pages.NOTE);
        Session gravest = Summaries.gravest(visits.lastEntry().getValue()).orElse(null);
        Session.Outcome latest = gravest == null ? null : gravest.summary().outcome();
        if (gravest != null && latest != null) {
            pages.heading("Latest visit");
            String overruled = overruled(gravest);
            pages.paragraph(
                    overruled + latest.headline(),
                    Pages.headline(overruled.isEmpty() ? latest.state() : Review.Level.CANNOT_TELL));
            // Another walk of that day may have an alarm that does stand.
            for (Session session : visits.lastEntry().getValue()) {
                for (Judged each : verdicts(session).findings()) {
                    if (each.withdrawnWhy() == null && each.kind() != Alarm.Kind.DECLINE && !overruled.isEmpty()) {
                        pages.paragraph(each.describe(), Pages.BOLD);
                    }
                }
            }
            pages.paragraph(String.join("; ", latest.signs()), Pages.BODY);
            testsAndDecline(pages, visits.lastKey(), visits.lastEntry().getValue());
        }
        pages.list(
                "Change over the visits that can be compared",
                Trend.chief(sessions, patient).stream()
                        .filter(trend -> !trend.change().isEmpty())
                        .map(trend -> trend.title() + ", "
                                + trend.points().get(0).day() + " to "
                                + trend.points().get(trend.points().size() - 1).day() + ": " + trend.change() + ".")
                        .toList());
        charts(
                pages,
                "Timed tests",
                TestWords.CAUTION + " All sources and walking aids are shown together.",
                Trend.ofTests(sessions, patient),
                visits.firstKey());
        for (Map.Entry<String, List<Session>> like : Trend.likeSeries(sessions).entrySet()) {
            if (Summaries.days(like.getValue()).size() > 1) {
                charts(
                        pages,
                        like.getKey(),
                        "Grey is the 95 % interval.",
                        Trend.ofMeasures(like.getValue()),
                        visits.firstKey());
            }
        }
        pages.heading("Sessions");
        pages.row(Pages.BOLD, COLUMNS, "Date", "No.", "Speed, m/s", "Finding");
        for (Session session : sessions) {
            String aid = session.details().walkingAid();
            pages.row(
                    Pages.BODY,
                    COLUMNS,
                    session.details().date().toString(),
                    String.valueOf(session.id()),
                    Summaries.estimate(session, Measure.SPEED)
                            .map(Estimate::words)
                            .orElse("–"),
                    finding(session) + (aid.isBlank() ? "" : " (with " + aid + ")"));
        }
        pages.list("Alarms and conclusions", remarks());
        pages.paragraph(String.join(" ", pages.paper.fonts.warnings()), Pages.NOTE);
    }

    private void testsAndDecline(Pages pages, LocalDate day, List<Session> visit) throws IOException {
        Subject who = patient.on(day, "");
        for (Score score : Score.values()) {
            Double value = Summaries.byVisit(visit, score).get(day);
            if (value != null) {
                pages.paragraph(
                        TestWords.judged(score, value, who), Pages.testResult(score.isBeyondCutOff(value, who)));
            }
        }
        for (Session session : visit) {
            for (Alarm alarm : workspace.alarms().of(session.id())) {
                boolean rejected = alarm.verdict() != null && alarm.verdict().ruling() == Alarm.Ruling.REJECTED;
                if (alarm.kind() == Alarm.Kind.DECLINE && alarm.withdrawnWhy() == null && !rejected) {
                    pages.paragraph(alarm.headline(), Pages.headline(Review.Level.ALARM));
                    pages.paragraph(alarm.explanation(), Pages.BODY);
                }
            }
        }
    }

    private List<String> remarks() throws IOException {
        List<String> remarks = new ArrayList<>();
        for (Session session : sessions) {
            String day = session.details().date() + ": ";
            Verdicts verdicts = verdicts(session);
            verdicts.findings().stream()
                    .filter(each -> each.withdrawnWhy() == null)
                    .forEach(each -> remarks.add(day + each.headline() + ". " + each.outcome()));
            verdicts.conclusions().forEach(each -> remarks.add(day + each.mark().label() + " (" + each.author() + ")"));
        }
        return remarks;
    }

    private String finding(Session session) throws IOException {
        Session.Outcome outcome = session.summary().outcome();
        String line = Summaries.finding(session);
        return outcome == null ? line : line.replace(outcome.headline(), overruled(session) + outcome.headline());
    }

    private Verdicts verdicts(Session session) throws IOException {
        return Verdicts.of(workspace, session, null);
    }

    /** Such as "REJECTED: ", to put before the session's headline. A notice has no alarm, and is answered by a label alone. */
    private String overruled(Session session) throws IOException {
        Session.Outcome outcome = session.summary().outcome();
        if (outcome == null || outcome.state().compareTo(Review.Level.NOTICE) > 0) {
            return "";
        }
        List<Judged> alarms = verdicts(session).findings().stream()
                .filter(each -> each.kind() != Alarm.Kind.DECLINE && each.withdrawnWhy() == null)
                .toList();
        if (alarms.isEmpty()) {
            return workspace.annotations().of(session.id()).stream()
                    .filter(each -> each.mark().isLabel()
                            && Finding.isNormal(each.mark().label()))
                    .map(each ->
                            "Labelled by " + each.author() + " (" + each.mark().describe() + "). Found: ")
                    .findFirst()
                    .orElse("");
        }
        // An alarm that was ruled on keeps its headline when a later analysis words it otherwise.
        List<Judged> same = alarms.stream()
                .filter(each -> each.headline().equals(outcome.headline()))
                .toList();
        List<Judged> meant = same.isEmpty() ? alarms : same;
        return meant.stream().allMatch(Judged::isOverruled) ? Verdicts.warning(meant.stream()) : "";
    }

    private static void charts(Pages pages, String title, String note, List<Trend> trends, LocalDate first)
            throws IOException {
        List<Chart> charts = trends.stream()
                .filter(trend -> trend.points().size() > 1)
                .map(trend -> chart(trend, first))
                .toList();
        pages.charts(title, note, Charts.inRows(charts), Charts.CYCLES_ACROSS, 108);
    }

    private static Chart chart(Trend trend, LocalDate first) {
        double[] days = trend.points().stream()
                .mapToDouble(point -> (double) ChronoUnit.DAYS.between(first, point.day()))
                .toArray();
        IntFunction<Chart.Line> shifted = margins -> new Chart.Line(
                "",
                Paper.INK,
                days,
                trend.points().stream()
                        .mapToDouble(point -> Math.max(0, point.value() + margins * point.margin()))
                        .toArray());
        List<Chart.Line> lines = new ArrayList<>(List.of(shifted.apply(0)));
        if (!Double.isNaN(trend.cutOff())) {
            lines.add(new Chart.Line(
                    Chart.LIMIT,
                    Pages.colourOf(Review.Level.ALARM),
                    days,
                    Series.of(days.length, i -> trend.cutOff())));
        }
        return new Chart(
                trend.title(), "days since " + first, lines, List.of(shifted.apply(-1), shifted.apply(1)), List.of());
    }
}
