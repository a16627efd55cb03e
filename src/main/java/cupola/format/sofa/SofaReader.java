package cupola.format.sofa;

import cupola.format.FileKind;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a SOFA file of the SimpleFreeFieldHRIR convention into an {@link Hrtf}, at the file's own sample rate. SOFA's x
 * axis points to the front and its y axis to the left, so Cartesian positions are converted to Cupola's axes. Each
 * source is then placed relative to the listener, who may stand anywhere, face any way and turn between measurements.
 */
public final class SofaReader {
    private static final int MAX_TAPS = 4096;
    private static final long MAX_VALUES = 64L << 20;
    private static final List<String> SYSTEM_FOLDERS = List.of(
            "/usr/share/libmysofa", "/usr/local/share/libmysofa", "/opt/homebrew/share/libmysofa", "/usr/share/sofa");

    private final Path file;
    private final HdfFile sofa;

    private SofaReader(Path file, HdfFile sofa) {
        this.file = file;
        this.sofa = sofa;
    }

    /** Returns the SOFA files in the system's usual folders, leaving out symbolic links. */
    public static List<Path> installed() {
        List<Path> found = new ArrayList<>();
        for (String folder : SYSTEM_FOLDERS) {
            try (Stream<Path> files = Files.list(Path.of(folder))) {
                files.filter(one -> Words.name(one).endsWith(".sofa") && !Files.isSymbolicLink(one))
                        .sorted()
                        .forEach(found::add);
            } catch (IOException absent) {
                // Most systems do not have this folder.
            }
        }
        return found;
    }

    public static Hrtf read(Path file) throws BadInputException {
        if (FileKind.of(file) != FileKind.SOFA) {
            throw new BadInputException(file, "not a SOFA file");
        }
        try (HdfFile sofa = new HdfFile(file)) {
            return new SofaReader(file, sofa).hrtf();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
            throw new BadInputException(file, "the SOFA file is damaged or cut short (" + fault.getMessage() + ")");
        }
    }

    private Hrtf hrtf() throws BadInputException {
        String convention = text(sofa.getAttribute("SOFAConventions"));
        if (!convention.equalsIgnoreCase("SimpleFreeFieldHRIR")) {
            throw new BadInputException(
                    file, "its convention is " + Words.quote(convention) + ", not SimpleFreeFieldHRIR");
        }
        int[] size = dataset("Data.IR").getDimensions();
        if (size.length != 3 || size[0] < 1 || size[1] != 2 || size[2] < 1) {
            throw new BadInputException(file, "Data.IR must hold responses for two ears");
        }
        float[] taps = values("Data.IR");
        if (IntStream.range(0, taps.length).allMatch(i -> taps[i] == 0)) {
            throw new BadInputException(file, "every response in Data.IR is silent");
        }
        List<Vec3> places = placesOfSources(size[0]);
        float[] delays = sofa.getChild("Data.Delay") == null ? new float[2] : values("Data.Delay");
        // Each response's delay is rounded to samples and becomes leading zeros, less the delay that all share.
        IntSummaryStatistics delayRange = IntStream.range(0, delays.length)
                .map(i -> Math.round(delays[i]))
                .summaryStatistics();
        long length = (long) size[2] + delayRange.getMax() - delayRange.getMin();
        Limits.check(file, "taps", length, MAX_TAPS);
        List<Hrtf.Response> responses = new ArrayList<>();
        for (int i = 0; i < size[0]; i++) {
            float[][] ears = new float[2][(int) length];
            for (int ear = 0; ear < 2; ear++) {
                System.arraycopy(
                        taps,
                        (2 * i + ear) * size[2],
                        ears[ear],
                        Math.round(delays[(2 * i + ear) % delays.length]) - delayRange.getMin(),
                        size[2]);
            }
            responses.add(new Hrtf.Response(places.get(i).unit(), places.get(i).length(), ears[0], ears[1]));
        }
        return new Hrtf(Words.baseName(file), Limits.sampleRate(file, values("Data.SamplingRate")[0]), responses);
    }

