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
 * One value of a parsed JSON, XML, YAML or CSV document, with its name, its children and its line in the file.
 *
 * <p>It reads values as people write them: names match in any letter case, an XML attribute is a child like any other,
 * and a number may be written as text. Every error that it makes names the file and the line. Other programs' formats
 * are read from it directly, and Cupola's own are bound to records by {@link JsonBinder}. A document belongs to one
 * thread.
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

    /** Returns true if the value is a JSON or YAML array. */
    public boolean isList() {
        return list;
    }

    public List<DocumentValue> children() {
        return children;
    }

    /** Tries each name in turn, and returns the last child that has it, or null if no child has any of them. */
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

    /** Returns the child that {@link #find} finds, or throws an error that says which key is missing. */
    public DocumentValue get(String... names) throws BadInputException {
        DocumentValue child = find(names);
        if (child == null) {
            throw missing(names[0]);
        }
        return child;
    }

    /** Returns every child with this name, in the order of the file. */
    public List<DocumentValue> all(String wanted) {
        return children.stream().filter(child -> child.is(wanted)).toList();
    }

    /** Returns the members of a child array. A lone value counts as an array of one, and a missing one as empty. */
    public List<DocumentValue> items(String... names) {
        DocumentValue child = find(names);
        return child == null ? List.of() : child.members();
    }

    /** Returns the members of this array, or this value alone if it is not an array. */
    List<DocumentValue> members() {
        return list ? children : List.of(this);
    }

    /** Returns the value's text without the white space around it. */
    public String text() {
        return text;
    }

    /** Returns a child's stripped text, or an empty string if there is no such child. */
    public String text(String... names) {
        DocumentValue child = find(names);
        return child == null ? "" : child.text;
    }

    /** Returns the value's text with the white space around it, which a path must keep. */
    public String verbatim() {
        return verbatim;
    }

    /** Returns the constant that the value spells, in any letter case. */
    Enum<?> oneOf(List<Enum<?>> constants) throws BadInputException {
        return constants.stream()
                .filter(one -> Words.of(one).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> fault(subject() + " must be one of "
                        + Words.some(constants.stream().map(Words::of).toList()) + ", not " + Words.quote(text)));
    }

    /** Returns the value, which must be a finite number. */
    public double number() throws BadInputException {
        return number(this, text);
    }

    /** Returns a child's number, or {@code otherwise} if the child is missing or blank. */
    public double number(String child, double otherwise) throws BadInputException {
        DocumentValue found = find(child);
        return found == null || found.isBlank() ? otherwise : found.number();
    }

    /**
     * Reads part of a value's text as a finite number. A decimal comma is accepted. A form such as {@code 2,500} is
     * refused as ambiguous, unless an unmistakable decimal comma has already been read from the same file.
     */
    public static double number(DocumentValue node, String part) throws BadInputException {
        String digits = part.strip().replace('\u2212', '-');
        if (!Normalizer.isNormalized(digits, Normalizer.Form.NFKC) && digits.matches("[\\x00-\\x7F\\uFF0B-\\uFF19]*")) {
            // East Asian keyboards type full-width digits.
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

    /** Returns the value, which must be a whole number from {@code min} to {@code max}. */
    public int integer(int min, int max) throws BadInputException {
        double value = number();
        if (value != Math.rint(value) || value < min || value > max) {
            throw fault(
                    subject() + " must be a whole number from " + min + " to " + max + ", not " + Words.quote(text));
        }
        return (int) value;
    }

    /** Reads a child as {@link #asFlag} does. A missing child is false. */
    public boolean flag(String... names) throws BadInputException {
        DocumentValue child = find(names);
        return child != null && child.asFlag();
    }

    /** Reads the value as yes or no, written in any usual way. Any number but 0 is yes. */
    public boolean asFlag() throws BadInputException {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "y", "x" -> true;
            case "false", "no", "off", "n", "" -> false;
            default -> number() != 0;
        };
    }

    /** Returns an error that says that this object lacks a key. */
    public BadInputException missing(String key) {
        return fault(Words.quote(key) + " is missing");
    }

    /** Returns an error that names the file and this value's line. */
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

    boolean isBlank() {
        return text.isEmpty() && children.isEmpty();
    }

    private String subject() {
        return name.isEmpty() ? "a value" : Words.quote(name);
    }
}
