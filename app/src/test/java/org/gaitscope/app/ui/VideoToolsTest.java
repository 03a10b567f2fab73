package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javafx.geometry.Point2D;
import javafx.scene.layout.Region;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.gaitscope.app.ui.body.StillView;
import org.gaitscope.capture.SharedSkeletons;
import org.gaitscope.capture.Videos;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.HandMeasures;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.SharedData;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.junit.jupiter.api.Test;

class VideoToolsTest extends WindowTest {
    private StillView video() {
        return lookup("#video").query();
    }

    private Point2D onScreen(Vec3 source) {
        Vec3 place = video().placeOf(source);
        return video().localToScreen(place.x(), place.y());
    }

    private Gait stored() throws IOException {
        try (Workspace workspace = Workspace.open(folder())) {
            return workspace.gait(workspace.sessions().get(1));
        }
    }

    private void awaitAnnotation(String beginning) {
        await(() -> storedAnnotations().stream().anyMatch(each -> each.startsWith(beginning)));
    }

    @Test
    void aVideoIsMeasuredCorrectedAndReported() throws Exception {
        assumeTrue(Videos.hasModels());
        Path file = SharedData.path("video/normal_walk.mp4");
        SharedSkeletons.lend(file, folder());
        openAsSession(file);
        await(() -> video().shownS() > 0);
        assertThat(video().getWidth())
                .isGreaterThan(450)
                .isGreaterThan(((Region) lookup("#views").query().getParent()).getWidth());

        fill("#given-height", "170");
        clickOn("#use-height");
        await(() -> !shows("#missing-height"));
        Gait before = stored();
        assertThat(before.hasScale()).isTrue();

        int frame = (int) Math.round(before.recording().frameAt(video().shownS()));
        Function<Joint, Vec3> pixel = joint -> before.recording().body().at(joint, frame);
        clickOn("#measure-distance")
                .clickOn(onScreen(pixel.apply(Joint.RIGHT_HIP)))
                .clickOn(onScreen(pixel.apply(Joint.RIGHT_KNEE)));
        awaitAnnotation("Distance");
        Vec3 corner = pixel.apply(Joint.PELVIS);
        clickOn("#measure-angle")
                .clickOn(onScreen(corner.plus(Vec3.X, 60)))
                .clickOn(onScreen(corner))
                .clickOn(onScreen(corner.plus(Vec3.Y, 60)));
        awaitAnnotation("Angle");
        try (Workspace workspace = Workspace.open(folder())) {
            assertThat(workspace.annotations().of(1))
                    .extracting(each -> HandMeasures.words(each.mark(), before))
                    .satisfiesExactly(
                            thigh -> assertThat(thigh).matches("(3[5-9]|4\\d) cm"),
                            angle -> assertThat(angle).matches("(89|90|91)°"));
        }

        Vec3 knee = pixel.apply(Joint.RIGHT_KNEE);
        drag(onScreen(knee)).dropTo(onScreen(knee.plus(Vec3.X, 25)));
        awaitAnnotation("Moved the right knee");
        assertThat(Math.abs(stored().angle(Angle.KNEE_FLEXION, Side.RIGHT)[frame]
                        - before.angle(Angle.KNEE_FLEXION, Side.RIGHT)[frame]))
                .isGreaterThan(8);

        clickOn("#key-frame");
        fill("#field-note", "Heel first");
        confirmDialog();
        awaitAnnotation("Key frame");
        picked = List.of(temp.resolve("report.pdf"));
        clickOn("#report");
        fill("#conclusion", "Walks safely.");
        confirmDialog();
        awaitText("#status", "Written to");
        try (PDDocument report = Loader.loadPDF(picked.get(0).toFile())) {
            PDFTextStripper firstPage = new PDFTextStripper();
            firstPage.setEndPage(1);
            assertThat(firstPage.getText(report))
                    .contains("Heel first", "Walks safely.", System.getProperty("user.name"));
            assertThat(report.getPage(0).getResources().getXObjectNames()).hasSize(5);
        }

        drawTwoLines(before.recording().body());
    }

    private void drawTwoLines(Body pixels) {
        clickOn("#set-test").clickOn("Mark a timed walk…");
        confirmDialog();
        awaitText("#prompt", "first line");
        for (int frame : List.of(25, 110)) {
            Vec3 foot = pixels.at(Joint.PELVIS, frame);
            clickOn(onScreen(foot)).clickOn(onScreen(foot.plus(Vec3.Y, 80)));
        }
        awaitText("#test-result", "4 m in");
    }
}
