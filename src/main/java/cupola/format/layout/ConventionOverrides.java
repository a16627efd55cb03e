package cupola.format.layout;

import cupola.layout.Conventions;
import org.jspecify.annotations.Nullable;

/** Conventions that the user states for a layout file; null leaves one to the file. */
public record ConventionOverrides(
        Conventions.@Nullable Azimuth azimuth,
        Conventions.@Nullable Angles angles,
        @Nullable Integer firstChannel) {
    public static final ConventionOverrides NONE = new ConventionOverrides(null, null, null);
}
