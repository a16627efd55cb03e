package cupola.osc;

import cupola.geometry.Vec3;
import cupola.workspace.Workspace;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Handles {@code /spat/serv} messages, as SpatGRIS takes them from ControlGRIS, and turns them into remote overrides of
 * the sources' positions and sizes. Their azimuths run clockwise, which is the opposite of Cupola's. Only its port's
 * listening thread uses it.
 */
final class SpatGrisAddress implements Consumer<IncomingMessage> {
    private static final double REACH = 3;
    private static final double CUBE_REACH = 5 / 3.0;

    private final Workspace workspace;
    /** By source index, whether the "alg" command has put it on the dome's surface (true) or in the cube (false). */
    private final Map<Integer, Boolean> onDome = new HashMap<>();

    SpatGrisAddress(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public void accept(IncomingMessage message) {
        if (!message.address().equals("/spat/serv")) {
            throw IncomingMessage.unknown();
        }
        String command = message.text(0);
        if (command == null) {
            handleLegacy(message);
            return;
        }
        int source = sourceIndex(message, 1, command.equals("reset") || command.equals("colour") ? 0 : 1);
        switch (command) {
            case "deg", "pol", "car" -> {
                message.expect(7);
                double unit = command.equals("pol") ? 180 / Math.PI : 1;
                Vec3 place = command.equals("car")
                        ? new Vec3(
                                message.number(2, -CUBE_REACH, CUBE_REACH),
                                message.number(3, -CUBE_REACH, CUBE_REACH),
                                message.number(4, -CUBE_REACH, CUBE_REACH))
                        : Vec3.polar(
                                -unit * message.number(2, -1e6, 1e6),
                                unit * message.number(3, -1e6, 1e6),
                                message.number(4, -REACH, REACH));
                overridePosition(
                        source,
                        onDome.getOrDefault(source, false) ? place.unit() : place,
                        message.number(5, 0, 1),
                        message.number(6, 0, 1));
            }
            case "clr", "reset" ->
                workspace.changeStrip(
                        source,
                        strip -> strip.withRemoteOverride(strip.remoteOverride().released()));
            case "alg" -> {
                String mode = String.valueOf(message.text(2)).toLowerCase(Locale.ROOT);
                if (!mode.equals("dome") && !mode.equals("cube")) {
                    throw new IllegalArgumentException("the algorithm is dome or cube");
                }
                onDome.put(source, mode.equals("dome"));
            }
            // The colour is accepted and ignored, because a source keeps one colour in every panel.
            case "colour" -> message.expect(3);
            default -> throw new IllegalArgumentException("unknown command");
        }
    }

    /**
     * Handles the legacy form, which has only numbers: the source's index from 0, the azimuth and the angle down from
     * the zenith in radians, two spans, the radius, and optionally a gain, which is always 0.
     */
    private void handleLegacy(IncomingMessage message) {
        if (message.count() != 6) {
            message.expect(7);
        }
        int source = sourceIndex(message, 0, 0);
        double azimuth = -Math.toDegrees(message.number(1, -1e6, 1e6));
        double elevation = 90 - Math.toDegrees(message.number(2, -Math.PI, Math.PI));
        Vec3 place = onDome.getOrDefault(source, true)
                ? Vec3.polar(azimuth, elevation, 1)
                : Vec3.polar(azimuth, 0, message.number(5, -REACH, REACH)).plus(Vec3.UP.times(elevation / 90));
        overridePosition(source, place, message.number(3, 0, 2) / 2, message.number(4, 0, 0.5) * 2);
    }

    /** Returns the index, from 0, of the source that an argument names, given that it counts from {@code base}. */
    private int sourceIndex(IncomingMessage message, int argument, int base) {
        long source = Math.round(message.number(argument, -1, 1e6)) - base;
        if (source < 0 || source >= workspace.setup().scene().sources().size()) {
            throw new IllegalArgumentException("there is no such source");
        }
        return (int) source;
    }

    /** Overrides a source's position and size. The two spans are fractions of 360 and 180 degrees. */
    private void overridePosition(int source, Vec3 place, double across, double upward) {
        workspace.changeStrip(
                source,
                strip -> strip.withRemoteOverride(
                        strip.remoteOverride().at(place).spread(360 * across, 180 * upward)));
    }
}
