package cupola.device.asio;

import cupola.device.DeviceInfo;
import cupola.device.Output;
import cupola.device.driver.Opening;
import cupola.device.driver.Patience;
import cupola.device.windows.ComThread;
import cupola.device.windows.Registry;
import cupola.report.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One registered ASIO driver, with the thread on which it is called. Many drivers serve only one client, so it is
 * loaded only once at a time, and only while it is needed. Any control thread may use this class.
 */
final class AsioCard {
    /** A control panel may outlive the call that shows it, so an idle driver stays loaded this long afterwards. */
    private static final long PANEL_NANOS = 300_000_000_000L;

    final String id;
    final String name;
    final String title;
    private final String registryKey;
    private final ComThread thread = new ComThread(ComThread.Apartment.SINGLE_THREADED);

    // Only that thread changes these fields.
    private @Nullable Asio loaded;
    private long panelShownAt;
    private volatile @Nullable AsioOutput playing;
    private volatile @Nullable Answer answer;
    private volatile boolean inPanel;

    /** What the driver said at a {@link System#nanoTime}: either its card, or why it has none. */
    private record Answer(@Nullable DeviceInfo card, String problem, long at) {}

    AsioCard(String id, String name, String registryKey) {
        this.id = id;
        this.name = name;
        this.registryKey = registryKey;
        title = "ASIO: " + name;
    }

    /** Returns the card. The driver is asked if its last answer is older than a limit, but never while it plays. */
    DeviceInfo describe(long trustedNanos) throws BadInputException {
        Answer known = answer;
        if (known == null || (playing == null && !inPanel && System.nanoTime() - known.at() >= trustedNanos)) {
            known = call(this::ask);
        }
        if (known.card() == null) {
            throw BadInputException.worded(known.problem());
        }
        return known.card();
    }

    Output open(Opening opening) throws BadInputException {
        if (playing != null) {
            throw new BadInputException(title, inPanel ? "close its control panel" : "it is in use");
        }
        AsioOutput output = new AsioOutput(this, opening);
        try {
            return call(() -> {
                unload();
                playing = output;
                output.prepare(load(), opening);
                return output;
            });
        } catch (BadInputException | RuntimeException | Error fault) {
            output.close();
            throw fault;
        }
    }

    /** Does some work on the driver's thread, and waits for it. */
    <T> T call(ComThread.Work<T> work) throws BadInputException {
        if (inPanel) {
            throw new BadInputException(title, "close its control panel");
        }
        return thread.call(title, work);
    }

    void post(Runnable work) {
        thread.post(work);
    }

    /**
     * Stops an output and unloads the driver, and then lets the output free what the driver could still have called.
     */
    void release(AsioOutput output) {
        thread.post(() -> {
            if (output.equals(playing)) {
                unload();
                playing = null;
            }
            output.free();
        });
        Patience.await(2000, () -> inPanel || !output.equals(playing));
    }

    /** Shows the control panel. Some drivers return at once, and others when the user has closed it. */
    void showControlPanel() throws BadInputException {
        Asio asio = call(() -> {
            panelShownAt = System.nanoTime();
            return load();
        });
        thread.post(() -> {
            inPanel = true;
            try {
                if (asio.equals(loaded)) {
                    asio.showControlPanel();
                }
            } finally {
                inPanel = false;
            }
        });
    }

    private Answer ask() {
        Answer fresh;
        try {
            fresh = new Answer(load().describe(id, name), "", System.nanoTime());
        } catch (BadInputException absent) {
            fresh = new Answer(null, String.valueOf(absent.getMessage()), System.nanoTime());
        }
        if (playing == null && (panelShownAt == 0 || System.nanoTime() - panelShownAt > PANEL_NANOS)) {
            unload();
        }
        answer = fresh;
        return fresh;
    }

    private Asio load() throws BadInputException {
        if (loaded == null) {
            loaded = Asio.load(Registry.text(registryKey, "CLSID"), title);
        }
        return loaded;
    }

    private void unload() {
        Asio old = loaded;
        loaded = null;
        panelShownAt = 0;
        if (old != null) {
            old.close();
        }
    }
}
