package cupola.format.text;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import cupola.report.BadInputException;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Binds a parsed document to records with jackson-databind, as leniently as people write files. Any thread may use it.
 *
 * <p>It takes a {@link DocumentValue} rather than text. The parser has then applied the size limits, every value knows
 * its line, and a YAML layout binds as a JSON one does. These rules hold for every record:
 *
 * <ul>
 *   <li>Keys match in any letter case, unknown keys are ignored, and the last of two equal keys counts.
 *   <li>A key's own name wins over a {@link JsonAlias} of it, wherever each stands.
 *   <li>A lone value counts as an array of one, and a number or a flag may be written as text.
 *   <li>A missing text or list is empty, a missing {@code boolean} is false, and anything else is null.
 *   <li>A missing key that is marked {@code @JsonProperty(required = true)} is an error.
 *   <li>A blank {@code Double} counts as missing, while a blank {@code double} is an error.
 *   <li>An enum constant is spelled as {@link cupola.report.Words#of} spells it.
 * </ul>
 */
public final class JsonBinder {
    // Each deserializer meets its DocumentValue as one embedded token. Those of records, lists and maps open it by one
    // level, into more such tokens, and hand these to databind's own deserializer.
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.WRAP_EXCEPTIONS)
            .addModule(new SimpleModule()
                    .addDeserializer(String.class, new Scalar<>(DocumentValue::text, ""))
                    .addDeserializer(boolean.class, new Scalar<>(DocumentValue::asFlag, false))
                    .addDeserializer(Boolean.class, new Scalar<>(DocumentValue::asFlag, null))
                    .addDeserializer(double.class, new Scalar<>(DocumentValue::number, 0.0))
                    .addDeserializer(Double.class, new Scalar<>(value -> value.isBlank() ? null : value.number(), null))
                    .addDeserializer(Located.class, new LocatedReader(TypeFactory.unknownType()))
                    .setDeserializerModifier(new Containers()))
            .build();

    private JsonBinder() {}

    /** Returns the value as a record. An error names the file and the line. */
    public static <T> T bind(DocumentValue value, Class<T> type) throws BadInputException {
        return type.cast(bind(value, MAPPER.constructType(type)));
    }

    @SuppressWarnings("TypeParameterUnusedInFormals") // as in ObjectMapper, the JavaType stands for T
    static <T> T bind(DocumentValue value, JavaType type) throws BadInputException {
        try (TokenBuffer tokens = new TokenBuffer(null, false)) {
            tokens.writeEmbeddedObject(value);
            T bound = MAPPER.readValue(tokens.asParser(), type);
            if (bound == null) {
                throw value.fault("a value is blank");
            }
            return bound;
        } catch (BadInputException fault) {
            throw fault;
        } catch (IOException fault) {
            // Databind wraps what is thrown inside a list or a map.
            if (fault.getCause() instanceof BadInputException wrapped) {
                throw wrapped;
            }
            throw new IllegalStateException(type + " cannot be bound", fault);
        }
    }

    private static DocumentValue valueAt(JsonParser parser) throws IOException {
        return (DocumentValue) parser.getEmbeddedObject();
    }

    interface Conversion<T> {
        @Nullable
        T of(DocumentValue value) throws BadInputException;
    }

    /** Reads a number, a flag, a text or an enum constant, and supplies the value of one that is missing. */
    static class Scalar<T> extends JsonDeserializer<T> {
        private final Conversion<T> conversion;
        private final @Nullable T missing;

        Scalar(Conversion<T> conversion, @Nullable T missing) {
            this.conversion = conversion;
            this.missing = missing;
        }

        @Override
        public @Nullable T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return conversion.of(valueAt(parser));
        }

        @Override
        public @Nullable Object getAbsentValue(DeserializationContext context) {
            return missing;
        }
    }

    /** Reads a text that is marked {@link Verbatim}. */
    static final class VerbatimText extends Scalar<String> {
        VerbatimText() {
            super(DocumentValue::verbatim, "");
        }
    }

    /** Keeps a value unbound in a {@link Located}, with the type that it is to be bound to. */
    private static final class LocatedReader extends JsonDeserializer<Located<?>> implements ContextualDeserializer {
        private final JavaType content;

        LocatedReader(JavaType content) {
            this.content = content;
        }

        @Override
        public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
            return new LocatedReader(context.getContextualType().containedTypeOrUnknown(0));
        }

        @Override
        public Located<?> deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return Located.read(valueAt(parser), content);
        }
    }

    /** Puts this class's deserializers in front of databind's own for records, maps, lists and enums. */
    private static final class Containers extends BeanDeserializerModifier {
        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> own) {
            return bean.getType().isRecordType() ? new KeysReader(own) : own;
        }

        @Override
        public JsonDeserializer<?> modifyMapDeserializer(
                DeserializationConfig config, MapType type, BeanDescription bean, JsonDeserializer<?> own) {
            return new KeysReader(own);
        }

        @Override
        public JsonDeserializer<?> modifyCollectionDeserializer(
                DeserializationConfig config, CollectionType type, BeanDescription bean, JsonDeserializer<?> own) {
            return new ListReader(own);
        }

        @Override
        public JsonDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config, JavaType type, BeanDescription bean, JsonDeserializer<?> own) {
            List<Enum<?>> constants = List.of((Enum<?>[]) type.getRawClass().getEnumConstants());
            return new Scalar<Enum<?>>(value -> value.oneOf(constants), null);
        }
    }

    /** Presents a value's children as the keys of an object, to a record's or a map's deserializer. */
    private static final class KeysReader extends DelegatingDeserializer {
        /** Each alias of the record, in lower case, with the key that it stands for. */
        private final Map<String, String> keyOfAlias = new HashMap<>();

        KeysReader(JsonDeserializer<?> own) {
            super(own);
            RecordComponent[] components = own.handledType().getRecordComponents();
            for (RecordComponent component : components == null ? new RecordComponent[0] : components) {
                JsonAlias aliases = component.getAccessor().getAnnotation(JsonAlias.class);
                if (aliases != null) {
                    for (String alias : aliases.value()) {
                        keyOfAlias.put(alias.toLowerCase(Locale.ROOT), component.getName());
                    }
                }
            }
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> own) {
            return new KeysReader(own);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            DocumentValue object = valueAt(parser);
            Map<String, DocumentValue> lastOfEachKey = new LinkedHashMap<>();
            object.children().forEach(child -> lastOfEachKey.put(child.name().toLowerCase(Locale.ROOT), child));
            // Left to itself, databind would take whichever of a key and its alias comes later.
            keyOfAlias.forEach((alias, key) -> {
                if (object.has(key)) {
                    lastOfEachKey.remove(alias);
                }
            });
            try (TokenBuffer tokens = new TokenBuffer(null, false)) {
                tokens.writeStartObject();
                for (DocumentValue child : lastOfEachKey.values()) {
                    tokens.writeFieldName(child.name());
                    tokens.writeEmbeddedObject(child);
                }
                tokens.writeEndObject();
                return super.deserialize(tokens.asParserOnFirstToken(), context);
            } catch (MismatchedInputException missing) {
                // The deserializers above report every other mismatch themselves, as a BadInputException.
                throw object.missing(missing.getPath().getLast().getFieldName());
            }
        }
    }

    /** Presents an array's members, or a lone value, to a list's deserializer. */
    private static final class ListReader extends DelegatingDeserializer {
        ListReader(JsonDeserializer<?> own) {
            super(own);
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> own) {
            return new ListReader(own);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            try (TokenBuffer tokens = new TokenBuffer(null, false)) {
                tokens.writeStartArray();
                for (DocumentValue member : valueAt(parser).members()) {
                    tokens.writeEmbeddedObject(member);
                }
                tokens.writeEndArray();
                return super.deserialize(tokens.asParserOnFirstToken(), context);
            }
        }

        @Override
        public Object getAbsentValue(DeserializationContext context) {
            return List.of();
        }
    }
}
