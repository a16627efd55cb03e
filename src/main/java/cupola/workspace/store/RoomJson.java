package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.layout.LayoutJson;
import cupola.format.layout.LayoutReader;
import cupola.format.layout.LayoutWriter;
import cupola.format.text.Located;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import java.util.ArrayList;
import java.util.List;

/**
 * Mirrors the top-level keys of a project that hold its room: the whole layout with its calibration, and the routing.
 *
 * @param outputs how many device outputs the routing spans
 */
record RoomJson(
        @JsonProperty(required = true) Located<LayoutJson> layout,
        @JsonProperty(required = true) Located<Integer> outputs,
        List<RouteJson> routing) {

    /** Sends a bus to a device output. Both are counted from 1. */
    record RouteJson(
            @JsonProperty(required = true) Located<Integer> speaker,
            @JsonProperty(required = true) Located<Integer> output) {}

    static RoomJson of(Room room) {
        return new RoomJson(
                Located.of(LayoutWriter.json(room.calibrated())),
                Located.of(room.routing().width()),
                room.routing().routes().stream()
                        .map(route -> new RouteJson(Located.of(route.bus() + 1), Located.of(route.output() + 1)))
                        .toList());
    }

    /** Returns the room. A remap or a routing mode in the request replaces the stored routing. */
    Room toRoom(RoomRequest request) throws BadInputException {
        Warnings warnings = new Warnings(request.layout());
        Layout speakers = LayoutReader.embedded(layout.source(), request.overrides(), warnings);
        int width = outputs.integer(1, Limits.OUTPUTS);
        List<Routing.Route> routes = new ArrayList<>();
        for (RouteJson route : routing) {
            routes.add(new Routing.Route(
                    route.speaker().integer(1, speakers.busCount()) - 1,
                    route.output().integer(1, width) - 1));
        }
        Room room = Room.of(request, speakers, new Routing(routes, width), warnings.list());
        return request.remap() == null && request.routing() == null ? room : room.remapped(request.remap());
    }
}