    /** Returns the source's position in each of some measurements, as the listener has it. */
    private List<Vec3> placesOfSources(int count) throws BadInputException {
        List<Vec3> sources =
                vectors("SourcePosition", count, !typeOf("SourcePosition").equals("cartesian"));
        List<Vec3> positions = listenerVectors("ListenerPosition", count, Vec3.ORIGIN);
        List<Vec3> views = listenerVectors("ListenerView", count, Vec3.FRONT);
        List<Vec3> ups = listenerVectors("ListenerUp", count, Vec3.UP);
        List<Vec3> places = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ListenerFrame head = new ListenerFrame(positions.get(i), views.get(i), ups.get(i));
            if (!head.isOriented()) {
                throw new BadInputException(file, "ListenerView and ListenerUp must be two different directions");
            }
            places.add(head.sees(sources.get(i)));
            if (places.getLast().length() < 1e-6) {
                throw new BadInputException(file, "the source of response " + (i + 1) + " is at ListenerPosition");
            }
        }
        return places;
    }

    /** Returns one of the listener's vectors for each measurement, which is {@code usual} if the file lacks it. */
    private List<Vec3> listenerVectors(String name, int count, Vec3 usual) throws BadInputException {
        if (sofa.getChild(name) == null) {
            return Collections.nCopies(count, usual);
        }
        String type = typeOf(name);
        // ListenerUp shares the type of ListenerView, but writers leave its Cartesian default beside a spherical view.
        if (name.equals("ListenerUp")
                && type.isEmpty()
                && !vectors(name, count, false).getFirst().equals(Vec3.UP)) {
            type = typeOf("ListenerView");
        }
        return vectors(name, count, type.equals("spherical"));
    }

    /** Returns a dataset of one vector, or of one for each measurement, as one for each in Cupola's axes. */
    private List<Vec3> vectors(String name, int count, boolean spherical) throws BadInputException {
        float[] values = values(name);
        if (values.length != 3 && values.length != 3 * count) {
            throw new BadInputException(file, name + " must give one place, or one for each response");
        }
        // A spherical direction is often given with a distance of 0, which only the listener's position can mean.
        double unstated = name.equals("ListenerPosition") ? 0 : 1;
        List<Vec3> vectors = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int at = 3 * i % values.length;
            double metres = values[at + 2] > 0 ? values[at + 2] : unstated;
            vectors.add(
                    spherical
                            ? Vec3.polar(values[at], values[at + 1], metres)
                            : new Vec3(0 - values[at + 1], values[at], values[at + 2]));
        }
        return vectors;
    }

    /** Returns the type of a dataset's coordinates in lower case, or an empty string if the file does not say. */
    private String typeOf(String name) {
        return sofa.getChild(name) instanceof Dataset found
                ? text(found.getAttribute("Type")).toLowerCase(Locale.ROOT)
                : "";
    }

    private Dataset dataset(String name) throws BadInputException {
        if (sofa.getChild(name) instanceof Dataset found) {
            return found;
        }
        throw new BadInputException(file, name + " is missing");
    }

    /** Returns all of a dataset as one flat array, and refuses values that are not finite. */
    private float[] values(String name) throws BadInputException {
        Limits.check(file, "values in " + name, dataset(name).getSize(), MAX_VALUES);
        Object flat = dataset(name).getDataFlat();
        float[] values = new float[Array.getLength(flat)];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) Array.getDouble(flat, i);
            if (!Float.isFinite(values[i])) {
                throw new BadInputException(file, name + " has a value that is not finite");
            }
        }
        return values;
    }

    private static String text(@Nullable Attribute attribute) {
        Object data = attribute == null ? null : attribute.getData();
        return (data instanceof String[] parts ? String.join("", parts) : Objects.toString(data, "")).strip();
    }
}
