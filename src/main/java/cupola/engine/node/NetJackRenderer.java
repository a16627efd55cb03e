package cupola.engine.node;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.SourceBlock;
import cupola.engine.output.BusChain;
import cupola.engine.output.MainsHighPass;
import cupola.engine.output.OutputRouter;
import cupola.engine.panning.PanRequest;
import cupola.engine.relay.RelayFormat;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.mix.EngineReadout;
import cupola.pan.Harmonics;
import cupola.pan.Panners;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Some of a room's outputs, from the ports of a {@link cupola.engine.relay.Relay}. */
public final class NetJackRenderer implements NodeRenderer {
    private final Layout layout;
    private final int fingerprint;
    private final int id;
    private final int firstOutput;
    private final int outputCount;
    private final int rows;
    /** Its own buses in order, and how many of them are mains. */
    private final int[] ownBuses;

    private final int mains;
    private final SpeakerSubsetMixer mixer;
    private final MainsHighPass highPass;
    private final BusChain chain;
    private final OutputRouter router;
    private final float[] buses;
    private final float[] outputs;
    private final float[] signals;
    private final float[] header = new float[Simd.BLOCK];
    private final Block block = new Block();
    private final PanRequest request = new PanRequest();
    private final SourceBlock sourceBlock = new SourceBlock();
    private final EngineReadout meters = new EngineReadout();
    private volatile int assignedOutput = -1;
    private volatile RelayFormat.Fault fault = RelayFormat.Fault.NO_SIGNAL;
    /** Blocks in a row that made sense. */
    private int consecutiveBlocks;

    private int sequence;
    private int lostBlocks;
    private int receivedBlocks;

    /** It plays {@code count} outputs from {@code first}, which counts from 0, and has ports for so many sources. */
    public NetJackRenderer(
            Layout layout, Routing routing, int id, int firstOutput, int outputCount, int sources, int rate) {
        this.layout = layout;
        this.id = id;
        this.firstOutput = firstOutput;
        this.outputCount = outputCount;
        fingerprint = RelayFormat.fingerprint(layout, routing);
        rows = RelayFormat.CUE_ROWS + sources;
        List<Routing.Route> routes = routing.routes().stream()
                .filter(route -> route.output() >= firstOutput && route.output() < firstOutput + outputCount)
                .toList();
        ownBuses =
                routes.stream().mapToInt(Routing.Route::bus).distinct().sorted().toArray();
        mains = (int)
                IntStream.of(ownBuses).filter(bus -> !layout.isSubwoofer(bus)).count();
        router = new OutputRouter(new Routing(
                routes.stream()
                        .map(route -> new Routing.Route(
                                Arrays.binarySearch(ownBuses, route.bus()), route.output() - firstOutput))
                        .toList(),
                outputCount));
        mixer = new SpeakerSubsetMixer(layout, Arrays.copyOf(ownBuses, mains), rows, rate);
        highPass = new MainsHighPass(mains, rate);
        chain = new BusChain(ownBuses.length, rate);
        buses = new float[ownBuses.length * Simd.BLOCK];
        outputs = new float[outputCount * Simd.BLOCK];
        signals = new float[rows * Simd.BLOCK];
        block.setFrames(Simd.BLOCK);
        // Any panner may be asked for in any block.
        Panners panners = mixer.calculator.panners;
        panners.prepareHull();
        IntStream.rangeClosed(0, Harmonics.MAX_ORDER).forEach(panners::prepareDecoder);
        for (int pannerId = 0; pannerId < Panners.PANNER_IDS; pannerId++) {
            panners.prepare(pannerId);
            for (int index = RelayFormat.CUE_ROWS; index < rows; index++) {
                mixer.wfs.prepare(index, pannerId);
            }
        }
    }

    /** The first output that the workstation wants of it, or -1. Any thread. */
    public int assigned() {
        return assignedOutput;
    }

    /** Any thread. */
    public RelayFormat.Fault fault() {
        return fault;
    }

    @Override
    public boolean isReady() {
        return consecutiveBlocks > Math.ceilDiv(layout.busCount(), RelayFormat.CALIBRATED_PER_BLOCK);
    }

