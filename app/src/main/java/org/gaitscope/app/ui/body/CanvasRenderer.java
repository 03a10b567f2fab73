package org.gaitscope.app.ui.body;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.motion.Vec3;

/** Paints the segments from the farthest to the nearest, for machines and remote desktops without a GPU. */
final class CanvasRenderer implements Renderer {
    private static final double NEAREST_M = 0.3;

    private final Theme theme;
    private final Canvas canvas = new Canvas();
    private final GraphicsContext pen = canvas.getGraphicsContext2D();
    private double focal;

    CanvasRenderer(Theme theme) {
        this.theme = theme;
    }

    @Override
    public Node node() {
        return canvas;
    }

    @Override
    public void draw(
            double width,
            double height,
            Orbit camera,
            List<Mannequin.Part> parts,
            List<Mannequin.Footprint> footprints) {
        canvas.setWidth(width);
        canvas.setHeight(height);
        focal = height / 2 / Math.tan(Math.toRadians(Orbit.FIELD_OF_VIEW_DEG / 2));
        // Clearing the whole canvas lets JavaFX drop the frames it has not drawn yet.
        pen.clearRect(0, 0, width, height);
        pen.setFill(theme.room());
        pen.fillRect(0, 0, width, height);
        UnaryOperator<Vec3> view = camera.view();
        drawFloor(camera, view);
        pen.setLineCap(StrokeLineCap.ROUND);
        footprints.forEach(print -> drawFootprint(print, view));
        parts.stream()
                .filter(Mannequin.Part::isPresent)
                .sorted(Comparator.comparingDouble(part -> (part.lit() ? part.radius() : 0)
                        - view.apply(part.from().midpoint(part.to())).z()))
                .forEach(part -> drawPart(part, view.apply(part.from()), view.apply(part.to())));
    }

    private void drawFloor(Orbit camera, UnaryOperator<Vec3> view) {
        Vec3 centre = new Vec3(
                Math.rint(camera.target().x() * 2) / 2,
                Math.rint(camera.target().y() * 2) / 2,
                0);
        pen.setStroke(theme.grid());
        pen.setLineWidth(1);
        pen.setLineCap(StrokeLineCap.BUTT);
        for (int i = -2 * FLOOR_M; i <= 2 * FLOOR_M; i++) {
            for (Vec3 along : List.of(Vec3.X, Vec3.Y)) {
                Vec3 middle = centre.plus(Vec3.UP.cross(along), i / 2.0);
                Vec3 a = view.apply(middle.plus(along, -FLOOR_M));
                Vec3 b = view.apply(middle.plus(along, FLOOR_M));
                if (Math.max(a.z(), b.z()) > NEAREST_M) {
                    line(inFront(a, b), inFront(b, a), 0);
                }
            }
        }
    }

    private static Vec3 inFront(Vec3 end, Vec3 other) {
        return end.z() >= NEAREST_M ? end : end.towards(other, (NEAREST_M - end.z()) / (other.z() - end.z()));
    }

    private void drawFootprint(Mannequin.Footprint print, UnaryOperator<Vec3> view) {
        Vec3 across = Vec3.UP.cross(print.forward());
        List<Vec3> outline = IntStream.range(0, 14)
                .mapToObj(i -> view.apply(print.heel()
                        .plus(print.forward(), 0.11 + 0.12 * Math.cos(i * Math.PI / 7))
                        .plus(across, 0.045 * Math.sin(i * Math.PI / 7))))
                .toList();
        if (outline.stream().allMatch(point -> point.z() > NEAREST_M)) {
            pen.setFill(theme.of(print.side()).deriveColor(0, 1, 1, 0.35));
            pen.fillPolygon(
                    outline.stream().mapToDouble(this::x).toArray(),
                    outline.stream().mapToDouble(this::y).toArray(),
                    outline.size());
        }
    }

    /** Three strokes, each narrower and lighter, make a rod look round. */
    private void drawPart(Mannequin.Part part, Vec3 from, Vec3 to) {
        if (Math.min(from.z(), to.z()) < NEAREST_M) {
            return;
        }
        double width = 4 * part.radius() * focal / (from.z() + to.z());
        if (part.lit()) {
            pen.setFill(theme.lit().deriveColor(0, 1, 1, 0.75));
            pen.fillOval(x(from) - width / 2, y(from) - width / 2, width, width);
            return;
        }
        Color colour = theme.of(part.side());
        List<Color> shades = List.of(colour.deriveColor(0, 1, 0.72, 1), colour, colour.interpolate(Color.WHITE, 0.25));
        for (int i = 0; i < shades.size(); i++) {
            pen.setStroke(shades.get(i));
            pen.setLineWidth(width * (1 - 0.1 * i - 0.12 * i * i));
            line(from, to, -0.06 * i * width);
        }
    }

    private void line(Vec3 from, Vec3 to, double shift) {
        pen.strokeLine(x(from) + shift, y(from) + shift, x(to) + shift, y(to) + shift);
    }

    private double x(Vec3 point) {
        return canvas.getWidth() / 2 + focal * point.x() / point.z();
    }

    private double y(Vec3 point) {
        return canvas.getHeight() / 2 + focal * point.y() / point.z();
    }
}
