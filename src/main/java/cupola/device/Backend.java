package cupola.device;

/** A way to reach sound devices, in the order in which they are tried. */
public enum Backend {
    JACK("JACK"),
    PORTAUDIO("PortAudio"),
    JAVASOUND("Java Sound"),
    SILENT("Silent");

    private final String title;

    Backend(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
