package org.gaitscope.app.ui;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.gaitscope.capture.LoopbackCamera;
import org.gaitscope.capture.Videos;
import org.junit.jupiter.api.Test;

class TrustedCameraTest extends WindowTest {
    @Test
    void aCameraIsRefusedUntilItsCertificateIsGiven() throws Exception {
        assumeTrue(Videos.hasModels());
        try (LoopbackCamera camera = LoopbackCamera.secure(temp, "ip:127.0.0.1")) {
            clickOn("#show-record").clickOn("#use-camera");
            await(() -> !text("#status").contains("Looking"));
            interact(() -> lookup("#camera")
                    .queryComboBox()
                    .getEditor()
                    .setText("https://127.0.0.1:" + camera.port() + "/live.ts"));
            clickOn("#connect");
            fill("#patient-identifier", "P1");
            confirmDialog();
            awaitText("#error", "was refused");

            fill("#field-trusted-certificate", camera.certificate.toString());
            clickOn("#connect");
            await(() -> !lookup("#record").queryButton().isDisabled());
        }
    }
}
