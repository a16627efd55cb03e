package cupola.workspace.nodes;

import java.util.List;

/**
 * A node at one moment. What has not been measured is NaN.
 *
 * @param address its IP address, or for NetJACK2 its name
 * @param first the first of its outputs or, for netjuce, of the row's speakers; from 0
 * @param buses those that it plays
 * @param roundTrip milliseconds
 * @param drift how much faster its clock is, in parts per million
 * @param loss per cent of packets
 * @param trouble why it does not play its part, or empty
 */
public record NodeStatus(
        String address,
        int first,
        int count,
        List<Integer> buses,
        double roundTrip,
        double drift,
        double loss,
        String trouble) {
    public static final String LOST = "lost";

    public String speakers() {
        if (count == 0) {
            return "none";
        }
        return count == 1 ? String.valueOf(first + 1) : (first + 1) + "-" + (first + count);
    }

    public String state() {
        return trouble.isEmpty() ? "playing" : trouble;
    }
}
