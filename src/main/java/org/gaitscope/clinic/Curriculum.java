package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Models;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.review.internal.Addition;
import org.gaitscope.signs.Sign;
import org.jspecify.annotations.Nullable;

/** What the workspace can teach a method: only labels that a person set or confirmed, and walks that one marked as daily. */
public final class Curriculum {
    /** A session with one of its labels. */
    public record Lesson(Session session, Manifest.Entry entry) {}

    // For each label. With fewer, a fold that is left out for scoring leaves too little to learn from.
    private static final int LEAST_WALKS = 4;
    private static final int LEAST_PEOPLE = 3;

    // Places in the labelling queue, by judgement. Labelling a walk below the least teaches little.
    private static final double LEAST_DOUBT = 0.05;
    private static final double DOUBT_OF_LONE_SIGN = 0.2;
    private static final double DOUBT_OF_MILD_NAME = 0.4;
    private static final double DOUBT_OF_MILD_UNNAMED = 0.6;
    private static final double DOUBT_OF_MARKED_UNNAMED = 0.8;

    private static final Set<String> CHANGES =
            Stream.of(Change.Kind.values()).map(Words::id).collect(Collectors.toSet());

    private final Workspace workspace;

    public Curriculum(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Of one patient, or of all. Unclassified walks have nothing in common, so no model learns that label. */
    public List<Lesson> lessons(Method method, @Nullable Long patientId) throws IOException {
        return labelled(method, patientId).stream()
                .filter(lesson -> !lesson.entry.label().equals(Finding.UNCLASSIFIED))
                .toList();
    }

    private List<Lesson> labelled(Method method, @Nullable Long patientId) throws IOException {
        List<Session> sessions = patientId == null
                ? workspace.sessions().all()
                : workspace.sessions().of(patientId);
        List<Lesson> lessons = new ArrayList<>();
        for (Session session : sessions) {
            if (!session.binned() && suits(method, session)) {
                List<Mark> said = workspace.annotations().of(session.id()).stream()
                        .map(Annotation::mark)
                        .toList();
                marks(method, session, said).forEach(mark -> lessons.add(lesson(method, session, mark)));
            }
        }
        return lessons;
    }

    /**
     * The walks that a person chose to stand for this patient's usual gait: daily walks for the change detector, natural
     * ones for the injured part. A label of normal is not such a choice, least of all one that a rejected alarm left.
     */
    List<Lesson> usualWalks(Method method, long patientId) throws IOException {
        if (method == Method.CHANGE) {
            return lessons(method, patientId).stream()
                    .filter(lesson -> Finding.isNormal(lesson.entry().label()))
                    .toList();
        }
        List<Lesson> chosen = new ArrayList<>();
        for (Session session : workspace.sessions().of(patientId)) {
            if (!session.binned()
                    && suits(method, session)
                    && workspace.annotations().of(session.id()).stream()
                            .anyMatch(each -> each.mark().kind() == Mark.Kind.NATURAL)) {
                chosen.add(lesson(method, session, new Mark(Mark.Kind.WALK, Finding.NORMAL, null, "", null)));
            }
        }
        return chosen;
    }

    /** The wearable method needs sensors, and the others a body. */
    private boolean suits(Method method, Session session) throws IOException {
        boolean worn = session.summary().source() == SourceKind.WEARABLE;
        if (method != Method.WEARABLE) {
            return !worn;
        }
        return worn
                || workspace
                        .attachments()
                        .of(session.id(), Attachments.Kind.SENSORS)
                        .isPresent();
    }

    private static Lesson lesson(Method method, Session session, Mark mark) {
        String label = method == Method.WEARABLE && Finding.isNormal(mark.label()) ? Finding.REGULAR : mark.label();
        return new Lesson(
                session,
                new Manifest.Entry(
                        Path.of("session-" + session.id()),
                        String.valueOf(session.patientId()),
                        label,
                        mark.side(),
                        mark.severity(),
                        mark.time()));
    }

    /** Which of a session's marks teach a method. Of several labels for the whole walk, the latest does. */
    private static List<Mark> marks(Method method, Session session, List<Mark> all) {
        Function<Mark.Kind, Optional<Mark>> latest =
                kind -> all.stream().filter(mark -> mark.kind() == kind).reduce((earlier, later) -> later);
        List<Mark> intervals = all.stream()
                .filter(mark -> mark.kind() == Mark.Kind.INTERVAL
                        && CHANGES.contains(mark.label()) == (method == Method.CHANGE))
                .toList();
        return switch (method) {
            case HEALTH -> latest.apply(Mark.Kind.WALK).stream().toList();
            case LESION ->
                latest
                        .apply(Mark.Kind.LESION)
                        .or(() -> latest.apply(Mark.Kind.WALK).filter(mark -> Finding.isNormal(mark.label())))
                        .stream()
                        .toList();
            case CHANGE ->
                intervals.isEmpty() && session.details().daily()
                        ? List.of(new Mark(Mark.Kind.WALK, Finding.NORMAL, null, "", null))
                        : intervals;
            case WEARABLE ->
                intervals.isEmpty() && session.summary().source() == SourceKind.WEARABLE
                        ? latest.apply(Mark.Kind.WALK).stream().toList()
                        : intervals;
        };
    }

    /** Rows of the training's scores are places in the list. Why a lesson cannot be learnt from goes to {@code refused}. */
    public Training teach(Method method, List<Lesson> lessons, Progress progress, BiConsumer<Lesson, String> refused)
            throws IOException {
        Training training = Models.training(method);
        for (int i = 0; i < lessons.size(); i++) {
            progress.step((double) i / lessons.size(), "Reading labelled sessions");
            Lesson lesson = lessons.get(i);
            add(training, method, lesson).ifPresent(why -> refused.accept(lesson, why));
        }
        return training;
    }

    /** The detector of changes learns from whole walks, since it is what finds the incidents that the others leave out. */
    private Optional<String> add(Training training, Method method, Lesson lesson) throws IOException {
        return switch (method) {
            case HEALTH, LESION ->
                training.add(lesson.entry, workspace.reviews().evidence(lesson.session));
            case CHANGE -> training.add(lesson.entry, workspace.gait(lesson.session));
            case WEARABLE -> training.add(lesson.entry, worn(lesson));
        };
    }

    private Gait worn(Lesson lesson) throws IOException {
        Recording attached = workspace.attachments().sensors(lesson.session.id());
        Gait gait = attached == null ? workspace.gait(lesson.session) : Reviewer.measure(attached, GaitOptions.NONE);
        Interval part = lesson.entry.interval();
        return part == null ? gait : Reviewer.measure(gait.recording().trimmedTo(part), GaitOptions.NONE);
    }

    /** Empty if there is enough to train on. */
    public static String advice(Method method, List<Lesson> lessons, boolean personal) {
        Map<String, List<Lesson>> byLabel = lessons.stream()
                .collect(Collectors.groupingBy(lesson -> lesson.entry.label(), TreeMap::new, Collectors.toList()));
        boolean hasNormal = byLabel.keySet().stream().anyMatch(Finding::isNormal);
        if (method == Method.CHANGE) {
            return hasNormal ? "" : "Mark some of the patient's ordinary sessions as daily walks.";
        }
        if (!hasNormal) {
            return "Label some walks as " + (method == Method.WEARABLE ? "regular" : "normal") + " first.";
        }
        if (byLabel.size() < 2) {
            return "Label walks with at least one problem too.";
        }
        String scarce = byLabel.entrySet().stream()
                .filter(each -> method != Method.WEARABLE && areTooFew(each.getValue(), personal))
                .map(each -> Finding.plain(each.getKey()))
                .collect(Collectors.joining(", "));
        if (scarce.isEmpty()) {
            return "";
        }
        return "Too few examples of " + scarce + ": each label needs " + LEAST_WALKS + " walks"
                + (personal ? "" : " from " + LEAST_PEOPLE + " people") + ". Label more, or leave that label out.";
    }

    private static boolean areTooFew(List<Lesson> ofOneLabel, boolean personal) {
        long people = ofOneLabel.stream()
                .map(lesson -> lesson.entry.person())
                .distinct()
                .count();
        return ofOneLabel.size() < LEAST_WALKS || (!personal && people < LEAST_PEOPLE);
    }

    /**
     * How the starter and the clinic's health or lesion model together alarm on the labelled walks of people that the
     * model has not seen. An outcome's probability is the highest threshold at which its walk alarms.
     */
    public Scores alarmsInUse(Method method, Progress progress) throws IOException {
        Model model = workspace.models().inUse(method, null).orElseThrow();
        List<String> seen = workspace.models().seenByModelInUse(method, null);
        List<Lesson> unseen = labelled(method, null).stream()
                .filter(lesson -> !seen.contains(lesson.entry.person()))
                .toList();
        List<Scores.Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < unseen.size(); i++) {
            progress.step((double) i / unseen.size(), "Reading labelled sessions");
            Lesson lesson = unseen.get(i);
            double upTo = Addition.alarmsUpTo(model, workspace.reviews().evidence(lesson.session));
            outcomes.add(new Scores.Outcome(
                    lesson.entry.person(),
                    lesson.entry.label(),
                    upTo > 0 ? Finding.UNCLASSIFIED : Finding.NORMAL,
                    upTo,
                    i));
        }
        return new Scores(outcomes);
    }

