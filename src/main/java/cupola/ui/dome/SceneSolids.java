package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.ui.kit.Palette;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.geometry.Point3D;
import javafx.scene.AmbientLight;
import javafx.scene.DepthTest;
import javafx.scene.DirectionalLight;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.PerspectiveCamera;
import javafx.scene.SceneAntialiasing;
import javafx.scene.SubScene;
import javafx.scene.image.Image;
import javafx.scene.paint.Color;
import javafx.scene.paint.PhongMaterial;
import javafx.scene.shape.Box;
import javafx.scene.shape.Mesh;
import javafx.scene.shape.MeshView;
import javafx.scene.shape.Shape3D;
import javafx.scene.shape.Sphere;
import javafx.scene.transform.Affine;
import javafx.scene.transform.Scale;
import javafx.scene.transform.Translate;
import org.jspecify.annotations.Nullable;

/**
 * Draws the perspective view as a lit 3D scene: the dome with its coverage colours, the selected path, the cabinets and
 * the sources. All have true depth, but that the sources are drawn last, so that no speaker hides one. It reuses its
 * nodes and materials from frame to frame, and rebuilds the room only for a new {@link Scenery}.
 */
final class SceneSolids implements Solids {
    /** The steps into which glow and opacity are divided, so that cabinets can share their materials. */
    private static final int SHADES = 24;

    private static final int OPACITIES = 8;

    private final Group shell = new Group();
    private final Group wires = new Group();
    private final Group path = new Group();
    private final Group cabinets = new Group();
    private final Group bodies = new Group();
    private final Mesh cone = Meshes.cone();
    private final Affine world = new Affine();
    private final PerspectiveCamera camera = new PerspectiveCamera(true);
    private final SubScene scene;
    private final Map<Shade, List<PhongMaterial>> speakerMaterials = new HashMap<>();
    private final Map<Color, PhongMaterial> sourceMaterials = new HashMap<>();
    private @Nullable Scenery built;
    private @Nullable Image coverage;

    private record Shade(double glow, double opacity) {
        /** Returns the materials of the box and of the cone. */
        List<PhongMaterial> materials() {
            return Stream.of(Solids.lit(CABINET, 0.7 * glow), Solids.lit(Palette.WELL, Math.min(1, 1.3 * glow)))
                    .map(colour -> new PhongMaterial(Palette.faded(colour, opacity)))
                    .toList();
        }
    }

    SceneSolids() {
        Group room = new Group(shell, wires, path, cabinets, bodies);
        room.getTransforms().add(world);
        bodies.setDepthTest(DepthTest.DISABLE);
        DirectionalLight key = new DirectionalLight(Color.gray(0.62));
        key.setDirection(new Point3D(0.4, 0.8, 0.7));
        scene = new SubScene(
                new Group(room, key, new AmbientLight(Color.gray(0.6))), 1, 1, true, SceneAntialiasing.BALANCED);
        scene.setCamera(camera);
        scene.setManaged(false);
        camera.setNearClip(1);
        camera.setFarClip(100);
    }

    @Override
    public Node node() {
        return scene;
    }

    /** Colours the inside of the dome with a coverage map's picture, or with nothing for null. */
    void showCoverage(Scenery room, double lowest, @Nullable Image picture) {
        if (picture != coverage) {
            coverage = picture;
            // It stands a little outside the speakers and the wires.
            shell.getChildren()
                    .setAll(picture == null ? List.of() : List.of(Meshes.shell(1.03 * room.radius, lowest, picture)));
        }
    }

    void showPath(Scenery room, List<Vec3> line, Color colour) {
        path.getChildren()
                .setAll(line.size() < 2 ? List.of() : List.of(Meshes.line(line, 0.022 * room.radius, colour)));
    }

