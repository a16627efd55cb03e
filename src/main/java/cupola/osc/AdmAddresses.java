package cupola.osc;

import cupola.geometry.RoomCube;
import cupola.geometry.Vec3;
import cupola.mix.ChannelStrip;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.report.Limits;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.workspace.Workspace;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Handles incoming ADM-OSC 1.0 messages. Object n is the n-th source of the scene, and its position, width and gain
 * become the source's remote override. A message with no arguments is a query, which is answered on the reply port.
 * Only its port's listening thread uses it.
 */
final class AdmAddresses implements Consumer<IncomingMessage> {
    private static final List<String> OBJECT_PROPERTIES = List.of(
            "azim", "elev", "dist", "aed", "x", "y", "z", "xy", "xyz", "w", "gain", "mute", "name", "dref", "dmax");
    private static final List<Parameter> HEAD = List.of(Parameter.HEAD_YAW, Parameter.HEAD_PITCH, Parameter.HEAD_ROLL);
    private static final int LONGEST_NAME = 128;
    private static final double MAX_GAIN = 4;

    private final Workspace workspace;
    private final int replyPort;

    /** Whether x, y and z lie in the room's cube, as in an ADM file, rather than in plain space. */
    private final boolean cube;
    /** The values, by address, that are stored and given to queries but not rendered. A new scene clears them. */
    private final Map<String, List<Object>> stored = new HashMap<>();

    private Scene storedFor = Scene.EMPTY;

    AdmAddresses(Workspace workspace, int replyPort, boolean cube) {
        this.workspace = workspace;
        this.cube = cube;
        this.replyPort = replyPort;
    }

    @Override
    public void accept(IncomingMessage message) {
        List<AddressPart> parts = AddressPart.of(message.address());
        Scene scene = workspace.setup().scene();
        if (scene != storedFor) {
            storedFor = scene;
            stored.clear();
        }
        boolean known = false;
        if (parts.size() == 4 && parts.get(0).matches("adm") && parts.get(1).matches("obj")) {
            for (String name :
                    OBJECT_PROPERTIES.stream().filter(parts.get(3)::matches).toList()) {
                known = true;
                for (int source : parts.get(2).indices(scene.sources().size())) {
                    handleObject(message, source, scene.sources().get(source), name);
                }
            }
        }
        for (String address : List.of("/adm/lis/xyz", "/adm/lis/ypr", "/adm/env/change")) {
            String[] names = address.substring(1).split("/", -1);
            if (parts.size() == 3
                    && IntStream.range(0, 3).allMatch(i -> parts.get(i).matches(names[i]))) {
                known = true;
                handleGlobal(message, address, scene);
            }
        }
        if (!known) {
            throw IncomingMessage.unknown();
        }
    }

    private void handleGlobal(IncomingMessage message, String address, Scene scene) {
        if (address.endsWith("ypr")) {
            handleHeadRotation(message, address);
        } else if (address.endsWith("xyz")) {
            handleSeat(message, address);
        } else if (message.count() == 0) {
            reply(message, address, stored.getOrDefault(address, List.of(scene.name())));
        } else {
            stored.put(address, nameArgument(message));
        }
    }

    /** Moves the listener, or says where they sit. The coordinates are an object's: 1 is the layout's radius. */
    private void handleSeat(IncomingMessage message, String address) {
        double radius = workspace.setup().layout().radius();
        if (message.count() == 0) {
            Vec3 seat = workspace.setup().mix().seat().times(1 / radius);
            Vec3 place = cube ? RoomCube.fromPolar(seat.azimuth(), seat.elevation(), Math.min(1, seat.length())) : seat;
            reply(
                    message,
                    address,
                    floats(DoubleStream.of(place.x(), place.y(), place.z())
                            .map(value -> Math.clamp(value, -1, 1) + 0.0)
                            .toArray()));
        } else {
            message.expect(3);
            double x = message.number(0, -1, 1);
            double y = message.number(1, -1, 1);
            double z = message.number(2, -1, 1);
            Vec3 place = cube ? Position.cube(x, y, z).toPlace() : new Vec3(x, y, z);
            // A tracker sends all the time, so its moves would swallow the user's own steps of undo.
            workspace.history().changeWithoutStep(now -> now.with(now.mix().withSeat(place.times(radius))));
        }
    }

    private void handleHeadRotation(IncomingMessage message, String address) {
        if (message.count() == 0) {
            reply(
                    message,
                    address,
                    floats(HEAD.stream()
                            .mapToDouble(workspace.setup().mix()::get)
                            .toArray()));
        } else {
            message.expect(3);
            double[] angles = IntStream.range(0, 3).mapToDouble(message::number).toArray();
            IntStream.range(0, 3).forEach(i -> workspace.set(HEAD.get(i), angles[i]));
        }
    }

