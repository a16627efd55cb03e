package cupola.device;

/**
 * The code that produces a device's audio. The device calls it on its audio thread for each buffer, so it must not
 * block or allocate.
 */
public interface AudioCallback {
    /** Writes the next {@code frames} samples to the start of each channel's array. The arrays may be longer. */
    void render(float[][] out, int frames);
}
