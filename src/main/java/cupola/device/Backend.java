package cupola.device;

/**
 * The sound systems through which Cupola can reach a device. When the user names none, they are tried in this order.
 */
public enum Backend {
    JACK("JACK"),
    PORTAUDIO("PortAudio"),
    JAVASOUND("Java Sound"),
    /** A clock that runs the engine in real time and plays nothing. It is always available. */
    SILENT("Silent");

    private final String title;

    Backend(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