    /** How much a person's label would add: most where signs have no name, nothing for a clear or a plainly named walk. */
    static double doubt(Review review) {
        Finding health = review.health();
        boolean marked = health.is(Sign.Grade.MARKED);
        if (health.label().equals(Finding.UNCLASSIFIED)) {
            return marked ? DOUBT_OF_MARKED_UNNAMED : DOUBT_OF_MILD_UNNAMED;
        }
        if (health.isProblem()) {
            return marked ? 0 : DOUBT_OF_MILD_NAME;
        }
        return Finding.isNormal(health.label()) && !review.signs().present().isEmpty() ? DOUBT_OF_LONE_SIGN : 0;
    }

    /** The unlabelled walks that are most in doubt, one for each patient. */
    public List<Session> worthLabelling(int most) throws IOException {
        List<Session> sessions = new ArrayList<>();
        for (long id : workspace.database.query("""
                SELECT id FROM (SELECT id, doubt, row_number() OVER (PARTITION BY patient_id ORDER BY doubt DESC, id) AS place FROM session WHERE binned = 0 AND doubt > ?
                AND NOT EXISTS (SELECT 1 FROM annotation WHERE session_id = session.id AND kind = 'walk' AND withdrawn = 0)
                ) ranked WHERE place = 1 ORDER BY doubt DESC, id LIMIT ?""", row -> row.getLong(1), LEAST_DOUBT, most)) {
            sessions.add(workspace.sessions().get(id));
        }
        return sessions;
    }

