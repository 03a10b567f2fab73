package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.CheckBox;
import org.gaitscope.clinic.internal.safekeeping.OpenPgp;
import org.gaitscope.lab.Walks;
import org.junit.jupiter.api.Test;

class ProtectedFilesTest extends WindowTest {
    private void protectWith(String password, Path file) {
        fill(".dialog-pane #field-password", password);
        fill("#field-once-more", password + "!");
        clickOn("#dialog-confirm");
        awaitText("#dialog-problem", "differ");
        fill("#field-once-more", password);
        confirmDialog();
        awaitText("#status", file.getFileName().toString());
        assertThat(OpenPgp.isEncrypted(file)).isTrue();
    }

    private void press(String query, Path file) {
        picked = List.of(file);
        await(() -> shows(query));
        interact(lookup(query).queryButton()::fire);
    }

    @Test
    void aBackupAndABundleAreProtectedAndAskForTheirPasswords() throws IOException {
        openAsSession(Walks.normal());
        Path backup = temp.resolve("backup.gpg");
        clickOn("#show-settings");
        interact(lookup("#protect").queryAs(CheckBox.class)::fire);
        press("#back-up", backup);
        protectWith("first", backup);
        press("#restore", backup);
        clickOn("#dialog-confirm");
        await(() -> shows("#unlock"));
        fill("#field-password", "first");
        clickOn("#unlock");
        awaitText("#restored", "is now as in");
        clickOn("Close");
        focusWindow();

        Path bundle = temp.resolve("bundle.gpg");
        clickOn("#show-patients");
        await(() -> shows("P-1"));
        clickOn("P-1");
        await(() -> shows("Sessions"));
        clickOn("Sessions");
        interact(() -> lookup("#sessions").queryTableView().getSelectionModel().selectFirst());
        press("Export bundle…", bundle);
        protectWith("second", bundle);
        press("#import", bundle);
        fill("#field-password", "second");
        confirmDialog();
        awaitText("#status", "session 1");
    }
}
