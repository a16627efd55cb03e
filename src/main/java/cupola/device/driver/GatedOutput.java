package cupola.device.driver;

import cupola.device.Output;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The base of an {@link Output} that renders through a {@link CallbackGate}. It holds the arrays that the audio thread
 * works in, counts dropouts, and sees to it that the device is released once, after the rendering has stopped.
 */
public abstract class GatedOutput implements Output {
    protected final float[][] samples;
    protected final float[][] inputs;
    protected final CallbackGate gate;
    protected final AtomicLong xruns = new AtomicLong();
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Makes the arrays for some outputs and inputs, of which at most {@code frames} are rendered at a time. */
    protected GatedOutput(int outputCount, int inputCount, int frames) {
        samples = new float[outputCount][frames];
        inputs = new float[inputCount][frames];
        gate = new CallbackGate(outputCount);
    }

    /** Returns why the device can no longer be used, or an empty string. It is not called after {@link #close}. */
    protected abstract String deviceFault();

    /** Stops and frees the device. It is called once, when only silence is rendered any more. */
    protected abstract void release();

    protected final boolean isClosed() {
        return closed.get();
    }

    @Override
    public final float[][] inputs() {
        return inputs;
    }

    @Override
    public final synchronized String fault() {
        return gate.hasFailed() || isClosed() ? gate.fault() : deviceFault();
    }

    @Override
    public final boolean hasCallbackFailed() {
        return gate.hasFailed();
    }

    @Override
    public long xruns() {
        return xruns.get();
    }

    @Override
    public final synchronized void close() {
        if (!closed.getAndSet(true)) {
            gate.close();
            release();
        }
    }
}
