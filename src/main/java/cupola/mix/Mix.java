package cupola.mix;

import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.pan.PanSettings;
import cupola.pan.Panners;
import cupola.pan.Spatializer;
import cupola.scene.Scene;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The value of every parameter, channel strip and group. Immutable; reading it does not allocate. */
public final class Mix {
    public static final Mix DEFAULT = new Mix(
            Arrays.stream(Parameter.values())
                    .mapToDouble(parameter -> parameter.range().initial())
                    .toArray(),
            new ChannelStrip[0],
            List.of(),
            new Fade(0));

    private static final Spatializer[] SPATIALIZERS = Spatializer.values();
    private static final DbapLaw[] LAWS = DbapLaw.values();
    private static final ElevationMode[] MODES = ElevationMode.values();
    private static final BassMode[] BASS_MODES = BassMode.values();

    private final double[] values;
    private final ChannelStrip[] strips;
    private final List<Group> groups;
    private final Fade fade;

    /** The time of the last recall. The engine knows a new recall by a new instance. */
    public record Fade(double seconds) {}

    private Mix(double[] values, ChannelStrip[] strips, List<Group> groups, Fade fade) {
        this.values = values;
        this.strips = strips;
        this.groups = List.copyOf(groups);
        this.fade = fade;
    }

    public double get(Parameter parameter) {
        return values[parameter.ordinal()];
    }

    public boolean isOn(Parameter parameter) {
        return get(parameter) != 0;
    }

    public Spatializer spatializer() {
        return SPATIALIZERS[(int) get(Parameter.SPATIALIZER)];
    }

    /** How a source with this voicing is panned, as {@link Panners} numbers it. */
    public int pannerId(SourcePanSettings panSettings) {
        Spatializer own = panSettings.spatializer();
        return Panners.pannerId(own != null ? own : spatializer(), (int) get(Parameter.AMBISONIC_ORDER));
    }

    /** For panning away from the engine. */
    public PanSettings panSettings() {
        PanSettings settings = new PanSettings();
        settings.choose(law(), elevationMode());
        settings.tune(
                (float) get(Parameter.FOCUS),
                (float) get(Parameter.BLUR),
                (float) get(Parameter.LBAP_DISPERSION),
                (float) get(Parameter.HULL_PROJECTION));
        return settings;
    }

    public DbapLaw law() {
        return LAWS[(int) get(Parameter.DBAP_LAW)];
    }

    public ElevationMode elevationMode() {
        return MODES[(int) get(Parameter.ELEVATION_MODE)];
    }

    public BassMode bassMode() {
        return BASS_MODES[(int) get(Parameter.BASS_MANAGEMENT)];
    }

    public Fade fade() {
        return fade;
    }

    public List<Group> groups() {
        return groups;
    }

    /** The strip of the source at a place in the scene's list. */
    public ChannelStrip strip(int source) {
        return source < strips.length ? strips[source] : ChannelStrip.UNITY;
    }

    /** A group's fader and mute as a factor; 1 for no group. */
    public double groupGain(int group) {
        if (!hasGroup(group)) {
            return 1;
        }
        return groups.get(group).muted() ? 0 : Decibels.toGain(groups.get(group).gainDb());
    }

    /** By itself or with its group. */
    public boolean isSoloed(int source) {
        ChannelStrip strip = strip(source);
        return strip.solo()
                || (hasGroup(strip.group()) && groups.get(strip.group()).solo());
    }

    /** A source's fader, mute, group and remote gain as a factor, given whether any solo bears on it. */
    public double gainOf(int source, boolean anySolo) {
        ChannelStrip strip = strip(source);
        boolean silencedBySolo = anySolo && !strip.soloSafe() && !isSoloed(source);
        return strip.muted() || silencedBySolo
                ? 0
                : Decibels.toGain(strip.gainDb())
                        * groupGain(strip.group())
                        * strip.remoteOverride().gain();
    }

    public boolean hasSolo() {
        return Arrays.stream(strips).anyMatch(ChannelStrip::solo)
                || groups.stream().anyMatch(Group::solo);
    }

