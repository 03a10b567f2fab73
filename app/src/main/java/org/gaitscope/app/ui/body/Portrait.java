package org.gaitscope.app.ui.body;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.StrokeLineCap;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Vec3;

/** Small pictures of the people in a recording, each in their own place among the others. */
public final class Portrait {
    private static final double WIDTH = 220;
    private static final double HEIGHT = 160;

    private Portrait() {}

    public static Node of(Theme theme, List<Map<Joint, Vec3>> people, int chosen) {
        List<Vec3> all = people.stream()
                .flatMap(pose -> pose.values().stream())
                .filter(Vec3::isPresent)
                .toList();
        DoubleSummaryStatistics across = all.stream().mapToDouble(Vec3::x).summaryStatistics();
        DoubleSummaryStatistics up = all.stream().mapToDouble(Vec3::z).summaryStatistics();
        double scale =
                0.8 * Math.min(WIDTH / (across.getMax() - across.getMin()), HEIGHT / (up.getMax() - up.getMin()));
        ToDoubleFunction<Vec3> x = point -> WIDTH / 2 + scale * (point.x() - (across.getMin() + across.getMax()) / 2);
        ToDoubleFunction<Vec3> y = point -> HEIGHT / 2 - scale * (point.z() - (up.getMin() + up.getMax()) / 2);
        Canvas canvas = new Canvas(WIDTH, HEIGHT);
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setLineCap(StrokeLineCap.ROUND);
        pen.setLineWidth(4);
        for (int i = 0; i < people.size(); i++) {
            Map<Joint, Vec3> pose = people.get(i);
            for (Mannequin.Part part :
                    Mannequin.parts(joint -> pose.getOrDefault(joint, Vec3.MISSING), 0.82, Set.of())) {
                pen.setStroke(i == chosen ? theme.of(part.side()) : theme.band());
                if (part.isPresent()) {
                    pen.strokeLine(
                            x.applyAsDouble(part.from()),
                            y.applyAsDouble(part.from()),
                            x.applyAsDouble(part.to()),
                            y.applyAsDouble(part.to()));
                }
            }
        }
        return canvas;
    }
}
