package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Labeled;
import org.gaitscope.clinic.Curriculum;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Side;
import org.gaitscope.review.Reviewer;
import org.gaitscope.signs.Sign;
import org.gaitscope.simulation.Walker;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SignRowsTest extends WindowTest {
    private void add(Sign.Id id, @Nullable Laterality side) {
        clickOn("#add-sign");
        await(() -> lookup("#field-sign").tryQuery().isPresent());
        interact(() -> {
            lookup("#field-sign").<Sign.Id>queryComboBox().setValue(id);
            lookup("#field-side").<Laterality>queryComboBox().setValue(side);
            lookup("#field-grade").<Sign.Grade>queryComboBox().setValue(Sign.Grade.MARKED);
        });
        confirmDialog();
    }

    private void openSavedHealthyWalk() {
        clickOn("#sample-normal");
        awaitText("#level", "NOTHING FOUND");
        clickOn("#save");
        fill("#patient-identifier", "P-1");
        confirmDialog();
        awaitText("#review-title", "P-1");
    }

    private Node in(String row, String part) {
        return lookup(row).query().lookup(part);
    }

    private boolean says(String row, String part, String words) {
        return lookup(row)
                .tryQuery()
                .map(node -> node.lookup(part))
                .filter(node -> ((Labeled) node).getText().contains(words))
                .isPresent();
    }

    @Test
    void eachSignIsOneRowThatLeadsToItsMoment() throws IOException {
        Path file = Walks.save(Walks.of(Walker.Condition.HEMIPLEGIA, Side.RIGHT), temp.resolve("a.csv"));
        List<Sign> signs = Reviewer.starter()
                .review(Walks.of(Walker.Condition.HEMIPLEGIA, Side.RIGHT), GaitOptions.NONE)
                .signs()
                .present();
        open(file);
        awaitText("#level", "ALARM");
        assertThat(lookup(".reason").<Labeled>queryAll())
                .extracting(Labeled::getText)
                .containsExactlyInAnyOrderElementsOf(
                        signs.stream().map(Sign::title).toList());
        assertThat(lookup(".bar-value").queryAll()).hasSameSizeAs(signs);
        Sign first = signs.stream()
                .filter(sign -> sign.title().equals(text(".reason")))
                .findFirst()
                .orElseThrow();
        clickOn(".observation");
        assertThat(Double.parseDouble(text("#time").replace(" s", ""))).isCloseTo(first.timeS(), within(0.04));
    }

    @Test
    void aClearWalkSaysInALineWhatWasCheckedAndDetailsNameIt() {
        clickOn("#sample-normal");
        awaitText("#level", "NOTHING FOUND");
        assertThat(lookup(".label").<Labeled>queryAll())
                .extracting(Labeled::getText)
                .anyMatch(text -> text != null && text.startsWith("Checked for "))
                .noneMatch(text -> text != null && text.contains("circumduction"));
        clickOn("#details");
        await(() -> lookup(".label").<Labeled>queryAll().stream()
                .anyMatch(label -> String.valueOf(label.getText()).startsWith("Looked for: slow walking")));
    }

    @Test
    void anAddedSignChangesTheFindingFollowsASwapAndIsUndone() throws IOException {
        openSavedHealthyWalk();
        add(Sign.Id.STIFF_KNEE, Laterality.LEFT);
        awaitText("#headline", "left knee");
        assertThat(text("#level")).isEqualTo("ALARM");
        assertThat(says("#sign-stiff_knee", ".observation", "A person added")).isTrue();
        assertThat(in("#sign-stiff_knee", ".bar-value")).isNull();
        clickOn("#tab-labels").clickOn("Swap sides");
        awaitText("#headline", "right knee");
        clickOn("#undo").clickOn("#undo");
        awaitText("#level", "NOTHING FOUND");
        awaitText("#status", "All changes are saved");
        assertThat(storedAnnotations()).isEmpty();
    }

    @Test
    void aSignIsRemovedBroughtBackAndConfirmed() throws IOException {
        clickOn("#sample-hemiplegia");
        awaitText("#headline", "hemiplegia");
        String row = "#" + lookup(".sign").query().getId();
        clickOn(in(row, ".remove-sign"));
        fill("#patient-identifier", "P-1");
        confirmDialog();
        await(() -> says(row, ".ruling", "removed"));
        interact(() -> ((Button) in(row, ".take-back")).fire());
        await(() -> in(row, ".confirm-sign") != null);
        interact(() -> ((Button) in(row, ".confirm-sign")).fire());
        await(() -> says(row, ".ruling", "confirmed"));
        awaitText("#status", "All changes are saved");
        assertThat(storedAnnotations()).singleElement().asString().startsWith("Sign confirmed: ");
        assertThat(text("#headline")).contains("hemiplegia");
    }

    @Test
    void confirmingAnUnclassifiedWalkTeachesNoDisorder() throws IOException {
        openSavedHealthyWalk();
        add(Sign.Id.WIDE_BASE, null);
        awaitText("#headline", "Gait is unusual: wide base");
        clickOn("Confirm");
        await(() -> storedAnnotations().contains("Walk: unclassified"));
        try (Workspace workspace = Workspace.snapshot(folder())) {
            assertThat(new Curriculum(workspace)
                            .lessons(
                                    Method.HEALTH,
                                    workspace.sessions().all().get(0).patientId()))
                    .isEmpty();
        }
    }
}