    /** The value is brought into the parameter's range. */
    public Mix with(Parameter parameter, double value) {
        double[] changed = values.clone();
        changed[parameter.ordinal()] = parameter.clamp(value);
        return new Mix(changed, strips, groups, fade);
    }

    public Mix withStrip(int source, UnaryOperator<ChannelStrip> change) {
        ChannelStrip[] changed = new ChannelStrip[Math.max(strips.length, source + 1)];
        Arrays.setAll(changed, this::strip);
        changed[source] = change.apply(changed[source]);
        return new Mix(values, changed, groups, fade);
    }

    /** With some of another mix's strips. */
    public Mix withStripsOf(Mix other, List<Integer> sources) {
        Mix mix = this;
        for (int source : sources) {
            ChannelStrip strip = other.strip(source);
            mix = mix.withStrip(source, _ -> strip.group() < groups.size() ? strip : strip.inGroup(-1));
        }
        return mix;
    }

    public Mix withEveryStrip(UnaryOperator<ChannelStrip> change) {
        return new Mix(values, Arrays.stream(strips).map(change).toArray(ChannelStrip[]::new), groups, fade);
    }

    public Mix withoutSolo() {
        return withEveryStrip(strip -> strip.withSolo(false))
                .withGroups(groups.stream().map(group -> group.withSolo(false)).toList());
    }

    /** What must happen before something is soloed: under exclusive solo, the others are cleared. */
    public Mix beforeSolo(boolean on) {
        return on && isOn(Parameter.EXCLUSIVE_SOLO) ? withoutSolo() : this;
    }

    /** Those past {@link Group#MOST} are left out. */
    public Mix withGroups(List<Group> all) {
        return new Mix(values, strips, all.subList(0, Math.min(Group.MOST, all.size())), fade);
    }

    /** A group that is not there is ignored. */
    public Mix withGroup(int group, UnaryOperator<Group> change) {
        return withGroups(Lists.changed(groups, group, change));
    }

    public Mix withoutGroup(int group) {
        return withGroups(Lists.without(groups, group))
                .withEveryStrip(strip -> strip.inGroup(Lists.placeWithout(strip.group(), group)));
    }

    /** As a snapshot, a project and a render take it: without what only serves listening, or a remote has set. */
    public Mix stored() {
        return DEFAULT.recalling(this, 0);
    }

    /** Another mix, reached over a time. Groups that it lacks stay, and groups keep their names. */
    public Mix recalling(Mix other, double seconds) {
        double[] mixed = Arrays.stream(Parameter.values())
                .mapToDouble(one -> (one.isMonitoring() ? this : other).get(one))
                .toArray();
        ChannelStrip[] all = new ChannelStrip[Math.max(strips.length, other.strips.length)];
        Arrays.setAll(all, i -> other.strip(i).withRemoteOverride(strip(i).remoteOverride()));
        return new Mix(
                mixed,
                all,
                IntStream.range(0, Math.max(groups.size(), other.groups.size()))
                        .mapToObj(i -> recalledGroup(other, i))
                        .toList(),
                new Fade(seconds));
    }

    /** The mix for another scene: sources keep the strip of the source with their id in the old one. */
    public Mix carriedOver(Scene from, Scene to) {
        Map<String, ChannelStrip> byId = new HashMap<>();
        for (int i = 0; i < from.sources().size(); i++) {
            byId.put(from.sources().get(i).id(), strip(i));
        }
        return new Mix(
                values,
                to.sources().stream()
                        .map(source -> byId.getOrDefault(source.id(), ChannelStrip.UNITY))
                        .toArray(ChannelStrip[]::new),
                from == Scene.EMPTY ? List.of() : groups,
                fade);
    }

    private boolean hasGroup(int group) {
        return group >= 0 && group < groups.size();
    }

    private Group recalledGroup(Mix other, int index) {
        if (index >= other.groups.size()) {
            return groups.get(index);
        }
        Group recalled = other.groups.get(index);
        return recalled.named(index < groups.size() ? groups.get(index).name() : recalled.name());
    }
}
