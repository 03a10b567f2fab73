package org.gaitscope.app.ui.models;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.change.Change;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.change.Changes;
import org.gaitscope.change.Signatures;
import org.gaitscope.clinic.Curriculum;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Split;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * A model that was just trained and shelved, with how it did.
 *
 * @param lessons the scores' rows are places in this list
 * @param scores empty where too few walks could be left out
 * @param comparison with the model in use, in a sentence
 */
public record Trial(
        long id,
        Model model,
        List<Curriculum.Lesson> lessons,
        Split split,
        Scores scores,
        String comparison,
        List<String> refused,
        List<Sighting> changes) {
    /** A change that the new model finds in one of the sessions, and its group among the others. */
    public record Sighting(Session session, Change change, double[] signature, int group) {}

    /**
     * Trains, scores and shelves a model.
     *
     * @param variant the published one to train, or null for GaitScope's own form
     */
    public static Trial run(
            Workspace workspace,
            Method method,
            @Nullable Long patientId,
            List<Curriculum.Lesson> lessons,
            @Nullable String variant,
            Progress progress)
            throws IOException {
        List<String> refused = new ArrayList<>();
        Training training = new Curriculum(workspace)
                .teach(
                        method,
                        lessons,
                        progress,
                        (lesson, why) ->
                                refused.add("Session " + lesson.session().id() + ": " + why));
        Model model = variant == null ? training.train(progress) : training.trainPublished(variant, progress);
        Split split = patientId == null ? Split.PERSON : method == Method.WEARABLE ? Split.TIME : Split.WALK;
        Scores scores = variant != null || (method == Method.CHANGE && lessons.size() < 2)
                ? new Scores(List.of())
                : training.evaluate(split, progress);
        String comparison = scores.outcomes().isEmpty() ? "" : compare(workspace, method, patientId, training, scores);
        List<Sighting> changes = model instanceof ChangeModel detector
                ? sightings(workspace, detector, patientId, lessons, progress)
                : List.of();
        long id = workspace
                .models()
                .add(
                        model,
                        patientId,
                        lessons.stream()
                                .map(lesson -> lesson.session().patientId())
                                .collect(Collectors.toSet()));
        return new Trial(id, model, lessons, split, scores, comparison, refused, changes);
    }

    private static String compare(
            Workspace workspace, Method method, @Nullable Long patientId, Training training, Scores own)
            throws IOException {
        Optional<Scores> active = workspace.models().scoreInUse(method, patientId, training);
        Set<String> unseen = active.stream()
                .flatMap(scores -> scores.outcomes().stream())
                .map(Scores.Outcome::person)
                .collect(Collectors.toSet());
        if (active.isEmpty()) {
            return "No model is in use to compare it with.";
        }
        if (unseen.isEmpty()) {
            return "The model in use has learnt from all these people, so the two cannot be compared fairly.";
        }
        Scores fresh = own.among(outcome -> unseen.contains(outcome.person()));
        String opening = "For comparison, on the " + (unseen.size() == 1 ? "one person" : unseen.size() + " people")
                + " that the model in use has not seen, it scores " + both(active.get(), fresh);
        if (method != Method.HEALTH && method != Method.LESION) {
            return opening + ".";
        }
        // The starter cannot know a clinic's own labels, and may rightly call such a walk unclassified.
        UnaryOperator<String> anyProblem = label -> Finding.isProblem(label) ? Finding.UNCLASSIFIED : label;
        return opening + " at giving your label. At telling a problem from a normal walk, it scores "
                + both(active.get().merged(anyProblem), fresh.merged(anyProblem))
                + ". Each is scored alone here; once active, the new one adds to the starter.";
    }

    private static String both(Scores inUse, Scores fresh) {
        return Words.percent(inUse.balancedAccuracy()) + " and the new one " + Words.percent(fresh.balancedAccuracy());
    }

    private static List<Sighting> sightings(
            Workspace workspace,
            ChangeModel model,
            @Nullable Long patientId,
            List<Curriculum.Lesson> lessons,
            Progress progress)
            throws IOException {
        List<Sighting> found = new ArrayList<>();
        for (Session session : patientId == null
                ? lessons.stream().map(Curriculum.Lesson::session).distinct().toList()
                : workspace.sessions().of(patientId)) {
            progress.step(-1, "Grouping the changes");
            if (!session.binned() && session.summary().source() != SourceKind.WEARABLE) {
                Gait gait = workspace.gait(session);
                Changes changes = model.detect(gait);
                changes.changes().stream()
                        .map(change -> new Sighting(session, change, changes.signature(change, gait), 0))
                        .filter(each -> Double.isFinite(each.signature[0]))
                        .forEach(found::add);
            }
        }
        int[] groups = Signatures.groups(found.stream().map(Sighting::signature).toList());
        return IntStream.range(0, groups.length)
                .mapToObj(
                        i -> new Sighting(found.get(i).session, found.get(i).change, found.get(i).signature, groups[i]))
                .toList();
    }
}
