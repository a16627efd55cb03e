package cupola.device;

import cupola.device.choice.CardKeeper;
import cupola.device.choice.Devices;
import cupola.device.windows.Windows;
import cupola.engine.warmup.StringConstants;
import cupola.report.BadInputException;
import cupola.workspace.tap.AllocationWatch;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A small program that keeps a card open as Cupola does, and plays a level of its own on each output. It starts much
 * faster than the engine. Its arguments are a back end, a card, an input device, and the outputs, inputs and rate, with
 * "-" for what is left open. It obeys the lines "report", "list" and "panel", and ends with its input.
 */
public final class CardProbe {
    private final CardKeeper keeper = new CardKeeper();
    private final AllocationWatch watch = new AllocationWatch();
    private Output output;
    private String lastProblem = "";

    private CardProbe() {}

    /** Returns the level of an output, counted from 0, in 128ths of full scale. */
    static int level(int output) {
        return output % 2 == 0 ? output + 1 : -output - 1;
    }

    public static void main(String[] words) throws Exception {
        Backend backend = words[0].equals("-") ? null : Backend.valueOf(words[0].toUpperCase(Locale.ROOT));
        int[] numbers = Stream.of(words).skip(3).mapToInt(Integer::parseInt).toArray();
        DeviceRequest request = new DeviceRequest(backend, words[1].equals("-") ? "" : words[1], numbers[2], 1024, true)
                .withInput(words[2].equals("-") ? "" : words[2]);
        BlockingQueue<String> commands = new LinkedBlockingQueue<>();
        Thread.ofPlatform().daemon().start(() -> {
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(commands::add);
            commands.add("end");
        });
        StringConstants.intern(Devices.class, CardProbe.class, AllocationWatch.class);
        System.out.println("timer raised: " + Windows.raiseTimerResolution());
        CardProbe probe = new CardProbe();
        for (String command = ""; !"end".equals(command); command = commands.poll(100, TimeUnit.MILLISECONDS)) {
            probe.maintain(request, new Ports(numbers[0], numbers[1], 0));
            probe.obey(String.valueOf(command));
        }
        if (probe.output != null) {
            probe.output.close();
        }
        System.exit(0);
    }

    private void maintain(DeviceRequest request, Ports ports) {
        if (output != null && !output.fault().isEmpty()) {
            System.out.println("lost: " + output.fault());
            output.close();
            output = null;
        }
        try {
            if (output == null) {
                start(keeper.open(request, ports, 48_000));
            }
            watch.bytes();
        } catch (BadInputException absent) {
            if (!absent.getMessage().equals(lastProblem)) {
                lastProblem = absent.getMessage();
                System.out.println("absent: " + lastProblem);
            }
        }
    }

    private void start(Output fresh) throws BadInputException {
        watch.reset();
        fresh.start((out, frames) -> {
            for (int channel = 0; channel < out.length; channel++) {
                Arrays.fill(out[channel], 0, frames, level(channel) / 128f);
            }
            watch.count();
        });
        keeper.keep();
        output = fresh;
        lastProblem = "";
        System.out.println("opened: " + fresh.info().id() + ", " + fresh.info().channels() + " outputs, "
                + fresh.sampleRate() + " Hz");
        keeper.warnings().forEach(warning -> System.out.println("warning: " + warning.code()));
    }

    private void obey(String command) throws BadInputException {
        if (command.equals("report") && output != null) {
            List<Integer> inputs = Stream.of(output.inputs())
                    .map(input -> Math.round(16 * input[7]))
                    .toList();
            System.out.println("report: " + watch.callbacks() + " callbacks, " + watch.bytes() + " bytes, "
                    + output.xruns() + " xruns, inputs " + inputs + " " + output.inputProblem());
        } else if (command.equals("list")) {
            Devices.listAll(reason -> System.out.println("unavailable: " + reason))
                    .forEach(card -> System.out.println("listed: " + card.title() + ", " + card.channels() + " out, "
                            + card.inputs() + " in, " + card.rates()));
            System.out.println("end of list");
        } else if (command.equals("panel")) {
            Devices.showControlPanel(output.info());
        }
    }
}
