package cupola.ui;

import cupola.report.BadInputException;
import cupola.workspace.Launch;

/** The window. */
public final class CupolaWindow {
    private CupolaWindow() {}

    public static void run(Launch launch) throws BadInputException {}
}
