package cupola.device;

/**
 * The numbers of channels with which a device should be opened. A device that lacks them opens fewer.
 *
 * @param sends JACK ports beside the outputs, which feed render nodes and are not connected to the sound card
 */
public record Ports(int outputs, int inputs, int sends) {
    public Ports withOutputs(int count) {
        return new Ports(count, inputs, sends);
    }
}
