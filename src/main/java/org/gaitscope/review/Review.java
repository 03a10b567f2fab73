package org.gaitscope.review;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.change.Changes;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Norms;
import org.gaitscope.learning.Finding;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** Everything that GaitScope makes of one recording. It is decision support, not a diagnosis. */
public record Review(Gait gait, Finding health, Changes changes, Norms.@Nullable Norm norm) {
    /** A health problem that is less likely than this is a notice. */
    public static final double ALARM_PROBABILITY = 0.75;

    /** How much attention a review asks for, most first. */
    public enum Level {
        ALARM,
        NOTICE,
        CANNOT_TELL,
        NOTHING_FOUND
    }

    /** A finding as it is put to the reader. */
    public record Statement(Level level, String text, Finding finding) {}

    public List<Finding> findings() {
        return List.of(health, changes.finding());
    }

    /** One for each finding, the most pressing first. */
    public List<Statement> statements() {
        return Stream.of(aboutHealth(), aboutChanges())
                .sorted(Comparator.comparing(Statement::level))
                .toList();
    }

    public List<Statement> alarms() {
        return statements().stream()
                .filter(statement -> statement.level == Level.ALARM)
                .toList();
    }

    public List<String> warnings() {
        return Stream.concat(
                        gait.recording().source().simulated()
                                ? Stream.of("This is a simulated walk, not a person.")
                                : Stream.empty(),
                        gait.warnings().stream())
                .toList();
    }

    private Statement aboutHealth() {
        Double probability = health.probability();
        if (probability == null) {
            return new Statement(Level.CANNOT_TELL, "The gait cannot be judged", health);
        }
        String sure = " (" + Words.number(100 * probability, 0) + " %)";
        if (!health.isProblem()) {
            return new Statement(Level.NOTHING_FOUND, "Gait resembles normal walking" + sure, health);
        }
        String what =
                Finding.plain(health.label()) + (health.side() == null ? "" : ", " + Words.id(health.side())) + sure;
        return probability >= ALARM_PROBABILITY
                ? new Statement(Level.ALARM, "Gait resembles " + what, health)
                : new Statement(Level.NOTICE, "Gait may resemble " + what, health);
    }

    private Statement aboutChanges() {
        Finding finding = changes.finding();
        List<Change> all = changes.changes();
        if (all.isEmpty()) {
            // A walk too short to show a change is no reason to withhold what its gait shows.
            return new Statement(
                    Level.NOTHING_FOUND,
                    finding.label().equals(Finding.NORMAL) ? "No sudden change" : "Sudden changes cannot be judged",
                    finding);
        }
        Change gravest = Collections.max(all, Comparator.comparing(Change::kind));
        return new Statement(
                gravest.kind().isAlarming() ? Level.ALARM : Level.NOTICE,
                gravest.kind().label() + " at " + Words.number(gravest.time().startS(), 1) + " s"
                        + (all.size() > 1 ? ", and " + Words.count(all.size() - 1L, "other change") : ""),
                finding);
    }
}
