package cupola.cli;

/**
 * Draws a number as text art ten lines high, so that the output being identified can be read in a terminal from across
 * the room.
 */
final class BigDigits {
    /**
     * The bitmaps of the digits 0 to 9, a plus and a dash. Each has five rows of three cells, written as one octal
     * digit for each row, from the top.
     */
    private static final int[] GLYPHS = {
        075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717, 002720, 000700
    };

    private BigDigits() {}

    /** Returns the ten lines of a number. Any character but a digit or a plus is drawn as a dash. */
    static String of(String number) {
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < 10; line++) {
            for (int i = 0; i < number.length(); i++) {
                int row = GLYPHS[glyphIndex(number.charAt(i))] >> (3 * (4 - line / 2));
                for (int cell = 2; cell >= 0; cell--) {
                    text.append(((row >> cell) & 1) == 1 ? "####" : "    ");
                }
                text.append("   ");
            }
            text.append(System.lineSeparator());
        }
        return text.toString();
    }

    private static int glyphIndex(char c) {
        if (c >= '0' && c <= '9') {
            return c - '0';
        }
        return c == '+' ? 10 : 11;
    }
}
