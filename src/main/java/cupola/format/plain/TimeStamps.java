package cupola.format.plain;

import cupola.report.Warnings;
import cupola.report.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Works out where Broadcast WAV files lie on the timeline by their time stamps, which count from midnight. */
final class TimeStamps {
    private static final double DAY = 24 * 3600;

    private TimeStamps() {}

    /**
     * Returns the second at which each file starts, for the files that do not start with the piece. If the stamps are
     * not {@code wanted} there are none, and a warning says so if the stamps differ.
     */
    static Map<AudioFile, Double> offsets(List<AudioFile> files, boolean wanted, Warnings warnings) {
        Map<AudioFile, Double> starts = new LinkedHashMap<>();
        for (AudioFile file : files) {
            double seconds = (double) file.marks().timeStamp() / file.info().sampleRate();
            if (seconds >= 0) {
                starts.put(file, seconds % DAY);
            }
        }
        List<String> unstamped = files.stream()
                .filter(file -> !starts.containsKey(file))
                .map(file -> Words.name(file.path()))
                .toList();
        if (wanted && !unstamped.isEmpty()) {
            warnings.add("stamps-missing", "these files have no time stamp, and start first: " + Words.some(unstamped));
        }
        if (starts.isEmpty()) {
            return Map.of();
        }
        // A session that starts shortly before midnight goes on after it.
        double latest = Collections.max(starts.values());
        starts.replaceAll((_, seconds) -> latest > DAY - 3600 && latest - seconds > DAY / 2 ? seconds + DAY : seconds);
        double earliest = Collections.min(starts.values());
        starts.replaceAll((_, seconds) -> seconds - earliest);
        starts.entrySet()
                .removeIf(start -> start.getValue() * start.getKey().info().sampleRate() < 0.99);
        if (!wanted && !starts.isEmpty()) {
            warnings.add(
                    "stamps-differ",
                    "the files all start together, although their time stamps put some later (--time-stamps places"
                            + " them so): "
                            + Words.some(starts.entrySet().stream()
                                    .map(start -> Words.name(start.getKey().path()) + " by "
                                            + Words.number(start.getValue()) + " s")
                                    .toList()));
        }
        return wanted ? starts : Map.of();
    }
}
