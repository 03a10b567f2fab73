package org.gaitscope.app.ui;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.FutureTask;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javax.imageio.ImageIO;
import org.apache.commons.io.FileUtils;
import org.gaitscope.capture.Replays;
import org.gaitscope.clinic.Clinics;
import org.gaitscope.clinic.Intake;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.motion.Recording;
import org.testfx.api.FxToolkit;

/**
 * Remakes docs/pictures: fills a scratch workspace with the simulated samples, and photographs each screen of the real
 * window. Run it from the project's root, on a display of 1366 by 768 pixels or more.
 */
public final class ManualPictures extends WindowTest {
    private static final Path SAMPLES = Path.of("sample-sessions");
    private static final Path PICTURES = Path.of("docs", "pictures");
    private static final int WIDTH_PX = 1366;
    private static final int HEIGHT_PX = 768;
    private static final LocalDate FIRST_VISIT = LocalDate.of(2026, 3, 2);

    /** Long enough for background work and transitions to end before a picture. */
    private static final int SETTLE_MS = 1500;

    private ManualPictures() {}

    public static void main(String[] arguments) throws Throwable {
        // Text smoothed for one monitor's subpixels has coloured fringes in a picture.
        System.setProperty("prism.lcdtext", "false");
        ManualPictures pictures = new ManualPictures();
        pictures.temp = Files.createTempDirectory("gaitscope-pictures");
        try {
            pictures.fillWorkspace();
            pictures.start();
            pictures.takeAll();
        } finally {
            pictures.quit();
            FileUtils.deleteDirectory(pictures.temp.toFile());
            Platform.exit();
        }
    }

    private void fillWorkspace() throws IOException {
        try (Workspace workspace = Workspace.open(folder())) {
            workspace.set("author", "Demo user");
            workspace.audit().actAs("Demo user");
            label(workspace, visit(workspace, "SIM-01", "normal.csv", 0), "normal");
            visit(workspace, "SIM-01", "stumble.csv", 1);
            visit(workspace, "SIM-01", "stagger.csv", 2);
            visit(workspace, "SIM-01", "wearable.csv", 3);
            visit(workspace, "SIM-02", "stiff-knee.csv", 1);
            visit(workspace, "SIM-03", "hemiplegia.csv", 2);
            label(workspace, visit(workspace, "SIM-04", "parkinsons.csv", 2), "parkinsons");
            label(workspace, visit(workspace, "SIM-05", "leg-pain.csv", 3), "leg_pain");
            label(workspace, visit(workspace, "SIM-06", "back-pain.csv", 3), "back_pain");
        }
    }

    private static Session visit(Workspace workspace, String identifier, String sample, int week) throws IOException {
        Path file = SAMPLES.resolve(sample);
        Patient patient = new Patient(0, identifier, "Simulated", null, "", 1.72, null, "");
        Session session = new Intake(workspace)
                .keep(patient, file, Recordings.open(file, ReadOptions.AUTOMATIC))
                .session();
        boolean daily = sample.equals("normal.csv");
        workspace
                .sessions()
                .describe(session.id(), new Session.Details(FIRST_VISIT.plusWeeks(week), "", "", "", "", daily));
        return session;
    }

    private static void label(Workspace workspace, Session session, String label) throws IOException {
        Clinics.annotate(workspace, session, new Mark(Mark.Kind.WALK, label, null, "", null));
    }

    private void takeAll() throws Exception {
        interact(() -> {
            scene().getWindow().setWidth(WIDTH_PX);
            scene().getWindow().setHeight(HEIGHT_PX);
        });
        showPatient("SIM-01");
        interact(() -> lookup("#sessions").queryTableView().getSelectionModel().selectFirst());
        take("patients");

        showPatient("SIM-02");
        doubleClickOn("stiff-knee.csv");
        awaitText("#headline", "knee");
        clickOn(".reason");
        take("review");

        clickOn("#show-alarms");
        await(() -> !text("#headline").isEmpty());
        take("alarms");

        clickOn("#show-models");
        awaitText("#balance", "normal");
        take("models");

        clickOn("#show-settings");
        showTheDefaultWorkspace();
        take("settings");

        takeALiveStumble();
    }

    private void showPatient(String identifier) {
        String title = identifier + " · Simulated";
        clickOn("#show-patients");
        await(() -> lookup(title).tryQuery().isPresent());
        clickOn(title);
        awaitText("#patient-title", identifier);
        await(() -> !lookup("#sessions").queryTableView().getItems().isEmpty());
    }

    /** The scratch folder's path would mean nothing to a reader. */
    private void showTheDefaultWorkspace() {
        String scratch = folder().root().toAbsolutePath().toString();
        await(() -> lookup(scratch).tryQuery().isPresent());
        interact(() -> lookup(scratch).queryAs(Label.class).setText("~/.local/share/gaitscope"));
    }

    /** Replays a sample as a Kinect bridge would send it, and takes the picture while it still arrives. */
    private void takeALiveStumble() throws Exception {
        int port = Replays.freePort();
        clickOn("#show-record").clickOn("#use-kinect");
        fill("#field-udp-port", String.valueOf(port));
        clickOn("#connect");
        fill("#patient-identifier", "SIM-01");
        confirmDialog();
        await(() -> !lookup("#record").queryButton().isDisabled());
        clickOn("#record");
        awaitText("#record", "Stop");
        // The replay uses whichever port was free; the picture shows the one that the manual gives.
        fill("#field-udp-port", "12345");
        Recording walk = Recordings.read(SAMPLES.resolve("stumble.csv"));
        FutureTask<Boolean> replay = new FutureTask<>(() -> {
            Replays.osc(walk, Replays.Bridge.AZURE, port);
            return true;
        });
        new Thread(replay, "replay").start();
        awaitText("#headline", "Stumble");
        take("record");
        replay.get();
        clickOn("#record");
        awaitText("#review-title", "SIM-01");
    }

    private Scene scene() {
        return lookup("#show-review").query().getScene();
    }

    private void take(String name) throws Exception {
        sleep(SETTLE_MS);
        Image shot = FxToolkit.setupFixture(() -> scene().snapshot(null));
        BufferedImage picture =
                new BufferedImage((int) shot.getWidth(), (int) shot.getHeight(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < picture.getHeight(); y++) {
            for (int x = 0; x < picture.getWidth(); x++) {
                picture.setRGB(x, y, shot.getPixelReader().getArgb(x, y));
            }
        }
        Path file = Files.createDirectories(PICTURES).resolve(name + ".png");
        ImageIO.write(picture, "png", file.toFile());
        System.out.println(file);
    }
}
