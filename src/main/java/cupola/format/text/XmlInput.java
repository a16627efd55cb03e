package cupola.format.text;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import cupola.report.BadInputException;
import cupola.report.Limits;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Parses XML into a tree of {@link DocumentValue}s, in which attributes and elements are both children. Names lose
 * their namespace prefixes. DTDs and external entities are switched off, so a document cannot make the parser read
 * anything else, and the depth and size of the tree are limited.
 */
public final class XmlInput {
    /**
     * A callback that receives each element but the root as it ends, so that a long document need not stay in memory.
     */
    public interface Sink {
        /**
         * Handles a complete element. Its parent has its attributes by now, but not its text or later children.
         *
         * @return true if the element has been consumed, and is to be left out of the tree
         */
        boolean consume(DocumentValue parent, DocumentValue element) throws BadInputException;
    }

    private final TextInput text;
    private final XMLStreamReader xml;
    private final Sink sink;
    private int values;
    private long chars;

    private XmlInput(TextInput text, XMLStreamReader xml, Sink sink) {
        this.text = text;
        this.xml = xml;
        this.sink = sink;
    }

    /** Parses a document and returns its root element, without the elements that the sink consumed. */
    public static DocumentValue read(TextInput text, Sink sink) throws BadInputException {
        try (Reader reader = withoutDeclaration(text)) {
            XMLStreamReader xml = factory().createXMLStreamReader(reader);
            while (!xml.isStartElement()) {
                xml.next();
            }
            return new XmlInput(text, xml, sink).readElement(1);
        } catch (XMLStreamException fault) {
            throw parseError(text, fault);
        } catch (WstxLazyException fault) {
            throw parseError(
                    text, fault.getCause() instanceof XMLStreamException cause ? cause : new XMLStreamException(fault));
        } catch (IOException fault) {
            throw BadInputException.of(text.file(), fault);
        }
    }

    private DocumentValue readElement(int depth) throws XMLStreamException, BadInputException {
        int line = xml.getLocation().getLineNumber();
        DocumentValue node = new DocumentValue(text, localName(xml.getLocalName()), line);
        if (depth > Limits.NESTING) {
            throw node.fault("nested deeper than the limit of " + Limits.NESTING + " levels");
        }
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String value = xml.getAttributeValue(i);
            node.add(new DocumentValue(text, localName(xml.getAttributeLocalName(i)), line).withText(value));
            chars += value.length();
        }
        values += 1 + xml.getAttributeCount();
        Limits.check(text.file(), "values in one place", values, Limits.VALUES);
        Limits.check(text.file(), "characters in one place", chars, Limits.SMALL_FILE_BYTES);
        StringBuilder content = new StringBuilder(0);
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                int valuesBefore = values;
                long charsBefore = chars;
                DocumentValue child = readElement(depth + 1);
                if (sink.consume(node, child)) {
                    values = valuesBefore;
                    chars = charsBefore;
                } else {
                    node.add(child);
                }
            } else if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && !xml.isWhiteSpace()) {
                content.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                Limits.check(text.file(), "characters in one value", content.length(), Limits.TEXT_CHARS);
            }
        }
        chars += content.length();
        return node.withText(content.toString());
    }

    private static String localName(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, Limits.TEXT_CHARS);
        return factory;
    }

    /**
     * Opens the text with its XML declaration removed, but the line numbers unchanged. The declaration is not needed
     * because the text is already decoded, and the parser would refuse one that anything precedes.
     */
    private static Reader withoutDeclaration(TextInput text) throws IOException {
        Matcher declaration = Pattern.compile("^(\\s|<!--.*?-->){0,200}+<\\?(?i:xml)\\s[^>]*>", Pattern.DOTALL)
                .matcher(text.head());
        if (!declaration.find()) {
            return text.reader();
        }
        PushbackReader reader = new PushbackReader(text.reader(), declaration.end());
        for (int i = 0; i < declaration.end(); ) {
            i += Math.max(1, reader.read(new char[declaration.end() - i]));
        }
        reader.unread(declaration.group().replaceAll("[^\\r\\n]", "").toCharArray());
        return reader;
    }

    private static BadInputException parseError(TextInput text, XMLStreamException fault) {
        String detail = String.valueOf(fault.getMessage()).replaceFirst("(?s)\\s*\\n.*", "");
        String cause = detail.contains("Unexpected EOF") || detail.contains("end of input")
                ? "the XML is cut short"
                : "not valid XML: " + detail;
        return fault.getLocation() == null
                ? new BadInputException(text.file(), cause)
                : new BadInputException(text.file(), fault.getLocation().getLineNumber(), cause);
    }
}
