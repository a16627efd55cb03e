package cupola.workspace.nodes;

import java.util.List;

/**
 * An immutable report on one render node, as the workstation sees it. A figure that has not been measured is NaN.
 *
 * @param address the node's IP address or, for NetJACK2, its name
 * @param first the node's first output or, for netjuce, its first speaker of the row, counted from 0
 * @param count how many consecutive outputs or speakers it has
 * @param buses the buses that it plays
 * @param roundTrip the time to the node and back, in milliseconds
 * @param drift how much faster its clock runs than the workstation's, in parts per million
 * @param loss the percentage of packets that were lost
 * @param trouble why it does not play all of its speakers, or empty if it does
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

    /** Returns the node's outputs or speakers as text, counted from 1, such as "17-32". */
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
