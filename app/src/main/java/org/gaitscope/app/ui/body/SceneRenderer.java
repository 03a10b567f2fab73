package org.gaitscope.app.ui.body;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.scene.AmbientLight;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.PerspectiveCamera;
import javafx.scene.PointLight;
import javafx.scene.SceneAntialiasing;
import javafx.scene.SubScene;
import javafx.scene.paint.Color;
import javafx.scene.paint.PhongMaterial;
import javafx.scene.shape.Box;
import javafx.scene.shape.Cylinder;
import javafx.scene.shape.Shape3D;
import javafx.scene.shape.Sphere;
import javafx.scene.transform.Affine;
import org.fxyz3d.shapes.primitives.CapsuleMesh;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.motion.Vec3;

/** Draws the segments as lit FXyz3D capsules. */
final class SceneRenderer implements Renderer {
    /** Meshes are built at this radius and scaled, so that they are made only once. */
    private static final double MESH_RADIUS = 1;

    private final Theme theme;
    private final Group floor = new Group();
    private final Group prints = new Group();
    private final Group body = new Group();
    private final Affine toCamera = new Affine();
    private final SubScene scene;
    private final Map<Color, PhongMaterial> materials = new HashMap<>();

    SceneRenderer(Theme theme) {
        this.theme = theme;
        for (int i = -2 * FLOOR_M; i <= 2 * FLOOR_M; i++) {
            Box alongX = new Box(2 * FLOOR_M, 0.008, 0.001);
            Box alongY = new Box(0.008, 2 * FLOOR_M, 0.001);
            alongX.setTranslateY(i / 2.0);
            alongY.setTranslateX(i / 2.0);
            floor.getChildren().addAll(alongX, alongY);
        }
        Group world = new Group(floor, prints, body);
        world.getTransforms().add(toCamera);
        PointLight lamp = new PointLight(Color.gray(0.55));
        lamp.setTranslateX(-2);
        lamp.setTranslateY(-3);
        scene = new SubScene(
                new Group(world, lamp, new AmbientLight(Color.gray(0.6))), 1, 1, true, SceneAntialiasing.BALANCED);
        PerspectiveCamera camera = new PerspectiveCamera(true);
        camera.setFieldOfView(Orbit.FIELD_OF_VIEW_DEG);
        scene.setCamera(camera);
    }

    @Override
    public Node node() {
        return scene;
    }

    @Override
    public void draw(
            double width,
            double height,
            Orbit camera,
            List<Mannequin.Part> parts,
            List<Mannequin.Footprint> footprints) {
        scene.setWidth(width);
        scene.setHeight(height);
        scene.setFill(theme.room());
        UnaryOperator<Vec3> view = camera.view();
        Vec3 origin = view.apply(Vec3.ZERO);
        toCamera.setToTransform(frame(
                view.apply(Vec3.X).minus(origin),
                view.apply(Vec3.Y).minus(origin),
                view.apply(Vec3.UP).minus(origin),
                origin));
        floor.setTranslateX(Math.rint(camera.target().x() * 2) / 2);
        floor.setTranslateY(Math.rint(camera.target().y() * 2) / 2);
        floor.getChildren().forEach(line -> ((Shape3D) line).setMaterial(material(theme.grid())));
        show(
                body,
                parts,
                part -> part.from().equals(part.to()) || part.lit()
                        ? new Sphere(MESH_RADIUS)
                        : new CapsuleMesh(20, MESH_RADIUS, 1),
                this::place);
        show(prints, footprints, print -> new Cylinder(1, 1), (shape, print) -> {
            shape.setMaterial(material(theme.of(print.side()).interpolate(theme.room(), 0.5)));
            shape.getTransforms()
                    .setAll(frame(
                            print.forward().times(0.12),
                            Vec3.UP.times(0.004),
                            print.forward().cross(Vec3.UP).times(0.045),
                            print.heel().plus(print.forward(), 0.11)));
        });
    }

    private static <T> void show(Group group, List<T> items, Function<T, Shape3D> make, BiConsumer<Shape3D, T> place) {
        while (group.getChildren().size() < items.size()) {
            group.getChildren().add(make.apply(items.get(group.getChildren().size())));
        }
        for (int i = 0; i < group.getChildren().size(); i++) {
            Shape3D shape = (Shape3D) group.getChildren().get(i);
            shape.setVisible(i < items.size());
            if (i < items.size()) {
                place.accept(shape, items.get(i));
            }
        }
    }

    private void place(Shape3D shape, Mannequin.Part part) {
        shape.setVisible(part.isPresent());
        if (!part.isPresent()) {
            return;
        }
        Vec3 rod = part.to().minus(part.from());
        double length = rod.length() / part.radius();
        // Rebuilding a mesh is slow, so a capsule is rebuilt only when its length is far off and stretched otherwise.
        double stretch = 1;
        if (shape instanceof CapsuleMesh capsule) {
            if (Math.abs(capsule.getHeight() - length) > 0.2 * (length + 2)) {
                capsule.setHeight(Math.max(0.1, length));
            }
            stretch = (length + 2) / (capsule.getHeight() + 2);
        }
        Vec3 along = rod.unit().orElse(Vec3.UP);
        Vec3 across = along.cross(Math.abs(along.x()) < 0.9 ? Vec3.X : Vec3.Y).unit();
        shape.setMaterial(material(part.lit() ? theme.lit() : theme.of(part.side())));
        shape.getTransforms()
                .setAll(frame(
                        across.times(part.radius()),
                        along.times(part.radius() * stretch),
                        across.cross(along).times(part.radius()),
                        part.from().midpoint(part.to())));
    }

    private static Affine frame(Vec3 x, Vec3 y, Vec3 z, Vec3 origin) {
        return new Affine(
                x.x(), y.x(), z.x(), origin.x(), x.y(), y.y(), z.y(), origin.y(), x.z(), y.z(), z.z(), origin.z());
    }

    private PhongMaterial material(Color colour) {
        return materials.computeIfAbsent(colour, diffuse -> new PhongMaterial(diffuse));
    }
}
