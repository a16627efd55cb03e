package cupola.format.layout;

import cupola.layout.Conventions;
import org.jspecify.annotations.Nullable;

/**
 * The conventions that the user has stated for a layout file, which override what the file declares or implies. A null
 * component leaves that convention to the file.
 *
 * @param azimuth the side on which azimuth is positive
 * @param angles the unit of the angles
 * @param firstChannel the number that the file gives to the first output, 0 or 1
 */
public record ConventionOverrides(
        Conventions.@Nullable Azimuth azimuth,
        Conventions.@Nullable Angles angles,
        @Nullable Integer firstChannel) {
    public static final ConventionOverrides NONE = new ConventionOverrides(null, null, null);
}
