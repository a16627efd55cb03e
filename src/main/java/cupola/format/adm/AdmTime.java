package cupola.format.adm;

import cupola.format.text.DocumentValue;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time in nanoseconds, under both readings of a form such as {@code 00:00:01.24000S48000}: some exporters put
 * decimal digits where the numerator belongs, and that shows only once the whole file is read.
 *
 * @param improper whether the numerator is not below the denominator
 */
record AdmTime(long fractional, long decimal, boolean improper) {
    static final long SECOND = 1_000_000_000;
    private static final Pattern FORM =
            Pattern.compile("(?:(\\d{1,4}):(\\d{1,2}):)?(\\d{1,9})(?:[.,](\\d{1,30}))?(?:[Ss](\\d{1,18}))?");

    /** The time in an attribute, or null if there is none. */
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
