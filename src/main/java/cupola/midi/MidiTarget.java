package cupola.midi;

import cupola.mix.Range;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/** Something that a MIDI control can be taught to do. It acts on the workspace that {@link MidiTargets} made it for. */
public sealed interface MidiTarget {
    /** Returns the name under which a room stores it, which is its OSC address without "/cupola/". */
    String key();

    String title();

    /** A value that a fader or a knob moves. */
    record Fader(String key, String title, Range range, DoubleSupplier value, DoubleConsumer setter)
            implements MidiTarget {
        double position() {
            return new FaderLaw(range).positionOf(value.getAsDouble());
        }

        void move(double position) {
            setter.accept(Math.rint(100 * new FaderLaw(range).valueAt(position)) / 100);
        }
    }

    /** A switch, which each press of a key turns on or off. */
    record Switch(String key, String title, BooleanSupplier state, Consumer<Boolean> setter) implements MidiTarget {}

    /** An action, which each press of a key carries out. */
    record Action(String key, String title, Runnable action) implements MidiTarget {}

    /** Does what a press of a key does to it. */
    default void press() {
        switch (this) {
            case Switch one -> one.setter().accept(!one.state().getAsBoolean());
            case Action one -> one.action().run();
            case Fader _ -> {}
        }
    }
}
