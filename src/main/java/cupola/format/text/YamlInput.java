package cupola.format.text;

import cupola.report.BadInputException;
import cupola.report.Limits;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Parses YAML into a tree of {@link DocumentValue}s. The tree is built from the parser's events, so a tag in the file
 * can never construct a Java object. Tabs are read as spaces, aliases are resolved, and the depth and size of the tree
 * are limited.
 */
public final class YamlInput {
    private final TextInput text;
    private final Iterator<Event> events;
    private final Map<String, DocumentValue> anchors = new HashMap<>();
    private int values;

    private YamlInput(TextInput text, Iterator<Event> events) {
        this.text = text;
        this.events = events;
    }

    /** Returns the root value of the first document in the text. */
    public static DocumentValue read(TextInput text) throws BadInputException {
        try (Reader reader = text.reader()) {
            Iterator<Event> events = new Parse(LoadSettings.builder().build())
                    .parseString(reader.readAllAsString().replace('\t', ' '))
                    .iterator();
            while (events.hasNext()) {
                if (events.next() instanceof NodeEvent first) {
                    return new YamlInput(text, events).readValue("", first, 1);
                }
            }
            throw new BadInputException(text.file(), "the file is empty");
        } catch (MarkedYamlEngineException fault) {
            throw new BadInputException(
                    text.file(),
                    fault.getProblemMark().map(Mark::getLine).orElse(0) + 1,
                    "not valid YAML: " + fault.getProblem());
        } catch (YamlEngineException | IllegalArgumentException fault) {
            throw new BadInputException(text.file(), "not valid YAML: " + fault.getMessage());
        } catch (IOException fault) {
            throw BadInputException.of(text.file(), fault);
        }
    }

    private DocumentValue readValue(String name, Event event, int depth) throws BadInputException {
        Limits.check(text.file(), "levels of nesting", depth, Limits.NESTING);
        Limits.check(text.file(), "values in one place", ++values, Limits.VALUES);
        DocumentValue node = new DocumentValue(
                text, name, event.getStartMark().map(Mark::getLine).orElse(0) + 1);
        if (event instanceof AliasEvent alias) {
            return resolveAlias(anchors.get(alias.getAlias().getValue()), node);
        } else if (event instanceof ScalarEvent scalar) {
            node.withText(scalar.getValue());
        } else if (event instanceof SequenceStartEvent) {
            node.markList();
            for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
                node.add(readValue("", next, depth + 1));
            }
        } else {
            for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
                String key = readValue("", next, depth + 1).text();
                node.add(readValue(key, events.next(), depth + 1));
            }
        }
        if (event instanceof NodeEvent anchored) {
            anchored.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
        }
        return node;
    }

    private DocumentValue resolveAlias(@Nullable DocumentValue original, DocumentValue alias) throws BadInputException {
        if (original == null) {
            throw alias.fault("an alias names no anchor");
        }
        values += original.children().size();
        original.children().forEach(alias::add);
        if (original.isList()) {
            alias.markList();
        }
        return alias.withText(original.text());
    }
}
