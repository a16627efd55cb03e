package cupola.engine.warmup;

import cupola.scene.CubeExtent;
import cupola.scene.Harmonic;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import cupola.scene.Zone;
import java.util.ArrayList;
import java.util.List;

/** Makes the scene that the {@link WarmUpScript} plays, which has a source for every path through the panners. */
final class WarmUpScene {
    private WarmUpScene() {}

    /**
     * Returns a scene with orbiting sources and one of every other sort: an LFE, a still source, a wide one, one with a
     * channel lock, a live input, an Ambisonic track, and what only ADM has.
     */
    static Scene create(int rate) {
        Scene orbits = SyntheticScene.of(8, 8100, rate);
        List<Source> sources = new ArrayList<>(orbits.sources());
        Keyframe polar = new Keyframe(0, Position.polar(0, 0, 0.5), 0, new Shape(30, 10, 0.5, 20, 0));
        Keyframe cube = new Keyframe(0, Position.cube(-1, 1, 0), 1, new Shape(0, 0, 0, 0, 0.2));
        List<Trajectory> paths = List.of(
                Trajectory.fixed(Position.FRONT),
                Trajectory.fixed(Position.FRONT),
                new Trajectory(List.of(polar.at(0.01), new Keyframe(0.04, Position.polar(170, 60, 1)))),
                new Trajectory(List.of(cube, new Keyframe(0.1, Position.cube(1, -1, 1)))));
        for (int i = 0; i < paths.size(); i++) {
            Source old = sources.get(i);
            sources.set(
                    i,
                    new Source(
                            old.id(),
                            old.name(),
                            i == 0 ? SourceKind.LFE : SourceKind.OBJECT,
                            old.track(),
                            "",
                            paths.get(i),
                            old.stem(),
                            null));
        }
        sources.add(Source.live(1));
        sources.add(new Source(
                "",
                "",
                SourceKind.HOA,
                1,
                "",
                paths.getFirst(),
                sources.getFirst().stem(),
                new Harmonic("", 1, 0, "")));
        sources.addAll(admSources(sources.get(1)));
        return new Scene("", rate, orbits.channels(), orbits.frames(), sources);
    }

    /** Returns a bed channel, and a polar and a Cartesian object that are diffuse and have zones. They share a stem. */
    private static List<Source> admSources(Source like) {
        List<Zone> zones = List.of(
                new Zone("", List.of(-1.0, 1.0, -1.0, -0.3, -1.0, 1.0)),
                new Zone("", List.of(-10.0, 10.0, -90.0, 90.0)));
        Shape sized = new Shape(40, 40, 0.3, 20, 0, new CubeExtent(0.1, 0.1, 0.3, 0.2), 0, 0.5, zones);
        Shape deep = new Shape(0, 20, 0, 0, 1, null, 0.3, 1, zones);
        Trajectory cartesian = new Trajectory(List.of(
                new Keyframe(0.02, Position.cube(0, 1, 0)), new Keyframe(0.15, Position.cube(0.5, -1, 1), 1, sized)));
        return List.of(
                new Source(
                        "",
                        "",
                        SourceKind.BED,
                        2,
                        "M+022",
                        Trajectory.fixed(Position.polar(22, 0, 1)),
                        like.stem(),
                        null),
                like.withTrajectory(new Trajectory(List.of(new Keyframe(0, Position.polar(100, -20, 1), 1, deep)))),
                like.withTrajectory(cartesian.with(Lane.GAIN, Trajectory.fixed(Position.FRONT))));
    }
}
