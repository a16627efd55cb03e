package cupola.device.portaudio;

import java.util.List;
import java.util.regex.Pattern;

/** What Cupola knows of PortAudio's host APIs, which it tells apart by their PaHostApiTypeId. */
final class HostApis {
    static final int DIRECT_SOUND = 1;
    static final int MME = 2;
    static final int ASIO = 3;
    static final int CORE_AUDIO = 5;
    static final int ALSA = 8;
    static final int JACK = 12;
    static final int WASAPI = 13;

    /** PortAudio's own default is the first host that it was built with, which on Windows is MME, the worst. */
    private static final List<Integer> BEST_FIRST = List.of(ASIO, WASAPI, CORE_AUDIO, ALSA, JACK);

    /** ALSA's plug-ins claim at least this many channels when they will take any number. */
    private static final int BOUNDLESS = 32;
    /** The names under which ALSA offers a sound server or a converter. Any other was set up by the user. */
    private static final Pattern STOCK_PLUGINS = Pattern.compile("(default|sysdefault|pipewire|pulse|jack|oss|dmix"
            + "|front|surround\\d+|iec958|spdif|hdmi|lavrate|samplerate|speex(rate)?|upmix|vdownmix) \\(ALSA\\)");

    private HostApis() {}

    /** Returns a number that is lower for a host API that is to be preferred. */
    static int rank(int type) {
        if (BEST_FIRST.contains(type)) {
            return BEST_FIRST.indexOf(type);
        }
        return BEST_FIRST.size() + List.of(DIRECT_SOUND, MME).indexOf(type) + 1;
    }

    /** Returns true for an ALSA plug-in that claims many channels, whatever is behind it. */
    static boolean isAlias(int type, String name, int claimed) {
        return type == ALSA && !name.contains("hw:") && claimed >= BOUNDLESS;
    }

    /**
     * Returns how many of a device's channels may be opened. A stock alias gets two. One that the user has set up may
     * well stand for a large card, so it keeps what it claims.
     */
    static int believed(int type, String name, int claimed) {
        return isAlias(type, name, claimed) && STOCK_PLUGINS.matcher(name).matches() ? 2 : claimed;
    }
}
