package cupola.osc;

import cupola.report.Words;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A received OSC message, with its sender and the port that it arrived on, through which replies are sent. The
 * accessors throw an {@link IllegalArgumentException} for a missing or wrong argument, which {@link OscPort} counts as
 * a rejected message.
 */
record IncomingMessage(String address, List<Object> arguments, InetSocketAddress sender, OscPort port) {
    int count() {
        return arguments.size();
    }

    /** Throws unless the message has exactly this many arguments. */
    void expect(int count) {
        if (count() != count) {
            throw new IllegalArgumentException("it takes " + Words.count(count, "argument"));
        }
    }

    /** Returns an argument as a number. It must be an integer, a finite float, or a boolean, which gives 0 or 1. */
    double number(int index) {
        Object value = index < count() ? arguments.get(index) : null;
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException("argument " + (index + 1) + " must be a finite number");
    }

    /** Returns an argument as a number, clamped to a range. */
    double number(int index, double min, double max) {
        return Math.clamp(number(index), min, max);
    }

    /** Returns the only argument as a number, and throws if there is not exactly one. */
    double value() {
        expect(1);
        return number(0);
    }

    /** Returns the only argument as a switch, which is on from 0.5 up. */
    boolean isOn() {
        return value() >= 0.5;
    }

    /** Returns an argument if it is there and is a string, and else null. */
    @Nullable
    String text(int index) {
        return index < count() && arguments.get(index) instanceof String text ? text : null;
    }

    /** Returns the exception that a handler throws for an address that it does not know. */
    static IllegalArgumentException unknown() {
        return new IllegalArgumentException("unknown address");
    }
}