    @Override
    public void paint(Viewpoint view, Scenery room, double[] glow, List<SourceGlyph> glyphs) {
        if (room != built) {
            built = room;
            wires.getChildren().setAll(Meshes.wireFrame(room));
            cabinets.getChildren()
                    .setAll(room.cabinets.stream().map(this::cabinet).toList());
        }
        placeCamera(view);
        for (Scenery.Cabinet box : room.cabinets) {
            double level = glow[box.bus()];
            List<PhongMaterial> materials = speakerMaterials.computeIfAbsent(
                    new Shade(
                            Math.rint(level * SHADES) / SHADES,
                            Math.ceil(Solids.opacity(view, box, level) * OPACITIES) / OPACITIES),
                    Shade::materials);
            Group parts = (Group) cabinets.getChildren().get(box.bus());
            // What shows through a faded cabinet must be drawn before it.
            parts.setViewOrder(box.centre().dot(view.forward));
            ((Shape3D) parts.getChildren().getFirst()).setMaterial(materials.getFirst());
            ((Shape3D) parts.getChildren().getLast()).setMaterial(materials.getLast());
        }
        List<Node> spheres = bodies.getChildren();
        spheres.subList(Math.min(glyphs.size(), spheres.size()), spheres.size()).clear();
        for (int i = 0; i < glyphs.size(); i++) {
            if (i == spheres.size()) {
                Sphere sphere = new Sphere(1, 16);
                sphere.getTransforms().add(new Affine());
                spheres.add(sphere);
            }
            place((Sphere) spheres.get(i), glyphs.get(i));
        }
    }

    /**
     * Matches the 3D camera to the viewpoint. The camera stays at the origin, looking along z with y down, and the room
     * is transformed in front of it.
     */
    private void placeCamera(Viewpoint view) {
        scene.setWidth(view.width);
        scene.setHeight(view.height);
        camera.setFieldOfView(
                2 * Math.toDegrees(Math.atan(view.height / 2 / (view.scale * Viewpoint.DISTANCE * view.radius))));
        Vec3 x = view.right.times(4 / view.radius);
        Vec3 y = view.up.times(-4 / view.radius);
        Vec3 z = view.forward.times(4 / view.radius);
        Vec3 eye = view.eye();
        world.setToTransform(
                x.x(), x.y(), x.z(), -x.dot(eye), y.x(), y.y(), y.z(), -y.dot(eye), z.x(), z.y(), z.z(), -z.dot(eye));
    }

    private void place(Sphere sphere, SourceGlyph glyph) {
        double size = glyph.radius();
        Vec3 at = glyph.place();
        ((Affine) sphere.getTransforms().getFirst())
                .setToTransform(size, 0, 0, at.x(), 0, size, 0, at.y(), 0, 0, size, at.z());
        sphere.setViewOrder(Math.rint(4 * glyph.spot().depth()));
        sphere.setMaterial(sourceMaterials.computeIfAbsent(
                glyph.silenced() ? glyph.colour().interpolate(Palette.WELL, 0.75) : glyph.colour(),
                colour -> new PhongMaterial(colour)));
    }

    /** Builds a cabinet as a group of a box and a cone, in that order. In its own coordinates it faces along y. */
    private Node cabinet(Scenery.Cabinet box) {
        Vec3 half = box.half();
        double mouth = 0.8 * Math.min(half.y(), half.z());
        MeshView driver = new MeshView(cone);
        driver.getTransforms()
                .addAll(new Translate(0, 1.1 * half.x(), -0.15 * half.z()), new Scale(mouth, 0.5 * half.x(), mouth));
        Group group = new Group(new Box(2 * half.y(), 2 * half.x(), 2 * half.z()), driver);
        Vec3 x = box.side();
        Vec3 y = box.front();
        Vec3 z = box.up();
        Vec3 at = box.centre();
        group.getTransforms()
                .add(new Affine(x.x(), y.x(), z.x(), at.x(), x.y(), y.y(), z.y(), at.y(), x.z(), y.z(), z.z(), at.z()));
        return group;
    }
}
