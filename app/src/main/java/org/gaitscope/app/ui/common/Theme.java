package org.gaitscope.app.ui.common;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import javafx.application.Application;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Scene;
import javafx.scene.paint.Color;
import org.gaitscope.motion.Side;
import org.jspecify.annotations.Nullable;

/** Light or dark, and the colours that canvases draw with. Left is blue and right is orange, which colour-blind readers can tell apart. */
public final class Theme {
    private final BooleanProperty dark = new SimpleBooleanProperty();

    public Theme() {
        dark.subscribe(isDark -> Application.setUserAgentStylesheet(
                (isDark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet()));
    }

    public BooleanProperty dark() {
        return dark;
    }

    public void dress(Scene scene) {
        scene.getStylesheets()
                .add(requireNonNull(Theme.class.getResource("gaitscope.css")).toExternalForm());
    }

    public Color of(@Nullable Side side) {
        return side == null
                ? pick(0x6e7781, 0x9ea7b3)
                : side == Side.LEFT ? pick(0x0072b2, 0x56b4e9) : pick(0xd55e00, 0xf0a030);
    }

    public Color text() {
        return pick(0x24292f, 0xc9d1d9);
    }

    public Color muted() {
        return pick(0x57606a, 0x8b949e);
    }

    public Color grid() {
        return pick(0xdde2e7, 0x2a3038);
    }

    public Color room() {
        return pick(0xf3f5f8, 0x161b22);
    }

    public Color band() {
        return muted().deriveColor(0, 1, 1, 0.22);
    }

    public Color alarm() {
        return pick(0xcf222e, 0xf85149);
    }

    public Color notice() {
        return pick(0x9a6700, 0xd29922);
    }

    public Color note() {
        return pick(0x8250df, 0xa371f7);
    }

    /** For a plot's further curve; it shows on both backgrounds. */
    public Color green() {
        return Color.web("#009e73");
    }

    public Color lit() {
        return pick(0xffd400, 0xffe14d);
    }

    private Color pick(int light, int onDark) {
        int rgb = dark.get() ? onDark : light;
        return Color.rgb(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
    }
}
