package cupola.device;

/**
 * The sound systems through which Cupola can reach a device. When the user names none, they are tried in this order.
 */
public enum Backend {
    JACK("JACK"),
    PIPEWIRE("PipeWire"),
    ASIO("ASIO"),
    WASAPI("WASAPI"),
    /** It has not yet run on a Mac, so it is used only when it is named. */
    COREAUDIO("Core Audio"),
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

    /** Returns true for a sound server. It owns the cards while it runs, so Cupola does not go round it unasked. */
    public boolean isServer() {
        return this == JACK || this == PIPEWIRE;
    }

    /** Returns true if the inputs may come from another device than the one that plays. */
    public boolean takesOtherInputs() {
        return this == PIPEWIRE || this == PORTAUDIO;
    }

    /** Returns true if its devices run at a rate of their own, which the piece's does not change. */
    public boolean keepsItsRate() {
        return this == JACK || this == ASIO || this == WASAPI || this == COREAUDIO;
    }
}
