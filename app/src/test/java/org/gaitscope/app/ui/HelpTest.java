package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import javafx.scene.input.Clipboard;
import org.junit.jupiter.api.Test;

class HelpTest extends WindowTest {
    @Test
    void anErrorOutlastsItsBannerAndTheDiagnosticsNameNobody() throws IOException {
        open(Files.writeString(temp.resolve("Secret-Name.txt"), "notes"));
        awaitText("#error", "Secret-Name");
        open(Files.writeString(temp.resolve("second.txt"), "notes"));
        awaitText("#error", "second");

        clickOn("_Help").clickOn("Copy diagnostics");
        awaitText("#status", "Diagnostics copied");
        interact(() -> assertThat(Clipboard.getSystemClipboard().getString())
                .contains("GaitScope", "InputException")
                .doesNotContain("Secret-Name", temp.toString()));

        clickOn("_Help").clickOn("Recent errors");
        assertThat(lookup("#recent-errors").queryTextInputControl().getText())
                .containsSubsequence("second", "Secret-Name");
    }
}
