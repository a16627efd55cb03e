package cupola.device;

/**
 * How many channels a device should have.
 *
 * @param sends JACK ports beside the outputs, which are not connected to the sound card
 */
public record Ports(int outputs, int inputs, int sends) {
    public Ports withOutputs(int count) {
        return new Ports(count, inputs, sends);
    }
}
