package org.gaitscope.wearable;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.gaitscope.lab.Table;
import org.gaitscope.learning.Folds;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Series;
import org.gaitscope.wearable.StarterPhases.Foot;

/** Scores a foot sensor's events by themselves, with each person left out of training in turn. */
public final class PhaseValidation {
    private static final double SAME_EVENT_S = 0.15;

    private record Scored(double[] errorsS, int detected) {}

    private PhaseValidation() {}

    public static List<Table> tables() throws IOException {
        List<Foot> feet = StarterPhases.feet();
        List<Scored> scored = Folds.of(feet, Foot::person, foot -> "", 10).parallelStream()
                .flatMap(fold -> {
                    Anfis system = StarterPhases.train(fold.train());
                    return fold.test().stream().map(foot -> {
                        List<FootEvent> events =
                                GaitPhases.of(foot.recording(), system).events();
                        return new Scored(foot.errorsS(events).toArray(), events.size());
                    });
                })
                .toList();
        double[] errorsS = scored.stream()
                .flatMapToDouble(foot -> Arrays.stream(foot.errorsS))
                .toArray();
        double[] found =
                Arrays.stream(errorsS).filter(error -> error < SAME_EVENT_S).toArray();
        Table table = new Table("phases", "Foot sensors");
        table.row("Healthy walks with a turn")
                .count("People", feet.stream().map(Foot::person).distinct().count())
                .count("Events", errorsS.length)
                .count("Found", found.length)
                .figure("Mean error, ms", 1000 * Series.mean(found), 0)
                .count(
                        "Extra events",
                        scored.stream().mapToInt(Scored::detected).sum() - found.length);
        return List.of(table);
    }
}
