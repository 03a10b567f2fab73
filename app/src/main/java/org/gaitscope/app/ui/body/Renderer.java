package org.gaitscope.app.ui.body;

import java.util.List;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.scene.Node;
import org.gaitscope.app.ui.common.Theme;

/** Draws the room. */
interface Renderer {
    /** The floor's grid reaches this far around the camera's target, with a line every half metre. */
    int FLOOR_M = 4;

    Node node();

    void draw(
            double width,
            double height,
            Orbit camera,
            List<Mannequin.Part> parts,
            List<Mannequin.Footprint> footprints);

    static Renderer best(Theme theme) {
        return Platform.isSupported(ConditionalFeature.SCENE3D) ? new SceneRenderer(theme) : new CanvasRenderer(theme);
    }
}
