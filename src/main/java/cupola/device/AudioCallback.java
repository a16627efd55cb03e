package cupola.device;

/** Fills the start of one array per channel. Called on the device's thread; it must not block or allocate. */
public interface AudioCallback {
    void render(float[][] out, int frames);
}
