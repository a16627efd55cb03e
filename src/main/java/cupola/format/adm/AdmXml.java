package cupola.format.adm;

import cupola.report.Words;
import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Streams ADM XML in UTF-8, starting each element on a new line. It never closes the stream that it is given. The ADM
 * writers count time in whole ticks of 10 µs, which the XML states exactly, so that the durations of blocks add up
 * without rounding errors.
 */
final class AdmXml {
    static final long TICKS_PER_SECOND = 100_000;
    /** Matches control characters and the code points that XML 1.0 cannot hold at all. They are written as spaces. */
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

    private final XMLStreamWriter xml;

    AdmXml(OutputStream out) throws XMLStreamException {
        xml = XMLOutputFactory.newDefaultFactory()
                .createXMLStreamWriter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
        xml.writeStartDocument("UTF-8", "1.0");
    }

    static long ticks(double seconds) {
        return Math.round(seconds * TICKS_PER_SECOND);
    }

    /** Formats ticks as an ADM time, such as {@code 00:01:02.50000}. */
    static String time(long ticks) {
        long seconds = ticks / TICKS_PER_SECOND;
        return Words.format(
                "%02d:%02d:%02d.%05d", seconds / 3600, seconds / 60 % 60, seconds % 60, ticks % TICKS_PER_SECOND);
    }

    /** Starts an element. The {@code attributes} alternate between names and values. */
    void open(String name, Object... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(name);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(text(attributes[i]), text(attributes[i + 1]));
        }
    }

    /** Ends the innermost open element. */
    void close() throws XMLStreamException {
        xml.writeEndElement();
    }

    /** Writes a whole element that holds only a value. The {@code attributes} alternate between names and values. */
    void leaf(String name, Object value, Object... attributes) throws XMLStreamException {
        open(name, attributes);
        xml.writeCharacters(text(value));
        close();
    }

    /** Ends every open element and flushes the output. */
    void finish() throws XMLStreamException {
        xml.writeEndDocument();
        xml.flush();
    }

    private static String text(Object value) {
        return value instanceof Double number
                ? Words.number(number)
                : FORBIDDEN.matcher(value.toString()).replaceAll(" ");
    }
}
