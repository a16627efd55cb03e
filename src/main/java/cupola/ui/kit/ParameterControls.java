package cupola.ui.kit;

import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.workspace.Workspace;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;

/**
 * Creates the control for a live {@link Parameter} from its declaration, and keeps the controls that it has created in
 * step with the mix. A control sends the user's changes straight to the workspace. One instance updates at most one
 * control for each parameter.
 */
public final class ParameterControls {
    private final Workspace workspace;
    private final String prefix;
    private final Map<Parameter, DoubleConsumer> displays = new EnumMap<>(Parameter.class);

    /** Creates a factory whose controls have the id {@code prefix} followed by their parameter's key. */
    public ParameterControls(Workspace workspace, String prefix) {
        this.prefix = prefix;
        this.workspace = workspace;
    }

    /** Creates a slider row, a check box or a drop-down list, according to the parameter's kind. */
    public Region of(Parameter parameter) {
        String id = prefix + parameter.key();
        return switch (parameter.kind()) {
            case NUMBER -> {
                ValueControl control = new ValueControl(
                        id, parameter.label(), parameter.range(), value -> workspace.set(parameter, value));
                Tooltip.install(control.getChildren().getFirst(), new Tooltip(parameter.description()));
                displays.put(parameter, control::show);
                yield control;
            }
            case SWITCH -> {
                CheckBox box = Controls.check(parameter.label(), on -> workspace.set(parameter, on ? 1 : 0));
                displays.put(parameter, value -> box.setSelected(value != 0));
                yield Controls.withId(Controls.withTooltip(box, parameter.description()), id);
            }
            case CHOICE -> {
                List<String> choices = parameter.choices();
                List<Enum<?>> constants = Titles.constantsOf(parameter);
                Picker<Integer> picker = new Picker<>(
                                IntStream.range(0, choices.size()).boxed().toList(),
                                i -> constants.isEmpty()
                                        ? Titles.capitalised(choices.get(i))
                                        : Titles.of(constants.get(i)),
                                i -> workspace.set(parameter, i))
                        .explained(i -> constants.isEmpty() ? "" : Titles.purpose(constants.get(i)));
                displays.put(parameter, value -> picker.display((int) value));
                HBox row = Controls.field(
                        parameter.label(), Controls.withId(Controls.withTooltip(picker, parameter.description()), id));
                row.getChildren()
                        .add(Controls.styled(
                                Controls.iconButton(
                                        "reset",
                                        "Reset " + parameter.label(),
                                        () -> workspace.set(
                                                parameter, parameter.range().initial())),
                                "flat"));
                yield row;
            }
        };
    }

    /** Shows the mix's values in all the controls that this instance has created. */
    public void show(Mix mix) {
        displays.forEach((parameter, display) -> display.accept(mix.get(parameter)));
    }
}
