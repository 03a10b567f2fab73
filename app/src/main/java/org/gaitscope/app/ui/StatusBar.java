package org.gaitscope.app.ui;

import atlantafx.base.theme.Styles;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Tasks;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows work in progress with its Cancel, the last good news, and, as a banner, the last failure. */
final class StatusBar extends HBox {
    private final Tasks tasks;

    StatusBar(Tasks tasks, Node... notices) {
        this.tasks = tasks;
        Label doing = new Label();
        doing.setId("status");
        doing.textProperty()
                .bind(Bindings.when(tasks.doing().isEmpty()).then(tasks.news()).otherwise(tasks.doing()));
        ProgressBar bar = Controls.styled(new ProgressBar(), Styles.SMALL);
        bar.progressProperty().bind(tasks.share());
        Button cancel = Controls.styled(Controls.button("Cancel", tasks::cancel), Styles.SMALL, Styles.FLAT);
        cancel.setId("cancel-work");
        Stream.of(bar, cancel)
                .forEach(node -> Controls.showWhen(node, tasks.doing().isNotEmpty()));
        Label limit = Controls.muted("Decision support, not a diagnosis");
        limit.setMinWidth(USE_PREF_SIZE);
        getChildren().addAll(doing, bar, cancel, Controls.spacer());
        getChildren().addAll(notices);
        getChildren().add(limit);
        getStyleClass().add("status-bar");
    }

    Node banner() {
        Label text = Controls.wrapped("");
        text.setId("error");
        text.textProperty().bind(tasks.error());
        text.setMinHeight(USE_COMPUTED_SIZE);
        text.setMaxHeight(120);
        HBox banner = Controls.styled(
                new HBox(
                        new FontIcon(Feather.ALERT_CIRCLE),
                        text,
                        Controls.spacer(),
                        Controls.iconButton(
                                "Dismiss", Feather.X, () -> tasks.error().set(""))),
                "banner");
        Controls.showWhen(banner, tasks.error().isNotEmpty());
        return banner;
    }
}
