package cupola.workspace.piece;

import cupola.mix.Cue;
import cupola.mix.Lists;
import cupola.mix.Mix;
import cupola.mix.Range;
import cupola.report.Words;
import cupola.sync.Timecode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has prepared for a piece beside its present mix: mix snapshots, markers, cues and a start time. It is
 * immutable.
 *
 * @param crossFade how many seconds it takes to recall a snapshot
 * @param compared the mix that the A/B comparison switches to, or null
 * @param markers the markers, in time order
 * @param timecode the label at which the piece begins
 */
public record Rehearsal(
        List<MixSnapshot> snapshots,
        double crossFade,
        @Nullable Mix compared,
        List<Marker> markers,
        List<Cue> cues,
        Timecode timecode) {
    public static final Range CROSS_FADE = new Range("s", 0, 120, 1, 0, 10);
    public static final Rehearsal EMPTY =
            new Rehearsal(List.of(), CROSS_FADE.initial(), null, List.of(), List.of(), Timecode.ZERO);

    /** A whole mix, stored under a name so that it can be recalled. */
    public record MixSnapshot(String name, Mix mix) {}

    /** A named time in the piece, to which the playhead can jump. */
    public record Marker(String name, double seconds) {}

    public Rehearsal {
        crossFade = CROSS_FADE.clamp(crossFade);
    }

    public boolean isEmpty() {
        return snapshots.isEmpty() && markers.isEmpty() && cues.isEmpty();
    }

    public Rehearsal withSnapshots(List<MixSnapshot> all) {
        return new Rehearsal(all, crossFade, compared, markers, cues, timecode);
    }

    public Rehearsal withCrossFade(double seconds) {
        return new Rehearsal(snapshots, seconds, compared, markers, cues, timecode);
    }

    /** Returns a copy with another mix as the one that the A/B comparison switches to. */
    public Rehearsal comparing(Mix other) {
        return new Rehearsal(snapshots, crossFade, other, markers, cues, timecode);
    }

    public Rehearsal withMarkers(List<Marker> all) {
        return new Rehearsal(
                snapshots,
                crossFade,
                compared,
                all.stream().sorted(Comparator.comparingDouble(Marker::seconds)).toList(),
                cues,
                timecode);
    }

    public Rehearsal startingAt(Timecode label) {
        return new Rehearsal(snapshots, crossFade, compared, markers, cues, label);
    }

    /** Returns a copy with a new marker at a time, under a name that is not in use. */
    public Rehearsal withMarkerAt(double seconds) {
        return withMarkers(Lists.with(
                markers,
                new Marker(
                        Words.unused(
                                "Marker", markers.stream().map(Marker::name).toList()),
                        seconds)));
    }

    /** Returns a copy with other cues. Any beyond the first {@link Cue#MAX_CUES} are left out. */
    public Rehearsal withCues(List<Cue> all) {
        return new Rehearsal(
                snapshots,
                crossFade,
                compared,
                markers,
                all.stream().limit(Cue.MAX_CUES).toList(),
                timecode);
    }

    /** Returns a copy with a new cue for a sound file. The cue gets the first digit key that is free, if any is. */
    public Rehearsal withNewCue(Path sound) {
        return withCues(Lists.with(
                cues,
                Cue.of(
                        sound,
                        "1234567890"
                                .chars()
                                .mapToObj(Character::toString)
                                .filter(key ->
                                        cues.stream().noneMatch(cue -> cue.key().equals(key)))
                                .findFirst()
                                .orElse(""))));
    }

    /**
     * Returns the time of the next or the previous marker, if there is one. Going back skips a marker that was passed
     * in the last half second, so that repeated presses keep moving back while the piece plays.
     */
    public OptionalDouble markerFrom(double seconds, boolean forward) {
        DoubleStream times = markers.stream().mapToDouble(Marker::seconds);
        return forward
                ? times.filter(time -> time > seconds + 0.01).min()
                : times.filter(time -> time < seconds - 0.5).max();
    }

    /** Returns a copy with a change applied to the mix of every snapshot and to the A/B mix. */
    public Rehearsal withMixes(UnaryOperator<Mix> change) {
        return new Rehearsal(
                snapshots.stream()
                        .map(one -> new MixSnapshot(one.name(), change.apply(one.mix())))
                        .toList(),
                crossFade,
                compared == null ? null : change.apply(compared),
                markers,
                cues,
                timecode);
    }
}
