package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.review.Reviewer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewTest extends WindowTest {
    @Test
    void oneClickShowsAnExplainedAlarmWhoseReasonsLeadToTheirMoment() {
        clickOn("#sample-stumble");
        awaitText("#headline", "Stumble at");
        assertThat(text("#level")).isEqualTo("ALARM");
        assertThat(lookup("SIMULATED").query().isVisible()).isTrue();
        clickOn(".reason");
        assertThat(Double.parseDouble(text("#time").replace(" s", ""))).isBetween(3.4, 4.6);
        type(KeyCode.HOME).type(KeyCode.RIGHT, 3);
        assertThat(text("#time")).isEqualTo("0.10 s");
        type(KeyCode.SPACE);
        await(() -> text("#time").startsWith("1."));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kinect-acted/person1/antalgic1.csv",
                "openpose/normal_walk",
                "side-view-patients/pdmd004-01.csv",
                "lab-c3d/test_small.c3d",
                "openpose/running"
            })
    void aRealFileShowsWhatTheEngineFinds(String file) {
        String expected = Reviewer.starter()
                .review(SharedData.read(file), GaitOptions.NONE)
                .statements()
                .get(0)
                .text();
        open(SharedData.path(file));
        awaitText("#headline", expected);
        clickOn("#play");
        String start = text("#time");
        await(() -> !text("#time").equals(start));
        clickOn("#play").clickOn("#tab-cycle").clickOn("#tab-measures");
        assertThat(lookup("Cadence (steps/min)").tryQuery()).isPresent();
    }

    @Test
    void aBadFileIsNamedAndTheWindowGoesOn() throws IOException {
        open(Files.writeString(temp.resolve("letter.txt"), "Dear colleague"));
        awaitText("#error", "letter.txt: is not a recording");
        clickOn("#sample-normal");
        awaitText("#level", "NOTHING FOUND");
        assertThat(text("#error")).isEmpty();
    }

    @Test
    void unknownNamesAreMappedOnceAndRemembered() throws IOException {
        String table = Files.readString(Walks.save(Walks.normal(), temp.resolve("a.csv")))
                .replace("knee", "genou");
        open(Files.writeString(temp.resolve("a.csv"), table));
        await(() -> lookup("#field-left-knee").tryQuery().isPresent());
        interact(() -> Stream.of("left", "right")
                .forEach(side -> lookup("#field-" + side + "-knee")
                        .<String>queryComboBox()
                        .setValue(side + "_genou")));
        confirmDialog();
        awaitText("#review-title", "a.csv");
        open(Files.writeString(temp.resolve("b.csv"), table));
        awaitText("#review-title", "b.csv");
        assertThat(text("#level")).isEqualTo("NOTHING FOUND");
    }

    @Test
    void anotherPersonCanBeClicked() throws IOException {
        List<String> walker =
                Files.readAllLines(Walks.save(Walks.normal().withEvents(List.of()), temp.resolve("a.csv")));
        String bystander = walker.get(1).substring(walker.get(1).indexOf(','));
        Files.write(
                temp.resolve("a.csv"),
                Stream.concat(
                                Stream.of("person," + walker.get(0)),
                                walker.stream()
                                        .skip(60)
                                        .flatMap(row -> Stream.of("1," + row.split(",")[0] + bystander, "2," + row)))
                        .toList());
        open(temp.resolve("a.csv"));
        awaitText("#level", "NOTHING FOUND");
        clickOn("#people");
        await(() -> lookup("#person-2").tryQuery().isPresent());
        clickOn("#person-2");
        awaitText("#level", "CANNOT TELL");
    }

    @Test
    void confirmingAnUnsavedWalkAsksWhoseItIsAndStoresTheLabel() throws IOException {
        clickOn("#sample-hemiplegia");
        awaitText("#headline", "hemiplegia, right");
        clickOn("Confirm");
        fill("#patient-identifier", "P-9");
        confirmDialog();
        awaitText("#status", "All changes are saved");
        assertThat(storedAnnotations()).containsExactly("Walk: hemiplegia, right");
    }
}
