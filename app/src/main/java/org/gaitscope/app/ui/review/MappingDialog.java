package org.gaitscope.app.ui.review;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.Form;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/** Lets the user say which of a file's points is which joint. */
final class MappingDialog {
    private MappingDialog() {}

    static void ask(Desk desk, List<String> names, Map<String, String> current, Consumer<Map<String, String>> mapped) {
        Map<Joint, ComboBox<String>> boxes = new EnumMap<>(Joint.class);
        List<Form> columns = List.of(new Form(), new Form());
        for (Joint joint : Joint.values()) {
            if (joint != Joint.PELVIS) {
                ComboBox<String> box = columns.get(joint.side() == Side.RIGHT || joint == Joint.HEAD ? 1 : 0)
                        .field(
                                Words.capitalised(Words.plain(joint)),
                                Controls.choice(Words.plain(joint), "none", names, Function.identity()));
                box.setPrefWidth(170);
                current.forEach((name, id) -> {
                    if (id.equals(joint.id())) {
                        box.setValue(name);
                    }
                });
                boxes.put(joint, box);
            }
        }
        Label advice = Controls.muted(
                "A leg needs its hip, knee and ankle; in place of the hips, both ASIS and the sacrum will do. Files with the same names will then open by themselves.");
        advice.setPrefWidth(560);
        desk.ask(
                "Which point is which joint?",
                new VBox(10, advice, new HBox(24, columns.get(0), columns.get(1))),
                "Open",
                () -> {
                    Map<String, String> mapping = new TreeMap<>();
                    boxes.forEach((joint, box) -> {
                        if (box.getValue() != null && mapping.put(box.getValue(), joint.id()) != null) {
                            throw new IllegalArgumentException(box.getValue() + " is chosen for two joints.");
                        }
                    });
                    mapped.accept(mapping);
                });
    }
}
