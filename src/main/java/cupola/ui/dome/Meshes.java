package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.ui.kit.Palette;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.image.WritableImage;
import javafx.scene.paint.Color;
import javafx.scene.paint.PhongMaterial;
import javafx.scene.shape.CullFace;
import javafx.scene.shape.Mesh;
import javafx.scene.shape.MeshView;
import javafx.scene.shape.ObservableFaceArray;
import javafx.scene.shape.TriangleMesh;
import org.fxyz3d.geometry.Point3D;
import org.fxyz3d.shapes.composites.PolyLine3D;
import org.fxyz3d.shapes.primitives.FrustumMesh;
import org.fxyz3d.shapes.primitives.SegmentedDomeMesh;

/** Builds the shapes of the 3D view with FXyz3D. All are in the room's coordinates, in metres. */
final class Meshes {
    private static final int DOME_DIVISIONS = 48;
    /** A face of a mesh is three pairs of indices. */
    private static final int FACE = 6;

    private Meshes() {}

    /** Returns a thin tube along some positions, which is equally bright from every side. */
    static Node line(List<Vec3> places, double width, Color colour) {
        List<Point3D> points =
                places.stream().map(at -> new Point3D(at.x(), at.y(), at.z())).toList();
        // Only the mesh is kept, since the line's own light would switch the scene's off.
        MeshView tube = new PolyLine3D(points, (float) width, colour, PolyLine3D.LineType.TRIANGLE).meshView;
        WritableImage pixel = new WritableImage(1, 1);
        pixel.getPixelWriter().setColor(0, 0, colour);
        tube.setMaterial(glowing(pixel));
        tube.setCullFace(CullFace.NONE);
        return tube;
    }

    static Node wireFrame(Scenery room) {
        Group wires = new Group();
        for (Scenery.Wire wire : room.wires()) {
            Color colour = Palette.WELL.interpolate(Palette.WIRE, wire.strength());
            wires.getChildren().add(line(wire.places(), 0.011 * room.radius, colour));
        }
        return wires;
    }

    /**
     * Returns the dome as a shell that is seen only from inside, so that its near half never hides the room.
     *
     * @param picture has the elevation from {@code lowest} to 90 along its width, and the azimuth clockwise down it
     */
    static Node shell(double radius, double lowest, Image picture) {
        SegmentedDomeMesh dome =
                new SegmentedDomeMesh(radius, 0, 2 * Math.PI, Math.toRadians(lowest), Math.PI / 2, DOME_DIVISIONS);
        // For each slice, FXyz3D lists the faces of one side and then those of the other.
        ObservableFaceArray faces = ((TriangleMesh) dome.getMesh()).getFaces();
        int[] both = faces.toArray(null);
        int side = 2 * DOME_DIVISIONS * FACE;
        ((TriangleMesh) dome.getMesh()).getFaceSmoothingGroups().clear();
        faces.setAll(IntStream.range(0, both.length)
                .filter(i -> i / side % 2 == 0)
                .map(i -> both[i])
                .toArray());
        dome.setCullFace(CullFace.FRONT);
        dome.setMaterial(glowing(picture));
        return dome;
    }

    /** Returns a loudspeaker's cone, of unit radius and length, which opens along y. All cabinets share it. */
    static Mesh cone() {
        return new FrustumMesh(1, 0.35, 1, 0).getMesh();
    }

    private static PhongMaterial glowing(Image picture) {
        PhongMaterial material = new PhongMaterial(Color.BLACK);
        material.setSelfIlluminationMap(picture);
        return material;
    }
}
