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

/** Writes the elements of ADM XML, one to a line. Times are ticks of 10 µs, so that durations add up exactly. */
final class AdmXml {
    static final long TICKS_PER_SECOND = 100_000;
    /** What XML 1.0 cannot hold at all. */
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

    static String time(long ticks) {
        long seconds = ticks / TICKS_PER_SECOND;
        return Words.format(
                "%02d:%02d:%02d.%05d", seconds / 3600, seconds / 60 % 60, seconds % 60, ticks % TICKS_PER_SECOND);
    }

    /** The attributes are names and values in turn. */
    void open(String name, Object... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(name);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(text(attributes[i]), text(attributes[i + 1]));
        }
    }

    void close() throws XMLStreamException {
        xml.writeEndElement();
    }

    void leaf(String name, Object value, Object... attributes) throws XMLStreamException {
        open(name, attributes);
        xml.writeCharacters(text(value));
        close();
    }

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
