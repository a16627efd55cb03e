package cupola.format.text;

import cupola.report.BadInputException;
import cupola.report.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value of a JSON, XML, YAML or CSV document, with its line. Names match in any letter case, an XML attribute is a
 * child like any other, and a number may be written as text.
 */
public final class DocumentValue {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private final TextInput source;
    private final String name;
    private final int line;
    private List<DocumentValue> children = List.of();
    private String text = "";
    private String verbatim = "";
    private boolean list;

    DocumentValue(TextInput source, String name, int line) {
        this.source = source;
        this.name = name.strip();
        this.line = line;
    }

    public String name() {
        return name;
    }

    public boolean is(String wanted) {
        return name.equalsIgnoreCase(wanted);
    }

    public int line() {
        return line;
    }

    /** Whether it is a JSON or YAML array. */
    public boolean isList() {
        return list;
    }

    public List<DocumentValue> children() {
        return children;
    }

    /** The last child with the first of these names that is there, or null. */
    public @Nullable DocumentValue find(String... names) {
        for (String wanted : names) {
            for (int i = children.size() - 1; i >= 0; i--) {
                if (children.get(i).is(wanted)) {
                    return children.get(i);
                }
            }
        }
        return null;
    }

    public boolean has(String... names) {
        return find(names) != null;
    }

    /** As {@link #find}, but an error if there is none. */
    public DocumentValue get(String... names) throws BadInputException {
        DocumentValue child = find(names);
        if (child == null) {
            throw fault(Words.quote(names[0]) + " is missing");
        }
        return child;
    }

    /** Every child with this name. */
    public List<DocumentValue> all(String wanted) {
        return children.stream().filter(child -> child.is(wanted)).toList();
    }

    /** The members of a child array. A lone value counts as an array of one, and a missing one as empty. */
    public List<DocumentValue> items(String... names) {
        DocumentValue child = find(names);
        return child == null ? List.of() : child.list ? child.children : List.of(child);
    }

    /** Without the white space around it. */
    public String text() {
        return text;
    }

    /** A child's text, or empty. */
    public String text(String... names) {
        DocumentValue child = find(names);
        return child == null ? "" : child.text;
    }

    /** With the white space around it, as a path needs. */
    public String verbatim() {
        return verbatim;
    }

    /** A child's text with the white space around it, or empty. */
    public String verbatim(String child) {
        DocumentValue found = find(child);
        return found == null ? "" : found.verbatim;
    }

    /** The constant that a child spells, or null if there is no such child. */
    public <E extends Enum<E>> @Nullable E constant(String child, Class<E> type) throws BadInputException {
        DocumentValue found = find(child);
        List<E> all = List.of(type.getEnumConstants());
        return found == null
                ? null
                : all.stream()
                        .filter(one -> Words.of(one).equalsIgnoreCase(found.text))
                        .findFirst()
                        .orElseThrow(() -> found.fault(found.subject() + " must be one of "
                                + Words.some(all.stream().map(Words::of).toList()) + ", not "
                                + Words.quote(found.text)));
    }

    /** Its value, which must be a finite number. */
    public double number() throws BadInputException {
        return number(this, text);
    }

    public double number(String child, double otherwise) throws BadInputException {
        DocumentValue found = find(child);
        return found == null || found.isBlank() ? otherwise : found.number();
    }

    /** Reads part of a node's text as a finite number. */
    public static double number(DocumentValue node, String part) throws BadInputException {
        String digits = part.strip().replace('\u2212', '-');
        if (!Normalizer.isNormalized(digits, Normalizer.Form.NFKC) && digits.matches("[\\x00-\\x7F\\uFF0B-\\uFF19]*")) {
            // Full-width digits, as East Asian keyboards type them.
            digits = Normalizer.normalize(digits, Normalizer.Form.NFKC);
        }
        if (digits.indexOf(',') >= 0) {
            if (GROUPED.matcher(digits).matches() && !node.source.usesDecimalComma()) {
                throw node.fault(Words.quote(part) + " could have a decimal comma or a thousands mark; write it "
                        + "with a decimal point or with no mark");
            }
            node.source.noteDecimalComma();
            digits = digits.replace(',', '.');
        }
        double value = PLAIN.matcher(digits).matches() ? Double.parseDouble(digits) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw node.fault(node.subject() + " must be a number, not " + Words.quote(part));
        }
        return value;
    }

    /** Its value, which must be a whole number in a range. */
    public int integer(int min, int max) throws BadInputException {
        double value = number();
        if (value != Math.rint(value) || value < min || value > max) {
            throw fault(
                    subject() + " must be a whole number from " + min + " to " + max + ", not " + Words.quote(text));
        }
        return (int) value;
    }

    /** A child that says yes or no in any usual way; no if it is missing. */
    public boolean flag(String... names) throws BadInputException {
        DocumentValue child = find(names);
        return child != null
                && switch (child.text.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on", "y", "x" -> true;
                    case "false", "no", "off", "n", "" -> false;
                    default -> child.number() != 0;
                };
    }

    /** An error that names the file and this line. */
    public BadInputException fault(String cause) {
        return new BadInputException(source.file(), line, cause);
    }

    void add(DocumentValue child) {
        if (children.isEmpty()) {
            children = new ArrayList<>(4);
        }
        children.add(child);
    }

    DocumentValue withText(String value) {
        verbatim = value;
        text = value.strip();
        return this;
    }

    void markList() {
        list = true;
    }

    private boolean isBlank() {
        return text.isEmpty() && children.isEmpty();
    }

    private String subject() {
        return name.isEmpty() ? "a value" : Words.quote(name);
    }
}
