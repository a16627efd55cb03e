package cupola.format.text;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import cupola.report.Words;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;

/**
 * Writes records as JSON with jackson-databind, in the one style that all of Cupola's files and reports share. Any
 * thread may use it.
 *
 * <p>A record's components are written in the order of their declaration, and a null one is left out. Numbers are plain
 * decimals with no exponent and no trailing zeros, and an enum constant is spelled as {@link Words#of} spells it. The
 * text is indented, ends with a line break, and is all ASCII, so that no terminal's encoding can spoil it.
 */
public final class JsonOutput {
    private static final ObjectWriter WRITER = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .addModule(new SimpleModule()
                    .addSerializer(double.class, new PlainDecimal())
                    .addSerializer(Double.class, new PlainDecimal())
                    .addSerializer(Float.class, new PlainDecimal())
                    .addSerializer(Enum.class, new ConstantName()))
            .build()
            .writer(new DefaultPrettyPrinter()
                    .withSeparators(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator("")));

    private JsonOutput() {}

    /** Returns the value as JSON text. */
    public static String write(Object value) {
        StringWriter text = new StringWriter();
        try {
            write(value, text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** Streams the value to a writer, and leaves that open. An {@link Iterable} is read one member at a time. */
    public static void write(Object value, Writer text) throws IOException {
        WRITER.writeValue(text, value);
        text.write('\n');
    }

    private static final class PlainDecimal extends JsonSerializer<Number> {
        @Override
        public void serialize(Number number, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeNumber(
                    new BigDecimal(number.toString()).stripTrailingZeros().toPlainString());
        }
    }

    private static final class ConstantName extends JsonSerializer<Object> {
        @Override
        public void serialize(Object constant, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeString(Words.of((Enum<?>) constant));
        }
    }
}
