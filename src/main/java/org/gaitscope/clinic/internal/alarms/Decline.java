package org.gaitscope.clinic.internal.alarms;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.internal.visits.Summaries;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.internal.Estimate;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * Tells when a visit is worse than the patient's own earlier ones, comparing only like sources and walking aids. The
 * walks of one day are one visit.
 */
public final class Decline {
    public static final int LEAST_VISITS = 3;

    private Decline() {}

    /** The reasons for each of one patient's visits that shows a decline, by the id of that day's first measured session. */
    public static Map<Long, List<String>> in(List<Session> sessions) {
        List<Session> measured = sessions.stream()
                .filter(Decline::isJudged)
                .sorted(Comparator.comparingLong(Session::id))
                .toList();
        Map<LocalDate, Session> firstOfDay = new HashMap<>();
        measured.forEach(session -> firstOfDay.putIfAbsent(session.details().date(), session));
        Map<Long, List<String>> declines = new TreeMap<>();
        for (List<Session> series : likeSeries(measured)) {
            reasonsByDay(series).forEach((day, reasons) -> {
                Session first = requireNonNull(firstOfDay.get(day));
                List<String> all = declines.computeIfAbsent(first.id(), id -> new ArrayList<>());
                if (!first.isLike(series.get(0))) {
                    all.add("In that day's walks with another source or walking aid ("
                            + series.get(0).summary().sourceLabel() + "):");
                }
                all.addAll(reasons);
            });
        }
        TestDecline.in(measured)
                .forEach((day, reasons) -> declines.computeIfAbsent(
                                requireNonNull(firstOfDay.get(day)).id(), id -> new ArrayList<>())
                        .addAll(0, reasons));
        return declines;
    }

    static boolean isJudged(Session session) {
        return !session.binned()
                && !(session.summary().means().isEmpty()
                        && session.summary().scores().isEmpty());
    }

    private static List<List<Session>> likeSeries(List<Session> sessions) {
        List<List<Session>> series = new ArrayList<>();
        for (Session session : sessions) {
            if (series.stream().noneMatch(known -> known.get(0).isLike(session))) {
                series.add(sessions.stream().filter(session::isLike).toList());
            }
        }
        return series;
    }

    private static Map<LocalDate, List<String>> reasonsByDay(List<Session> series) {
        Map<LocalDate, List<String>> reasons = new TreeMap<>();
        for (DeclineSign sign : DeclineSign.values()) {
            follow(sign, series)
                    .forEach((day, reason) -> reasons.computeIfAbsent(day, any -> new ArrayList<>())
                            .add(reason));
        }
        reasons.forEach((day, all) -> doubtAboutDates(series, day).ifPresent(all::add));
        return reasons;
    }

    /**
     * A flagged visit stays out of the baseline, where it would hide the next. Enough of them in a row become the new
     * baseline, so that one lasting change does not raise alarms for ever.
     */
    private static Map<LocalDate, String> follow(DeclineSign sign, List<Session> series) {
        Map<LocalDate, String> reasons = new TreeMap<>();
        List<Estimate> baseline = new ArrayList<>();
        List<Estimate> flaggedInARow = new ArrayList<>();
        Map<LocalDate, List<Session>> days = Summaries.days(series);
        Summaries.byVisit(series, sign.measure).forEach((day, value) -> {
            int walks = (int) requireNonNull(days.get(day)).stream()
                    .filter(walk -> walk.summary().means().containsKey(sign.measure))
                    .count();
            if (baseline.size() >= LEAST_VISITS
                    && sign.isWorse(value, baseline, series.get(0).summary().source())) {
                if (!flaggedInARow.isEmpty() || !sign.needsSecondVisit(walks)) {
                    reasons.put(day, reason(sign.measure, value.mean(), walks, baseline));
                }
                flaggedInARow.add(value);
            } else {
                baseline.add(value);
                flaggedInARow.clear();
            }
            if (flaggedInARow.size() == LEAST_VISITS) {
                baseline.clear();
                baseline.addAll(flaggedInARow);
                flaggedInARow.clear();
            }
        });
        return reasons;
    }

    private static String reason(Measure measure, double value, int walks, List<Estimate> visits) {
        double[] earlier = visits.stream().mapToDouble(Estimate::mean).toArray();
        return measure.label() + " is " + Words.quantity(value, measure.decimals(), measure.unit())
                + (walks > 1 ? " (the median of that day's " + walks + " walks)" : "")
                + "; over " + earlier.length + " earlier visits it was "
                + Words.number(Series.percentile(earlier, 0), measure.decimals()) + " to "
                + Words.quantity(Series.percentile(earlier, 100), measure.decimals(), measure.unit()) + ".";
    }

    private static Optional<String> doubtAboutDates(List<Session> series, LocalDate day) {
        int doubtful = (int) series.stream()
                .map(Session::details)
                .filter(details -> !details.date().isAfter(day) && details.dateFrom() == Session.DateFrom.FILE)
                .count();
        if (doubtful == 0) {
            return Optional.empty();
        }
        return Optional.of("The order of these visits rests on the file's time for " + Words.count(doubtful, "session")
                + ". Copying can change that time, so check the dates in the sessions' details.");
    }
}
