package org.gaitscope.app.ui.record;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.gaitscope.app.LiveSources;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.Form;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.capture.Cameras;
import org.gaitscope.capture.SerialFeed;

/** Which live sources to use. */
final class SourcesForm extends VBox {
    private final CheckBox useCamera = Controls.named("use-camera", new CheckBox("Camera or stream"));
    private final CheckBox useKinect = Controls.named("use-kinect", new CheckBox("Kinect, through an OSC bridge"));
    private final CheckBox useOpenPose = new CheckBox("OpenPose, through its folder");
    private final CheckBox useWearable = Controls.named("use-serial", new CheckBox("Wearable, on a serial port"));
    private final ComboBox<String> camera = editable("camera", "A camera, or an rtsp:// or http:// address");
    private final ComboBox<String> serial = editable("serial", "Its port");
    private final TextField trusted =
            new TextField(Objects.requireNonNullElse(System.getenv(LiveSources.TRUST_VARIABLE), ""));
    private final TextField port = new TextField("12345");
    private final CheckBox overNetwork = new CheckBox("It runs on another computer");
    private final TextField folder = new TextField();
    private final TextField rate = new TextField();

    SourcesForm(Desk desk) {
        setSpacing(8);
        Form kinect = new Form();
        kinect.field("UDP port", port);
        Form openPose = new Form();
        openPose.field("Folder", folder);
        rate.setPromptText("as they arrive");
        openPose.field("Frames a second", rate);
        add(useCamera, new VBox(6, camera, trust(desk)));
        add(useKinect, new VBox(6, kinect, overNetwork));
        add(
                useOpenPose,
                new VBox(
                        6,
                        openPose,
                        Controls.small(
                                "Choose the folder…",
                                () -> desk.files()
                                        .folder("The folder that OpenPose writes to")
                                        .ifPresent(path -> folder.setText(path.toString())))));
        add(useWearable, serial);
        // Listing loads native libraries, so it waits until the source is wanted.
        offer(
                desk,
                useCamera,
                camera,
                () -> Cameras.list().stream().map(Cameras.Camera::name).toList());
        offer(desk, useWearable, serial, SerialFeed::ports);
    }

    /** Shown for an address that may lead to a certificate; plain HTTP may redirect to one. */
    private Node trust(Desk desk) {
        Form form = new Form();
        trusted.setPromptText("a PEM file");
        form.field("Trusted certificate", trusted);
        VBox box = new VBox(
                6,
                form,
                Controls.small(
                        "Choose the certificate…",
                        () -> desk.files().files("The camera's certificate, or its authority's").stream()
                                .findFirst()
                                .ifPresent(path -> trusted.setText(path.toString()))));
        Controls.showWhen(
                box,
                Bindings.createBooleanBinding(
                        () -> camera.getEditor().getText().matches("(?i)\\s*(https?|rtsps)://.*"),
                        camera.getEditor().textProperty()));
        return box;
    }

    private void add(CheckBox use, Node settings) {
        VBox indented = new VBox(settings);
        indented.setPadding(new Insets(0, 0, 4, 24));
        Controls.showWhen(indented, use.selectedProperty());
        getChildren().addAll(use, indented);
    }

    private static void offer(Desk desk, CheckBox use, ComboBox<String> box, Tasks.Query<List<String>> devices) {
        use.setOnAction(event -> desk.tasks()
                .run("Looking for devices", progress -> use.isSelected() ? devices.run() : List.<String>of(), found -> {
                    String typed = box.getEditor().getText();
                    box.getItems().setAll(found);
                    box.getEditor().setText(typed.isEmpty() && !found.isEmpty() ? found.get(0) : typed);
                }));
    }

    private static ComboBox<String> editable(String id, String prompt) {
        ComboBox<String> box = Controls.named(id, Controls.styled(new ComboBox<>(), Styles.SMALL));
        box.setEditable(true);
        box.setPromptText(prompt);
        box.setAccessibleText(prompt);
        box.setPlaceholder(Controls.muted("None was found"));
        box.setMaxWidth(Double.MAX_VALUE);
        return box;
    }

    RecordViewModel.Sources sources() {
        return new RecordViewModel.Sources(
                given(useCamera, camera.getEditor()),
                trusted.getText().strip(),
                useKinect.isSelected()
                        ? Objects.requireNonNullElse(Controls.number(port, "The port"), 0.0)
                                .intValue()
                        : null,
                overNetwork.isSelected(),
                useOpenPose.isSelected() ? Path.of(given(useOpenPose, folder)) : null,
                Controls.number(rate, "The frame rate"),
                given(useWearable, serial.getEditor()));
    }

    private static String given(CheckBox use, TextField field) {
        if (use.isSelected() && field.getText().isBlank()) {
            throw new IllegalArgumentException("Say where to find this source: " + use.getText() + ".");
        }
        return use.isSelected() ? field.getText().strip() : "";
    }
}
