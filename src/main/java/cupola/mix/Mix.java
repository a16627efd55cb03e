package cupola.mix;

import cupola.geometry.Vec3;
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

/**
 * The state of the mixer: the value of every {@link Parameter}, a {@link ChannelStrip} for each source, and the groups.
 * Sources are identified by their indices in the scene.
 *
 * <p>A mix is immutable. Control threads make changed copies, and the audio thread reads single values from it, which
 * does not allocate.
 */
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

    /**
     * The cross-fade time of the last recall of a snapshot. The engine detects a recall by seeing a new instance, so
     * fades are compared by identity.
     */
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

    /** Returns the id, as {@link Panners#pannerId} gives it, of the panner for a source with these settings. */
    public int pannerId(SourcePanSettings panSettings) {
        Spatializer own = panSettings.spatializer();
        return Panners.pannerId(own != null ? own : spatializer(), (int) get(Parameter.AMBISONIC_ORDER));
    }

    /** Returns new panner settings from this mix, for panning outside the engine. The field rotation is left at 0. */
    public PanSettings panSettings() {
        PanSettings settings = new PanSettings();
        settings.setModes(law(), elevationMode());
        settings.setAmounts(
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

    /** Returns where the listener sits, in metres from the centre. It allocates. */
    public Vec3 seat() {
        return new Vec3(get(Parameter.SEAT_X), get(Parameter.SEAT_Y), get(Parameter.SEAT_Z));
    }

    public Fade fade() {
        return fade;
    }

    public List<Group> groups() {
        return groups;
    }

    /** Returns the strip of the source at an index in the scene, or {@link ChannelStrip#UNITY} if none has been set. */
    public ChannelStrip strip(int source) {
        return source < strips.length ? strips[source] : ChannelStrip.UNITY;
    }

    /** Returns a group's fader and mute as a linear gain, or 1 if there is no such group. */
    public double groupGain(int group) {
        if (!hasGroup(group)) {
            return 1;
        }
        return groups.get(group).muted() ? 0 : Decibels.toGain(groups.get(group).gainDb());
    }

    /** Returns true if a source is soloed, by its own strip or by its group. */
    public boolean isSoloed(int source) {
        ChannelStrip strip = strip(source);
        return strip.solo()
                || (hasGroup(strip.group()) && groups.get(strip.group()).solo());
    }

    /**
     * Returns a source's linear gain from its fader, mute, group and remote control.
     *
     * @param anySolo whether a solo is on that silences this source unless it is soloed or solo-safe
     */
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

    /** Returns a copy with one parameter changed. The value is clamped to the parameter's range. */
    public Mix with(Parameter parameter, double value) {
        double[] changed = values.clone();
        changed[parameter.ordinal()] = parameter.clamp(value);
        return new Mix(changed, strips, groups, fade);
    }

    /** Returns a copy in which the listener sits elsewhere, in metres from the centre. */
    public Mix withSeat(Vec3 seat) {
        // Adding 0 turns a negative zero into a plain one.
        return with(Parameter.SEAT_X, seat.x() + 0.0)
                .with(Parameter.SEAT_Y, seat.y() + 0.0)
                .with(Parameter.SEAT_Z, seat.z() + 0.0);
    }

    public Mix withStrip(int source, UnaryOperator<ChannelStrip> change) {
        ChannelStrip[] changed = new ChannelStrip[Math.max(strips.length, source + 1)];
        Arrays.setAll(changed, this::strip);
        changed[source] = change.apply(changed[source]);
        return new Mix(values, changed, groups, fade);
    }

    /**
     * Returns a copy with some sources' strips taken from another mix. A strip whose group is missing here has none.
     */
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

    /**
     * Returns the mix on which to switch a solo. If it is being switched on under exclusive solo, all other solos are
     * cleared first.
     */
    public Mix beforeSolo(boolean on) {
        return on && isOn(Parameter.EXCLUSIVE_SOLO) ? withoutSolo() : this;
    }

    /** Returns a copy with other groups. Any beyond the first {@link Group#MAX_GROUPS} are left out. */
    public Mix withGroups(List<Group> all) {
        return new Mix(values, strips, all.subList(0, Math.min(Group.MAX_GROUPS, all.size())), fade);
    }

    /** Returns a copy with one group changed. An index with no group changes nothing. */
    public Mix withGroup(int group, UnaryOperator<Group> change) {
        return withGroups(Lists.changed(groups, group, change));
    }

    /** Returns a copy without one group. Its members are left ungrouped, and the later groups move down by one. */
    public Mix withoutGroup(int group) {
        return withGroups(Lists.without(groups, group))
                .withEveryStrip(strip -> strip.inGroup(Lists.indexAfterRemoval(strip.group(), group)));
    }

    /**
     * Returns this mix as a snapshot, a project or an offline render takes it: with the monitoring parameters at their
     * defaults, and without remote overrides.
     */
    public Mix stored() {
        return DEFAULT.recalling(this, 0);
    }

    /**
     * Returns the mix that results from recalling another, to which the engine cross-fades over some seconds. This
     * mix's monitoring parameters, remote overrides and group names are kept, as are any groups that the other lacks.
     */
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

    /** Returns this mix with a change taken back: whatever differs between two mixes is as in the first. */
    public Mix reverting(Mix before, Mix after) {
        double[] reverted = Arrays.stream(Parameter.values())
                .mapToDouble(one -> (one.isMonitoring() || before.get(one) == after.get(one) ? this : before).get(one))
                .toArray();
        Mix mix = new Mix(reverted, strips, before.groups.equals(after.groups) ? groups : before.groups, fade);
        for (int source : before.stripsThatDifferFrom(after)) {
            mix = mix.withStrip(source, now -> before.strip(source).withRemoteOverride(now.remoteOverride()));
        }
        return mix;
    }

    /** Returns the indices of the strips that differ from another mix's in anything but their remote overrides. */
    public List<Integer> stripsThatDifferFrom(Mix other) {
        return strips == other.strips
                ? List.of()
                : IntStream.range(0, Math.max(strips.length, other.strips.length))
                        .filter(i -> strip(i) != other.strip(i)
                                && !strip(i).stored().equals(other.strip(i).stored()))
                        .boxed()
                        .toList();
    }

    /**
     * Returns this mix adapted to another scene. Each source gets the strip of the source that had its id in the old
     * scene, or else the default strip.
     */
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
