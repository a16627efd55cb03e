package cupola.ui.kit;

import cupola.mix.Mix;
import cupola.report.Words;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.scene.layout.Region;

/** Chooses one of the mix's groups by its place, or -1 for none. */
public final class GroupPicker {
    private final Picker<Entry> picker;

    private record Entry(int group, String name) {}

    public GroupPicker(IntConsumer action) {
        picker = new Picker<>(List.of(), Entry::name, entry -> action.accept(entry.group()));
        Controls.explained(picker, "Its group");
    }

    public Region node() {
        return picker;
    }

    public void show(Mix mix, int group) {
        List<Entry> entries = IntStream.range(-1, mix.groups().size())
                .mapToObj(i -> new Entry(
                        i, i < 0 ? "none" : Words.line(mix.groups().get(i).name())))
                .toList();
        picker.display(entries, entries.get(group < mix.groups().size() ? group + 1 : 0));
    }
}