    private void handleObject(IncomingMessage message, int index, Source source, String name) {
        String address = "/adm/obj/" + (index + 1) + "/" + name;
        ChannelStrip now = workspace.setup().mix().strip(index);
        RemoteOverride at = RemoteControl.withPresentPosition(source, now.remoteOverride(), workspace::seconds);
        if (message.count() == 0) {
            reply(message, address, stored.getOrDefault(address, values(name, source, now, at)));
            return;
        }
        message.expect(argumentCount(name));
        switch (name) {
            case "name" -> stored.put(address, nameArgument(message));
            case "dref" -> stored.put(address, floats(message.number(0, 0, 1)));
            case "dmax" -> stored.put(address, floats(message.number(0, 0, Limits.METRES)));
            case "mute" -> workspace.changeStrip(index, strip -> strip.withMuted(message.isOn()));
            case "gain" ->
                workspace.changeStrip(
                        index,
                        strip -> strip.withRemoteOverride(
                                strip.remoteOverride().withGain(message.number(0, 0, MAX_GAIN))));
            case "w" ->
                workspace.changeStrip(
                        index,
                        strip -> strip.withRemoteOverride(
                                strip.remoteOverride().spread(360 * message.number(0, 0, 1), at.height())));
            default -> workspace.changeStrip(index, strip -> strip.withRemoteOverride(moved(name, message, at)));
        }
    }

    private static int argumentCount(String name) {
        return switch (name) {
            case "aed", "xyz" -> 3;
            case "xy" -> 2;
            default -> 1;
        };
    }

    private static double coordinate(Vec3 place, int axis) {
        return switch (axis) {
            case 'x' -> place.x();
            case 'y' -> place.y();
            default -> place.z();
        };
    }

    /** Returns a position's x, y and z in the room's cube. One that is beyond the walls is brought onto them. */
    static Vec3 inCube(RemoteOverride at) {
        return RoomCube.fromPolar(at.azimuth(), at.elevation(), Math.min(1, at.distance()));
    }

    private Vec3 placeOf(RemoteOverride at) {
        return cube ? inCube(at) : Vec3.polar(at.azimuth(), at.elevation(), at.distance());
    }

    private RemoteOverride moved(String name, IncomingMessage message, RemoteOverride at) {
        Vec3 place = placeOf(at);
        return switch (name) {
            case "azim" -> at.at(message.number(0, -180, 180), at.elevation(), at.distance());
            case "elev" -> at.at(at.azimuth(), message.number(0, -90, 90), at.distance());
            case "dist" -> at.at(at.azimuth(), at.elevation(), message.number(0, 0, 1));
            case "aed" -> at.at(message.number(0, -180, 180), message.number(1, -90, 90), message.number(2, 0, 1));
            default -> {
                double x = axis(name, 'x', message, place.x());
                double y = axis(name, 'y', message, place.y());
                double z = axis(name, 'z', message, place.z());
                yield at.at(cube ? Position.cube(x, y, z).toPlace() : new Vec3(x, y, z));
            }
        };
    }

    /**
     * Returns the argument for an axis if the property's name, such as "xy", includes it, and else {@code otherwise}.
     */
    private static double axis(String name, char axis, IncomingMessage message, double otherwise) {
        return name.indexOf(axis) < 0 ? otherwise : message.number(name.indexOf(axis), -1, 1);
    }

    /** Returns the arguments that answer a query about one property of an object. */
    private List<Object> values(String name, Source source, ChannelStrip strip, RemoteOverride at) {
        Vec3 place = placeOf(at);
        double distance = Math.min(1, at.distance());
        return switch (name) {
            case "azim" -> floats(at.azimuth());
            case "elev" -> floats(at.elevation());
            case "dist" -> floats(distance);
            case "aed" -> floats(at.azimuth(), at.elevation(), distance);
            case "w" -> floats(at.width() / 360);
            case "gain" -> floats(at.gain());
            case "mute" -> List.of(strip.muted() ? 1 : 0);
            case "name" -> List.of(source.name());
            case "dref" -> floats(1);
            case "dmax" -> floats(workspace.setup().layout().radius());
            default ->
                floats(name.chars()
                        .mapToDouble(axis -> Math.clamp(coordinate(place, axis), -1, 1))
                        .toArray());
        };
    }

    private void reply(IncomingMessage message, String address, List<Object> values) {
        if (replyPort != 0) {
            message.port()
                    .send(new InetSocketAddress(message.sender().getAddress(), replyPort), address, values.toArray());
        }
    }

    private static List<Object> nameArgument(IncomingMessage message) {
        String text = message.text(0);
        if (text == null || message.count() != 1) {
            throw new IllegalArgumentException("it takes one string");
        }
        return List.of(text.substring(0, Math.min(LONGEST_NAME, text.length())));
    }

    private static List<Object> floats(double... values) {
        return Arrays.stream(values).<Object>mapToObj(value -> (float) value).toList();
    }
}