    /** The labelled walks from a like source whose measures are nearest, each in units of the clinic's own spread. */
    public List<Lesson> mostSimilar(Session.Summary walk, long exceptSessionId, int most) throws IOException {
        List<Lesson> alike = labelled(Method.HEALTH, null).stream()
                .filter(lesson -> lesson.session.id() != exceptSessionId
                        && lesson.session.summary().source() == walk.source())
                .toList();
        BiFunction<Lesson, Measure, Double> value =
                (lesson, measure) -> lesson.session.summary().means().getOrDefault(measure, Double.NaN);
        Map<Measure, Double> spreads = new EnumMap<>(Measure.class);
        walk.means()
                .forEach((measure, own) -> spreads.put(
                        measure,
                        Series.sd(DoubleStream.concat(
                                        DoubleStream.of(own),
                                        alike.stream().mapToDouble(lesson -> value.apply(lesson, measure)))
                                .toArray())));
        ToDoubleFunction<Lesson> distance = lesson -> Series.mean(walk.means().entrySet().stream()
                .mapToDouble(each -> Math.pow(
                        (value.apply(lesson, each.getKey()) - each.getValue())
                                / spreads.getOrDefault(each.getKey(), Double.NaN),
                        2))
                .toArray());
        return alike.stream()
                .filter(lesson -> Double.isFinite(distance.applyAsDouble(lesson)))
                .sorted(Comparator.comparingDouble(distance))
                .limit(most)
                .toList();
    }
}
