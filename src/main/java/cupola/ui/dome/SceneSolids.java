package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.ui.kit.Palette;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.geometry.Point3D;
import javafx.scene.AmbientLight;
import javafx.scene.DirectionalLight;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.PerspectiveCamera;
import javafx.scene.SceneAntialiasing;
import javafx.scene.SubScene;
import javafx.scene.paint.Color;
import javafx.scene.paint.PhongMaterial;
import javafx.scene.shape.Box;
import javafx.scene.shape.Cylinder;
import javafx.scene.shape.Shape3D;
import javafx.scene.shape.Sphere;
import javafx.scene.transform.Affine;
import org.jspecify.annotations.Nullable;

/**
 * Draws the cabinets and the sources as a lit JavaFX 3D scene, for the perspective view. It reuses its nodes and
 * materials from frame to frame, and rebuilds the cabinets only for a new {@link Scenery}.
 */
final class SceneSolids implements Solids {
    /** The number of steps of glow. The arrays of materials have one more entry, for a lost speaker. */
    private static final int SHADES = 24;

    private final Group cabinets = new Group();
    private final Group bodies = new Group();
    private final Affine world = new Affine();
    private final PerspectiveCamera camera = new PerspectiveCamera(true);
    private final SubScene scene;
    private final PhongMaterial[] cabinetMaterials = new PhongMaterial[SHADES + 1];
    private final PhongMaterial[] coneMaterials = new PhongMaterial[SHADES + 1];
    private final Map<Color, PhongMaterial> sourceMaterials = new HashMap<>();
    private @Nullable Scenery built;

    SceneSolids() {
        Group room = new Group(cabinets, bodies);
        room.getTransforms().add(world);
        DirectionalLight key = new DirectionalLight(Color.gray(0.62));
        key.setDirection(new Point3D(0.4, 0.8, 0.7));
        scene = new SubScene(
                new Group(room, key, new AmbientLight(Color.gray(0.6))), 1, 1, true, SceneAntialiasing.BALANCED);
        scene.setCamera(camera);
        scene.setManaged(false);
        camera.setNearClip(1);
        camera.setFarClip(100);
        for (int i = 0; i <= SHADES; i++) {
            double glow = i == SHADES ? LOST : i / (SHADES - 1.0);
            cabinetMaterials[i] = new PhongMaterial(Solids.lit(CABINET, 0.7 * glow));
            coneMaterials[i] = new PhongMaterial(Solids.lit(Palette.WELL, Math.min(1, 1.3 * glow)));
        }
    }

    @Override
    public Node node() {
        return scene;
    }

    @Override
    public void paint(Viewpoint view, Scenery room, double[] glow, List<SourceGlyph> glyphs) {
        if (room != built) {
            built = room;
            cabinets.getChildren()
                    .setAll(room.cabinets.stream().map(SceneSolids::cabinet).toList());
        }
        placeCamera(view);
        for (int bus = 0; bus < room.cabinets.size(); bus++) {
            List<Node> parts = ((Group) cabinets.getChildren().get(bus)).getChildren();
            int shade = glow[bus] < 0 ? SHADES : (int) Math.round(glow[bus] * (SHADES - 1));
            ((Shape3D) parts.getFirst()).setMaterial(cabinetMaterials[shade]);
            ((Shape3D) parts.getLast()).setMaterial(coneMaterials[shade]);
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
        sphere.setMaterial(sourceMaterials.computeIfAbsent(
                glyph.silenced() ? glyph.colour().interpolate(Palette.WELL, 0.75) : glyph.colour(),
                colour -> new PhongMaterial(colour)));
    }

    /** Builds a cabinet as a group of a box and a cone, in that order. In its own coordinates it faces along y. */
    private static Node cabinet(Scenery.Cabinet box) {
        Vec3 half = box.half();
        Cylinder cone = new Cylinder(0.75 * Math.min(half.y(), half.z()), 0.1 * half.x(), 16);
        cone.setTranslateY(half.x());
        cone.setTranslateZ(-0.15 * half.z());
        Group group = new Group(new Box(2 * half.y(), 2 * half.x(), 2 * half.z()), cone);
        Vec3 x = box.side();
        Vec3 y = box.front();
        Vec3 z = box.up();
        Vec3 at = box.centre();
        group.getTransforms()
                .add(new Affine(x.x(), y.x(), z.x(), at.x(), x.y(), y.y(), z.y(), at.y(), x.z(), y.z(), z.z(), at.z()));
        return group;
    }
}
