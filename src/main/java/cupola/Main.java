package cupola;

import cupola.cli.CupolaCommand;
import cupola.device.windows.Windows;
import cupola.report.Faults;
import cupola.ui.CupolaWindow;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/**
 * The program's entry point. It loads the Vector API, runs the command line, and exits with the command's status. It
 * hands the command line a way to open the window, so that {@code cli} does not depend on {@code ui}.
 */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Thread.setDefaultUncaughtExceptionHandler(Faults::uncaught);
        loadVectorApi();
        Faults.survive("Setting the timer", Windows::raiseTimerResolution);
        PrintWriter results = new PrintWriter(System.out, true, System.out.charset());
        // Libraries print debugging lines to System.out, as jFLAC does for some valid files. They would spoil results
        // such as JSON, and there can be thousands, so they are dropped.
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        System.exit(CupolaCommand.run(
                arguments, results, new PrintWriter(System.err, true, System.err.charset()), CupolaWindow::run));
    }

    /**
     * Loads the incubating Vector API module, or exits with a message if it cannot. The launchers do not name the
     * module with {@code --add-modules}, because the JVM would then print a warning at every start.
     */
    private static void loadVectorApi() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException fault) {
            System.err.println("cupola: start it with its launcher, or add --add-modules=jdk.incubator.vector");
            System.exit(1);
        }
    }
}
