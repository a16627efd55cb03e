package cupola.osc;

import cupola.report.Words;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message with the port it came in on. A wrong argument is an {@link IllegalArgumentException}, which the listener
 * counts.
 */
record IncomingMessage(String address, List<Object> arguments, InetSocketAddress sender, OscPort port) {
    int count() {
        return arguments.size();
    }

    void expect(int count) {
        if (count() != count) {
            throw new IllegalArgumentException("it takes " + Words.count(count, "argument"));
        }
    }

    /** An integer, a finite float or a boolean. */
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

    double number(int index, double min, double max) {
        return Math.clamp(number(index), min, max);
    }

    /** The only argument, as a number. */
    double value() {
        expect(1);
        return number(0);
    }

    boolean isOn() {
        return value() >= 0.5;
    }

    /** The argument if it is a string, else null. */
    @Nullable
    String text(int index) {
        return index < count() && arguments.get(index) instanceof String text ? text : null;
    }

    static IllegalArgumentException unknown() {
        return new IllegalArgumentException("unknown address");
    }
}
