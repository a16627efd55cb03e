package cupola.format.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import cupola.report.BadInputException;
import cupola.report.Limits;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Parses JSON into {@link DocumentValue}s, within the stated {@link Limits}. It also takes comments, trailing commas
 * and loose quoting, and a key whose value is null counts as missing. Long arrays can be streamed instead of kept.
 */
public final class JsonInput {
    /** Receives the members of a streamed array one at a time, in the order of the file. */
    public interface Sink {
        void accept(DocumentValue member) throws BadInputException;
    }

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength(Limits.TEXT_CHARS)
                    .build())
            .build();

    private final TextInput text;
    private final JsonParser parser;
    private final Map<String, Sink> sinks;
    private int values;
    private long chars;

    private JsonInput(TextInput text, JsonParser parser, Map<String, Sink> sinks) {
        this.text = text;
        this.parser = parser;
        this.sinks = sinks;
    }

    /** Parses a whole document into memory. */
    public static DocumentValue read(TextInput text) throws BadInputException {
        return read(text, Map.of());
    }

    /**
     * Parses a document, but hands the members of the top-level array named {@code streamed} to the sink and does not
     * keep them. Those members do not add up against the limits on a document's size.
     */
    public static DocumentValue read(TextInput text, String streamed, Sink sink) throws BadInputException {
        return read(text, Map.of(streamed.toLowerCase(Locale.ROOT), sink));
    }

    /** Parses a document, and streams each top-level array whose name, in lower case, has a sink. */
    public static DocumentValue read(TextInput text, Map<String, Sink> sinks) throws BadInputException {
        try (JsonParser parser = FACTORY.createParser(text.reader())) {
            try {
                if (parser.nextToken() == null) {
                    throw new BadInputException(text.file(), "the file is empty");
                }
                DocumentValue root = new JsonInput(text, parser, sinks).value("", 0);
                if (parser.nextToken() != null) {
                    throw new BadInputException(
                            text.file(),
                            parser.currentLocation().getLineNr(),
                            "there is more text after the end of the JSON");
                }
                return root;
            } catch (JsonProcessingException fault) {
                throw worded(text, parser, fault);
            }
        } catch (IOException fault) {
            throw BadInputException.of(text.file(), fault);
        }
    }

    /**
     * Returns the first top-level key that is among the given lower-case ones, or an empty string. It reads no further
     * than that key.
     */
    public static String firstKey(TextInput text, Set<String> wanted) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text.reader())) {
            try {
                JsonToken first = parser.nextToken();
                while (first == JsonToken.START_OBJECT && parser.nextToken() == JsonToken.FIELD_NAME) {
                    String key = parser.currentName().strip().toLowerCase(Locale.ROOT);
                    if (wanted.contains(key)) {
                        return key;
                    }
                    parser.nextToken();
                    parser.skipChildren();
                }
                return "";
            } catch (JsonProcessingException fault) {
                throw worded(text, parser, fault);
            }
        }
    }

    private DocumentValue value(String name, int depth) throws IOException {
        Limits.check(text.file(), "values in one place", ++values, Limits.VALUES);
        DocumentValue node =
                new DocumentValue(text, name, parser.currentTokenLocation().getLineNr());
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                chars += key.length();
                if (parser.nextToken() != JsonToken.VALUE_NULL) {
                    node.add(value(key, depth + 1));
                }
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            node.markList();
            Sink sink = depth == 1 ? sinks.get(name.toLowerCase(Locale.ROOT)) : null;
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                int valuesBefore = values;
                long charsBefore = chars;
                DocumentValue member = value("", depth + 1);
                if (sink != null) {
                    sink.accept(member);
                    values = valuesBefore;
                    chars = charsBefore;
                } else {
                    node.add(member);
                }
            }
        } else {
            chars += node.withText(parser.getText()).text().length();
        }
        Limits.check(text.file(), "characters in one place", chars, Limits.SMALL_FILE_BYTES);
        return node;
    }

    private static BadInputException worded(TextInput text, JsonParser parser, JsonProcessingException fault) {
        String detail = String.valueOf(fault.getOriginalMessage());
        String cause;
        if (fault instanceof StreamConstraintsException) {
            cause = detail.contains("nesting")
                    ? "nested deeper than the limit of " + Limits.NESTING + " levels"
                    : "a value is too long";
        } else if (detail.contains("end-of-input")) {
            cause = "the JSON is cut short";
        } else {
            cause = "not valid JSON: " + detail.replaceFirst("(?s)\\s*(\\(for |\\(start marker|\\n).*", "");
        }
        return new BadInputException(text.file(), parser.currentLocation().getLineNr(), cause);
    }
}
