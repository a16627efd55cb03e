package cupola.workspace.offline;

import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.SourcePanSettings;
import cupola.pan.Coverage;
import cupola.pan.DbapLaw;
import cupola.pan.PannerChoice;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Measures how sharply each panner plays a point source on three built-in layouts, for the table in the manual. The
 * figures come from the panners' gains at their default settings, for a listener at the centre.
 */
public final class PannerSurvey {
    private static final List<String> LAYOUTS = List.of("allosphere", "7.1.4", "square-64");
    private static final int DIRECTIONS = 400;

    /** Power within this many degrees of the source counts as near it. */
    private static final double NEAR_DEGREES = 30;

    private PannerSurvey() {}

    /**
     * The means for one panner on one layout, over directions spread evenly from the horizon up to the highest speaker.
     *
     * @param panner the panner's name on the command line, followed by its law for DBAP
     * @param near the share of the power that comes from within 30 degrees of the source
     * @param length the length of the energy vector, which is 1 for a single speaker
     * @param error the angle between the energy vector and the source, in degrees
     * @param bassDb how much louder the speakers are when they add in phase than when their powers add
     */
    public record Figures(String panner, String layout, double near, double length, double error, double bassDb) {}

    /** Returns the figures of every panner on each layout that it can play. */
    public static List<Figures> run() throws BadInputException {
        List<Figures> all = new ArrayList<>();
        for (String name : LAYOUTS) {
            Layout layout = Room.load(RoomRequest.of(name)).layout();
            Coverage coverage = new Coverage(layout);
            PannerChoice choice = PannerChoice.of(Scene.EMPTY, layout);
            mixes().forEach((panner, mix) -> {
                boolean needsRing = mix.spatializer().isWaveField()
                        && coverage.array().size() < layout.speakers().size();
                if (!needsRing && choice.resolve(mix.spatializer()) == mix.spatializer()) {
                    all.add(measure(panner, name, layout, coverage, mix));
                }
            });
        }
        return all;
    }

    /** Returns the figures as a Markdown table, with a row for each panner and a column for each layout. */
    public static String table(List<Figures> figures) {
        StringBuilder table =
                new StringBuilder(LAYOUTS.stream().collect(Collectors.joining("` | `", "| Panner | `", "` |\n")));
        table.append("|---".repeat(LAYOUTS.size() + 1)).append("|\n");
        for (String panner : mixes().keySet()) {
            table.append("| ").append(panner);
            for (String layout : LAYOUTS) {
                table.append(" | ")
                        .append(figures.stream()
                                .filter(one -> one.panner.equals(panner) && one.layout.equals(layout))
                                .map(one -> Words.format(
                                        "%.0f%%, %.2f, %.1f°, %+.1f dB",
                                        100 * one.near, one.length, one.error, one.bassDb))
                                .findFirst()
                                .orElse("-"));
            }
            table.append(" |\n");
        }
        return table.toString();
    }

    /** Returns a mix for each panner and each law of DBAP, by name. The automatic panner is always one of those. */
    private static Map<String, Mix> mixes() {
        Map<String, Mix> mixes = new LinkedHashMap<>();
        for (DbapLaw law : DbapLaw.values()) {
            mixes.put("dbap, " + Words.of(law), Mix.DEFAULT.with(Parameter.DBAP_LAW, law.ordinal()));
        }
        for (Spatializer panner : Spatializer.values()) {
            if (panner != Spatializer.DBAP && panner != Spatializer.AUTO) {
                mixes.put(Words.of(panner), Mix.DEFAULT.with(Parameter.SPATIALIZER, panner.ordinal()));
            }
        }
        return mixes;
    }

    private static Figures measure(String panner, String name, Layout layout, Coverage coverage, Mix mix) {
        List<Vec3> speakers =
                layout.speakers().stream().map(one -> one.position().unit()).toList();
        double top = speakers.stream().mapToDouble(Vec3::z).max().orElse(0);
        double near = 0;
        double length = 0;
        double error = 0;
        double bass = 0;
        for (int i = 0; i < DIRECTIONS; i++) {
            Vec3 direction = Vec3.polar(137.508 * i, Math.toDegrees(Math.asin(top * (i + 0.5) / DIRECTIONS)), 1);
            float[] gains = coverage.gains(direction, mix.pannerId(SourcePanSettings.PLAIN), mix.panSettings());
            Coverage.Reading reading = coverage.of(gains, direction, Vec3.ORIGIN);
            double power = Math.pow(10, reading.loudness() / 10);
            double sum = 0;
            for (int speaker = 0; speaker < speakers.size(); speaker++) {
                boolean isNear = speakers.get(speaker).dot(direction) >= Math.cos(Math.toRadians(NEAR_DEGREES));
                near += isNear ? gains[speaker] * gains[speaker] / power : 0;
                sum += gains[speaker];
            }
            length += reading.energyVector().length();
            error += reading.error();
            bass += 10 * Math.log10(sum * sum / power);
        }
        return new Figures(panner, name, near / DIRECTIONS, length / DIRECTIONS, error / DIRECTIONS, bass / DIRECTIONS);
    }
}
