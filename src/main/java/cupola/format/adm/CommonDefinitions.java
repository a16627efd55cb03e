package cupola.format.adm;

import cupola.geometry.Vec3;
import cupola.layout.SpeakerLabels;
import cupola.scene.Position;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The common channel formats of ITU-R BS.2094, which ADM files may refer to without defining them. This covers the
 * speaker channels, the two binaural channels, and Ambisonic channels in SN3D, N3D and FuMa. Every look-up builds a new
 * {@link AdmChannel}.
 */
final class CommonDefinitions {
    /** The labels of the speaker channels, in the order of their IDs from AC_00010001. */
    private static final List<String> SPEAKERS = List.of("""
        M+030 M-030 M+000 LFE M+110 M-110 M+022 M-022 M+180 M+090 M-090 T+000 U+030 U+000 U-030 U+110 U+180 U-110 \
        U+090 U-090 B+000 B+045 B-045 M+060 M-060 M+135_Diff M-135_Diff M+135 M-135 U+135 U-135 LFEL LFER U+045 \
        U-045 M+SC M-SC M+045 M-045 UH+180\
        """.split(" "));
    /** The azimuths in degrees of the speakers whose labels do not give them exactly. */
    private static final Map<String, Double> AZIMUTHS =
            Map.of("M+022", 22.5, "M-022", -22.5, "M+SC", 25.0, "M-SC", -25.0);

    /** The number of channels in each common bed pack, in the order of their IDs from AP_00010001. */
    private static final int[] BED_SIZES = {
        1, 2, 6, 8, 10, 0, 12, 14, 24, 3, 4, 5, 7, 8, 8, 11, 19, 8, 8, 10, 12, 10, 12
    };

    private static final List<String> NORMALIZATIONS = List.of("SN3D", "N3D", "FuMa");
    /** The number of Ambisonic channels that are defined for each of {@link #NORMALIZATIONS}. */
    private static final int[] HARMONICS = {121, 121, 16};

    private static final Pattern ID = Pattern.compile("AC_000([145])0([0-2])([0-9A-F]{2})");

    private CommonDefinitions() {}

    /** Returns the common channel with this upper-case ID, or null if there is none. */
    static @Nullable AdmChannel channel(String id) {
        Matcher parts = ID.matcher(id);
        if (!parts.matches()) {
            return null;
        }
        int family = Integer.parseInt(parts.group(2));
        int index = Integer.parseInt(parts.group(3), 16) - 1;
        if (parts.group(1).equals("4")) {
            return index >= 0 && index < HARMONICS[family] ? harmonic(index, NORMALIZATIONS.get(family)) : null;
        }
        boolean ears = parts.group(1).equals("5");
        if (family != 0 || index < 0 || index >= (ears ? 2 : SPEAKERS.size())) {
            return null;
        }
        return speaker(ears ? AdmChannel.Type.BINAURAL : AdmChannel.Type.DIRECTSPEAKERS, SPEAKERS.get(index));
    }

    /** Returns true if a speaker channel is the common one with this ID, which a file may repeat but also override. */
    static boolean defines(String id, AdmChannel channel) {
        AdmChannel common = channel(id);
        if (common == null || !common.label.equals(channel.label) || channel.blocks.size() != 1) {
            return false;
        }
        Vec3 place = channel.blocks.getFirst().position().toPlace();
        return channel.lfe
                || place.minus(common.blocks.getFirst().position().toPlace()).length() < 1e-6;
    }

    /** Returns true if a pack ID lies in the range of the common definitions. */
    static boolean isCommon(String id) {
        return id.matches("AP_000[1-5]0[0-9A-F]{3}");
    }

    /** Returns the number of channels in the common bed pack with this upper-case ID, or 0 if there is none. */
    static int bedSize(String id) {
        int index = id.matches("AP_000100[0-9A-F]{2}") ? Integer.parseInt(id.substring(9), 16) - 1 : -1;
        return index >= 0 && index < BED_SIZES.length ? BED_SIZES[index] : 0;
    }

    /** Returns a channel that is fixed at the nominal direction of a speaker label, or in front if that is unknown. */
    static AdmChannel speaker(AdmChannel.Type type, String label) {
        AdmChannel channel = new AdmChannel(type, label);
        channel.label = label;
        channel.labels = List.of(label);
        channel.screenEdge = Map.of("M+SC", 1, "M-SC", -1).getOrDefault(label, 0);
        channel.lfe = SpeakerLabels.isLfe(label);
        Vec3 direction = Objects.requireNonNullElse(SpeakerLabels.direction(label), Vec3.FRONT);
        channel.blocks.add(AdmBlock.fixed(
                Position.polar(AZIMUTHS.getOrDefault(label, direction.azimuth()), direction.elevation(), 1)));
        return channel;
    }

    private static AdmChannel harmonic(int acn, String normalization) {
        AdmChannel channel = new AdmChannel(AdmChannel.Type.HOA, "ACN " + acn);
        channel.order = (int) Math.sqrt(acn);
        channel.degree = acn - channel.order * (channel.order + 1);
        channel.normalization = normalization;
        channel.blocks.add(AdmBlock.fixed(Position.FRONT));
        return channel;
    }
}
