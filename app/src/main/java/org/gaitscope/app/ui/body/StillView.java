package org.gaitscope.app.ui.body;

import java.util.function.Function;
import javafx.scene.AccessibleRole;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.capture.Still;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Vec3;
import org.jspecify.annotations.Nullable;

/** A video frame with the skeleton drawn over it. */
public final class StillView extends Region {
    private final Theme theme;
    private final Canvas canvas = new Canvas();
    private @Nullable Still still;
    private @Nullable WritableImage image;
    private Function<Joint, Vec3> pixels = joint -> Vec3.MISSING;
    private String absent = "Starting the video…";

    public StillView(Theme theme) {
        this.theme = theme;
        canvas.setManaged(false);
        getChildren().add(canvas);
        setMinSize(160, 120);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleText("Video with the skeleton");
        theme.dark().subscribe(this::layoutChildren);
    }

    /** The joints are in the source's own pixels. */
    public void show(Still shown, Function<Joint, Vec3> joints) {
        if (image == null || image.getWidth() != shown.width() || image.getHeight() != shown.height()) {
            image = new WritableImage(shown.width(), shown.height());
        }
        image.getPixelWriter()
                .setPixels(
                        0,
                        0,
                        shown.width(),
                        shown.height(),
                        PixelFormat.getByteRgbInstance(),
                        shown.rgb(),
                        0,
                        3 * shown.width());
        still = shown;
        pixels = joints;
        layoutChildren();
    }

    public void showNothing(String why) {
        still = null;
        absent = why;
        layoutChildren();
    }

    /** The time of the frame on screen, on its file's clock; NaN without one. */
    public double shownS() {
        return still == null ? Double.NaN : still.timeS();
    }

    @Override
    protected void layoutChildren() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, getWidth(), getHeight());
        pen.setFill(theme.room());
        pen.fillRect(0, 0, getWidth(), getHeight());
        Still shown = still;
        if (shown == null) {
            pen.setFill(theme.muted());
            pen.setTextAlign(TextAlignment.CENTER);
            pen.fillText(absent, getWidth() / 2, getHeight() / 2, getWidth() - 16);
            return;
        }
        double fit = Math.min(getWidth() / shown.width(), getHeight() / shown.height());
        Vec3 corner = new Vec3((getWidth() - fit * shown.width()) / 2, (getHeight() - fit * shown.height()) / 2, 0);
        pen.drawImage(image, corner.x(), corner.y(), fit * shown.width(), fit * shown.height());
        pen.setLineWidth(2.5);
        for (Joint joint : Joint.values()) {
            Joint parent = joint.parent();
            Vec3 from = corner.plus(pixels.apply(joint), fit * shown.scale());
            Vec3 to = parent == null ? Vec3.MISSING : corner.plus(pixels.apply(parent), fit * shown.scale());
            if (from.plus(to).isPresent()) {
                pen.setStroke(joint.side() == null ? Color.WHITE : theme.of(joint.side()));
                pen.strokeLine(from.x(), from.y(), to.x(), to.y());
            }
        }
    }
}