    @Override
    public float[] render(float[][] ports, int at) {
        System.arraycopy(ports[RelayFormat.HEADER], at, header, 0, Simd.BLOCK);
        fault = checkHeader();
        if (fault == RelayFormat.Fault.NO_SIGNAL || fault == RelayFormat.Fault.OTHER_ROOM) {
            consecutiveBlocks = 0;
            return outputs;
        }
        readHeader();
        mixer.begin(block);
        for (int index = 0; index < rows; index++) {
            addRow(index, ports, at);
        }
        mixer.finish(block, buses);
        for (int bus = 0; bus < ownBuses.length; bus++) {
            if (bus >= mains) {
                System.arraycopy(ports[RelayFormat.LOW], at, buses, bus * Simd.BLOCK, Simd.BLOCK);
            } else if (layout.subwoofers().isEmpty()) {
                RowKernel.add(ports[RelayFormat.LOW], at, 1, 1, block.ramp, buses, bus * Simd.BLOCK);
            }
        }
        highPass.process(
                block, header[RelayFormat.BASS], header[RelayFormat.BASS + 1], header[RelayFormat.BASS + 2], buses);
        int tested = Arrays.binarySearch(ownBuses, (int) header[RelayFormat.TEST_BUS]);
        if (tested >= 0) {
            RowKernel.add(ports[RelayFormat.TEST], at, 1, 1, block.ramp, buses, tested * Simd.BLOCK);
        }
        chain.process(block, header[RelayFormat.GAIN], header[RelayFormat.GAIN + 1], buses, meters);
        router.process(block, buses);
        for (int output = 0; output < outputCount; output++) {
            router.copy(output, 0, outputs, output * Simd.BLOCK, Simd.BLOCK);
        }
        return outputs;
    }

    /** Writes a block for the workstation. */
    public void answer(float[] port, int at) {
        port[at + RelayFormat.MARK_AT] = RelayFormat.MARK;
        port[at + RelayFormat.SEQUENCE] = sequence;
        port[at + RelayFormat.LOST] = lostBlocks;
        port[at + RelayFormat.BLOCKS] = receivedBlocks;
        port[at + RelayFormat.FAULT] = fault.ordinal();
        port[at + RelayFormat.FIRST_OUTPUT] = firstOutput;
        port[at + RelayFormat.OUTPUT_COUNT] = outputCount;
    }

    private RelayFormat.Fault checkHeader() {
        if (!RelayFormat.isAnswer(header)) {
            return RelayFormat.Fault.NO_SIGNAL;
        }
        if (header[RelayFormat.ROOM] != fingerprint) {
            return RelayFormat.Fault.OTHER_ROOM;
        }
        return header[RelayFormat.ROWS] > rows ? RelayFormat.Fault.TOO_FEW_PORTS : RelayFormat.Fault.NONE;
    }

    private void readHeader() {
        int step = Math.floorMod((int) header[RelayFormat.SEQUENCE] - sequence, RelayFormat.WRAP);
        sequence = (int) header[RelayFormat.SEQUENCE];
        boolean skippedAhead = consecutiveBlocks > 0 && step > 1 && step < RelayFormat.WRAP / 2;
        lostBlocks = (lostBlocks + (skippedAhead ? step - 1 : 0)) % RelayFormat.WRAP;
        receivedBlocks = (receivedBlocks + 1) % RelayFormat.WRAP;
        consecutiveBlocks = step == 1 ? Math.min(consecutiveBlocks + 1, RelayFormat.WRAP) : 1;
        assignedOutput =
                header[RelayFormat.ASSIGNMENT] == id ? (int) header[RelayFormat.ASSIGNMENT + 1] : assignedOutput;
        mixer.calculator.read(header, RelayFormat.STAGE);
        for (int i = 0; i < RelayFormat.CALIBRATED_PER_BLOCK; i++) {
            int bus = Arrays.binarySearch(ownBuses, (int) header[RelayFormat.CALIBRATION] + i);
            if (bus >= 0) {
                chain.setTargets(
                        bus,
                        header[RelayFormat.CALIBRATION + 1 + 2 * i],
                        (int) header[RelayFormat.CALIBRATION + 2 + 2 * i],
                        !isReady());
            }
        }
    }

    private void addRow(int index, float[][] ports, int start) {
        float[] control = ports[RelayFormat.orderPort(index)];
        int at = start + RelayFormat.orderAt(index);
        if (control[at] == 0 || !request.read(control, at + RelayFormat.ROW_HEAD)) {
            mixer.skip(index);
            return;
        }
        System.arraycopy(ports[RelayFormat.signalPort(index)], start, signals, index * Simd.BLOCK, Simd.BLOCK);
        mixer.add(
                index,
                request,
                sourceBlock.of(signals, index * Simd.BLOCK, control[at + 1], control[at + 2], control[at] == 2),
                block);
    }
}
