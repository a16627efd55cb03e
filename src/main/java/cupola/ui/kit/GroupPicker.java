package cupola.ui.kit;

import cupola.mix.Mix;
import cupola.report.Words;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.scene.layout.Region;

/**
 * A drop-down list of the mix's groups, with "none" first. It reports and shows a group by its index in the mix, where
 * -1 stands for none.
 */
public final class GroupPicker {
    private final Picker<Entry> picker;

    /** An item of the list: a group's index, or -1, and the name that is shown for it. */
    private record Entry(int group, String name) {}

    public GroupPicker(IntConsumer action) {
        picker = new Picker<>(List.of(), Entry::name, entry -> action.accept(entry.group()));
        Controls.withTooltip(picker, "Its group");
    }

    public Region node() {
        return picker;
    }

    /**
     * Lists the mix's groups and selects one, without calling the action. An index past the last group shows "none".
     */
    public void show(Mix mix, int group) {
        List<Entry> entries = IntStream.range(-1, mix.groups().size())
                .mapToObj(i -> new Entry(
                        i, i < 0 ? "none" : Words.line(mix.groups().get(i).name())))
                .toList();
        picker.display(entries, entries.get(group < mix.groups().size() ? group + 1 : 0));
    }
}
