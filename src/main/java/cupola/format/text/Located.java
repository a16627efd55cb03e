package cupola.format.text;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JavaType;
import cupola.report.BadInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A component of a JSON record that remembers its line in the file, and is bound only when it is asked for.
 *
 * <p>Use it where a check needs the rest of the file, such as a group's number, so that the error can still name the
 * line. Use it also where a fault in one part must not keep the other parts from being read. In the file it is just
 * its value. One that was made for writing is immutable; one that was read belongs to the thread that reads the file.
 *
 * @param <T> the type that the value is bound to and written from
 */
public final class Located<T> {
    private final @Nullable T value;
    private final @Nullable DocumentValue source;
    private final @Nullable JavaType type;
    private @Nullable T bound;

    private Located(@Nullable T value, @Nullable DocumentValue source, @Nullable JavaType type) {
        this.value = value;
        this.source = source;
        this.type = type;
    }

    /** Wraps a value that is to be written. It has no line, so none of the methods that read may be called on it. */
    public static <T> Located<T> of(T value) {
        return new Located<>(value, null, null);
    }

    /** Wraps a value that is to be written, or returns null for null, which leaves the key out of the file. */
    public static <T> @Nullable Located<T> ofNullable(@Nullable T value) {
        return value == null ? null : of(value);
    }

    static <T> Located<T> read(DocumentValue source, JavaType type) {
        return new Located<>(null, source, type);
    }

    /** Returns the value as its type. It is bound at the first call only. */
    public T get() throws BadInputException {
        if (bound == null) {
            bound = JsonBinder.bind(source(), Objects.requireNonNull(type));
        }
        return bound;
    }

    /** Returns the value as a finite number. */
    public double number() throws BadInputException {
        return source().number();
    }

    /** Returns an optional value as a finite number, or {@code otherwise} if it is missing or blank. */
    public static double numberOr(@Nullable Located<Double> value, double otherwise) throws BadInputException {
        return value == null || value.source().isBlank() ? otherwise : value.number();
    }

    /** Returns the value as a whole number, which must lie from {@code min} to {@code max}. */
    public int integer(int min, int max) throws BadInputException {
        return source().integer(min, max);
    }

    /** Returns an error that names the file and this value's line. */
    public BadInputException fault(String cause) {
        return source().fault(cause);
    }

    /** Returns the value as it was parsed, before any binding. */
    public DocumentValue source() {
        return Objects.requireNonNull(source, "this value was not read from a file");
    }

    @JsonValue
    @Nullable
    T written() {
        return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Located<?> that && Objects.equals(value, that.value) && source == that.source;
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(value);
    }
}
