package cupola.device;

/** How many channels a device should have. */
public record Ports(int outputs, int inputs) {
    public Ports withOutputs(int count) {
        return new Ports(count, inputs);
    }
}
