package cupola.format.adm;

import cupola.format.text.DocumentValue;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An ADM time in nanoseconds, under both readings of a form such as {@code 00:00:01.24000S48000}. The standard makes
 * that a fraction, 24000/48000, but some exporters put decimal digits where the numerator belongs. The fault shows only
 * when some time in the file has an improper fraction, so both readings are kept until the whole file is read.
 *
 * @param fractional the time if the digits after the point are a numerator
 * @param decimal the time if those digits are decimal places
 * @param improper whether the numerator is at least as large as the denominator
 */
record AdmTime(long fractional, long decimal, boolean improper) {
    static final long SECOND = 1_000_000_000;
    private static final Pattern FORM =
            Pattern.compile("(?:(\\d{1,4}):(\\d{1,2}):)?(\\d{1,9})(?:[.,](\\d{1,30}))?(?:[Ss](\\d{1,18}))?");

    /** Returns the time in an element's attribute, or null if the attribute is missing or empty. */
    static @Nullable AdmTime of(DocumentValue element, String attribute) throws BadInputException {
        String text = element.text(attribute);
        if (text.isEmpty()) {
            return null;
        }
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw element.fault(attribute + " is " + Words.quote(text) + ", not a time such as 00:01:02.50000");
        }
        long minutes =
                parts.group(1) == null ? 0 : Long.parseLong(parts.group(1)) * 60 + Long.parseLong(parts.group(2));
        long whole = (minutes * 60 + Long.parseLong(parts.group(3))) * SECOND;
        String digits = Objects.requireNonNullElse(parts.group(4), "0");
        double numerator = Double.parseDouble(digits);
        long decimal = whole + Math.round(numerator / Math.pow(10, digits.length()) * SECOND);
        if (parts.group(5) == null) {
            return new AdmTime(decimal, decimal, false);
        }
        double denominator = Double.parseDouble(parts.group(5));
        // A form such as 24000S48000 is a count of samples and a sample rate.
        if (parts.group(4) == null && parts.group(1) == null && denominator > 0) {
            long samples = Math.round((double) whole / denominator);
            return new AdmTime(samples, samples, false);
        }
        boolean improper = numerator >= denominator;
        return new AdmTime(
                improper ? decimal : whole + Math.round(numerator / denominator * SECOND), decimal, improper);
    }

    long nanos(boolean asDecimal) {
        return asDecimal ? decimal : fractional;
    }
}
