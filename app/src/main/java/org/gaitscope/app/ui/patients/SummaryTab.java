package org.gaitscope.app.ui.patients;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.plot.TrendPlots;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.internal.visits.Summaries;
import org.gaitscope.clinic.internal.visits.Trend;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;
import org.gaitscope.review.internal.TestWords;

/** What a physician wants first: the latest visit, the alarms that wait, and speed and tests over time. */
final class SummaryTab extends ScrollPane {
    private static final int MOST_ALARMS = 6;

    private final Desk desk;
    private final PatientsViewModel model;
    private final Consumer<Session> open;
    private final Consumer<Alarm> openAlarm;

    SummaryTab(Desk desk, PatientsViewModel model, Consumer<Session> open, Consumer<Alarm> openAlarm) {
        this.desk = desk;
        this.model = model;
        this.open = open;
        this.openAlarm = openAlarm;
        setFitToWidth(true);
        setFitToHeight(true);
        model.sessions().subscribe(this::fill);
        fill();
    }

    private void fill() {
        Patient patient = model.patient().get();
        NavigableMap<LocalDate, List<Session>> visits = Summaries.days(model.sessions());
        if (patient == null || visits.isEmpty()) {
            setContent(Controls.centred(
                    Controls.muted("No sessions yet. Record a walk, or drop files here."),
                    Controls.small(
                            "Import files…", () -> model.take(desk.files().files("Import recordings")))));
            return;
        }
        Region latest = latest(visits.lastKey(), visits.lastEntry().getValue(), visits.size());
        Region alarms = alarms();
        Stream.of(latest, alarms).forEach(column -> Controls.grown(column).setPrefWidth(300));
        TrendPlots plots = Controls.grown(new TrendPlots(desk.theme()));
        plots.show(Trend.chief(model.sessions(), patient));
        VBox page = Controls.named("summary", new VBox(10));
        page.getChildren().addAll(questions(patient));
        page.getChildren().addAll(new HBox(20, latest, alarms), plots);
        setContent(page);
    }

    private List<Node> questions(Patient patient) {
        List<Node> questions = new ArrayList<>();
        if (patient.heightM() == null
                && model.sessions().stream()
                        .anyMatch(session -> session.summary().source().isPicture())) {
            questions.add(question(
                    "Without the height, videos give no speed or step length.",
                    Controls.named(
                            "enter-height",
                            Controls.small("Enter the height…", () -> PatientForms.edit(desk, patient, model::save)))));
        }
        if (model.sessions().stream().anyMatch(session -> session.summary().outcome() == null)) {
            questions.add(question(
                    "Some sessions were stored by an older GaitScope, which kept no finding.",
                    Controls.named(
                            "review-again",
                            Controls.small("Review them again", () -> model.measureAgain(patient.id())))));
        }
        return questions;
    }

    private static Node question(String text, Button answer) {
        HBox row = Controls.styled(Controls.row(Controls.wrapped(text), answer), "banner", "calm");
        VBox.setMargin(row, new Insets(8, 0, 0, 0));
        return row;
    }

    private Region latest(LocalDate day, List<Session> visit, int visits) {
        VBox column = new VBox(
                6,
                Controls.heading("Latest of " + Words.count(visits, "visit") + ": " + day + ", "
                        + Words.count(visit.size(), "session")));
        Summaries.gravest(visit).ifPresent(session -> {
            Session.Outcome outcome = requireNonNull(session.summary().outcome());
            if (outcome.state() != Review.Level.CANNOT_TELL
                    || session.summary().scores().isEmpty()) {
                column.getChildren().add(Controls.verdict(outcome.state(), outcome.headline()));
            }
            if (!outcome.signs().isEmpty()) {
                column.getChildren()
                        .add(Controls.named("latest-signs", Controls.wrapped(String.join(" · ", outcome.signs()))));
            }
            visit.stream()
                    .map(each -> TestWords.brief(each.summary().scores()))
                    .filter(line -> !line.isEmpty())
                    .forEach(line ->
                            column.getChildren().add(Controls.styled(Controls.wrapped(line), Styles.TEXT_BOLD)));
            column.getChildren()
                    .add(Controls.named("review-latest", Controls.small("Review it", () -> open.accept(session))));
        });
        return column;
    }

    private Region alarms() {
        VBox column = Controls.named(
                "open-alarms",
                new VBox(
                        2,
                        Controls.heading(
                                model.openAlarms().isEmpty()
                                        ? "No open alarm"
                                        : Words.count(model.openAlarms().size(), "open alarm"))));
        for (Alarm alarm : model.openAlarms().stream().limit(MOST_ALARMS).toList()) {
            Hyperlink link = new Hyperlink(alarm.headline() + " (" + alarm.date() + ", no. " + alarm.sessionId() + ")");
            link.setWrapText(true);
            link.setMinHeight(USE_PREF_SIZE);
            link.setOnAction(event -> openAlarm.accept(alarm));
            column.getChildren().add(link);
        }
        if (model.openAlarms().size() > MOST_ALARMS) {
            column.getChildren().add(Controls.muted("The rest are on the Alarms screen."));
        }
        return column;
    }
}
