package cupola.ui.kit;

import cupola.report.Limits;
import cupola.report.Words;
import cupola.scene.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Says which sources are listed and in what order. The list, the grid of meters and the timeline's tracks all follow
 * it. A selected source is always listed. Its public fields are written directly, and {@link #update} is called for
 * each frame. Only the JavaFX thread uses it.
 */
public final class SourceFinder {
    /** The peak, before the fader, above which a source counts as sounding: -60 dBFS. */
    private static final float AUDIBLE = 1e-3f;
    /** A source still counts as sounding for this long in the piece, so that a rest does not make it flicker. */
    private static final double HOLD_SECONDS = 2;
    /** A list that depends on levels changes no more often than this, so that its rows can be clicked. */
    private static final long STEADY_NANOS = 700_000_000;

    /** The orders in which sources can be listed. */
    public enum Order {
        TRACK,
        NAME,
        KIND,
        LOUDEST
    }

    public String search = "";
    public Order order = Order.TRACK;
    public boolean onlySounding;
    public boolean hidesSilent;

    private final WindowContext context;
    /** The time in the piece at which each source was last heard, or NaN. */
    private final double[] heardAt = new double[Limits.SOURCES];

    private List<Integer> listed = List.of();
    private List<Source> sources = List.of();
    private List<Object> inputs = List.of();
    /** The sources as they were when last sorted by level, which is kept while the piece is stopped. */
    private float[] levels = new float[Limits.SOURCES];

    private long steadySince;

    SourceFinder(WindowContext context) {
        this.context = context;
    }

    /** Returns the indices of the listed sources. It is the same list for as long as nothing has changed. */
    public List<Integer> listed() {
        return listed;
    }

    public void showAll() {
        search = "";
        onlySounding = false;
        hidesSilent = false;
    }

    public void update(FrameState frame) {
        if (sources.size() != frame.setup.scene().sources().size()) {
            Arrays.fill(heardAt, Double.NaN);
        }
        boolean otherSources = sources != frame.setup.scene().sources();
        sources = frame.setup.scene().sources();
        for (int i = 0; frame.live && i < sources.size(); i++) {
            heardAt[i] = frame.readout.sourcePeaks[i] > AUDIBLE ? frame.seconds : heardAt[i];
        }
        if ((onlySounding || order == Order.LOUDEST)
                && frame.readout.sounding
                && System.nanoTime() - steadySince > STEADY_NANOS) {
            steadySince = System.nanoTime();
            levels = frame.sourceLevels.clone();
        }
        Set<String> silent = hidesSilent ? context.workspace.scan().silentIds(frame.setup.scene()) : Set.of();
        List<Integer> selection = context.selection();
        List<Object> now = List.of(search, order, onlySounding, silent, selection, steadySince);
        if (otherSources || !now.equals(inputs)) {
            inputs = now;
            Set<Integer> selected = Set.copyOf(selection);
            List<Integer> found = IntStream.range(0, sources.size())
                    .filter(i -> selected.contains(i)
                            || (!silent.contains(sources.get(i).id()) && matches(i, frame)))
                    .boxed()
                    .sorted(comparator())
                    .toList();
            listed = found.equals(listed) ? listed : found;
        }
    }

    private boolean matches(int index, FrameState frame) {
        Source source = sources.get(index);
        int group = frame.setup.mix().strip(index).group();
        String groupName =
                group < 0 ? "" : frame.setup.mix().groups().get(group).name();
        return (!onlySounding || Math.abs(frame.seconds - heardAt[index]) < HOLD_SECONDS)
                && Titles.hasEveryWord(
                        String.join(
                                " ", source.title(), source.id(), source.kind().name(), groupName),
                        search);
    }

    private Comparator<Integer> comparator() {
        return switch (order) {
            case TRACK -> Comparator.naturalOrder();
            case NAME -> Comparator.comparing(i -> Words.sortKey(sources.get(i).title()));
            case KIND -> Comparator.comparing(i -> sources.get(i).kind());
            case LOUDEST -> Comparator.comparingDouble(i -> -levels[i]);
        };
    }
}
