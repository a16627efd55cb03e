package cupola.format.audio;

import cupola.format.audio.ChannelMarks.Ambisonics;
import cupola.geometry.Vec3;
import cupola.report.Warnings;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads Apple's channel layout, which is the {@code chan} chunk of a CAF file and the {@code CHAN} chunk of an AIFF
 * file. It is a numbered standard layout, a bitmap like WAV's channel mask, or a description of each channel. The
 * numbers are those of Apple's {@code CoreAudioBaseTypes.h}.
 */
final class CoreAudioLayout {
    /** Enough bytes for a description of every channel that a file may have. */
    static final int MOST_BYTES = 1 << 15;

    private static final int DESCRIPTIONS = 0;
    private static final int BITMAP = 1;
    private static final int DISCRETE = 147;
    private static final int ACN_SN3D = 190;
    private static final int ACN_N3D = 191;
    private static final int UNKNOWN = 0xFFFF;
    private static final int HEADER_BYTES = 12;
    private static final int DESCRIPTION_BYTES = 20;
    private static final int USE_COORDINATES = 100;
    private static final int ANY_ACN = 500;

    /** The speakers of each standard layout. Bl and Br are the rear pair, and Sl and Sr the side pair. */
    private static final Map<Integer, String> LAYOUTS = table("""
        100 C, 101 L R, 102 L R, 103 L R, 105 L R, 106 L R, 107 W X Y Z, 108 M+045 M-045 M+135 M-135,
        109 M+072 M-072 M+144 M-144 C, 110 M+060 M-060 M+120 M-120 C Cs, 111 M+045 M-045 M+135 M-135 C Cs Lss Rss,
        112 M+045 M-045 M+135 M-135 U+045 U-045 U+135 U-135, 113 L R C, 114 C L R, 115 L R C Cs, 116 C L R Cs,
        117 L R C Ls Rs, 118 L R Ls Rs C, 119 L C R Ls Rs, 120 C L R Ls Rs, 121 L R C LFE Ls Rs, 122 L R Ls Rs C LFE,
        123 L C R Ls Rs LFE, 124 C L R Ls Rs LFE, 125 L R C LFE Ls Rs Cs, 126 L R C LFE Ls Rs Lc Rc,
        127 C Lc Rc L R Ls Rs LFE, 128 L R C LFE Ls Rs Bl Br, 129 L R Ls Rs C LFE Lc Rc, 130 L R C LFE Ls Rs * *,
        131 L R Cs, 132 L R Ls Rs, 133 L R LFE, 134 L R LFE Cs, 135 L R LFE Ls Rs, 136 L R C LFE, 137 L R C LFE Cs,
        138 L R Ls Rs LFE, 139 L R Ls Rs C Cs, 140 L R Ls Rs C Bl Br, 141 C L R Ls Rs Cs, 142 C L R Ls Rs Cs LFE,
        143 C L R Ls Rs Bl Br, 144 C L R Ls Rs Bl Br Cs, 145 L R C Tfc Sl Sr Ls Rs Ltf Rtf Lw Rw Cs Cs LFE LFE2,
        148 L R Ls Rs C Lc Rc, 149 C LFE, 150 L C R, 151 L C R Cs, 152 L C R LFE, 153 L R Cs LFE, 154 L C R Cs LFE,
        155 L C R Ls Rs Cs, 156 L C R Ls Rs Bl Br, 157 L C R Ls Rs LFE Cs, 158 L C R Ls Rs LFE T,
        159 L C R Ls Rs LFE Tfc, 160 L C R Ls Rs LFE Bl Br, 161 L C R Ls Rs LFE Lc Rc, 162 L C R Ls Rs LFE Sl Sr,
        163 L C R Ls Rs LFE Lw Rw, 164 L C R Ls Rs LFE Ltf Rtf, 165 L C R Ls Rs LFE Cs T, 166 L C R Ls Rs LFE Cs Tfc,
        167 L C R Ls Rs LFE T Tfc, 168 C L R LFE, 169 C L R Cs LFE, 170 Lc Rc L R Ls Rs, 171 C L R Bl Br T,
        172 C Cs L R Bl Br, 173 Lc Rc L R Ls Rs LFE, 174 C L R Bl Br T LFE, 175 C Cs L R Bl Br LFE,
        176 Lc C Rc L R Ls Rs, 177 Lc C Rc L R Ls Rs LFE, 178 Lc Rc L R Ls Rs Bl Br, 179 Lc C Rc L R Ls Cs Rs,
        180 Lc Rc L R Ls Rs Bl Br LFE, 181 Lc C Rc L R Ls Cs Rs LFE, 182 C L R Ls Rs LFE Cs,
        183 C L R Ls Rs Bl Br LFE, 184 C L R Ls Rs LFE Ltf Rtf, 185 L R Bl Br, 186 L R C Bl Br, 187 L R C LFE Bl Br,
        188 L R C LFE Cs Ls Rs, 189 L R C LFE Bl Br Ls Rs, 192 L R C LFE Ls Rs Bl Br Ltf Rtf Ltr Rtr,
        193 L R C LFE Ls Rs Bl Br Lw Rw Ltf Rtf Ltm Rtm Ltr Rtr, 194 L R C LFE Ls Rs Ltm Rtm,
        195 L R C LFE Ls Rs Ltf Rtf Ltr Rtr, 196 L R C LFE Ls Rs Bl Br Ltm Rtm, 197 L R Cs C, 198 L R Ls Rs Cs C,
        199 L R Ls Rs Cs C LFE, 200 L C R Ls Cs Rs LFE, 201 L R Ls Rs Bl Br C LFE,
        202 L R Bl Br Ls Rs C LFE Ltf Rtf Ltr Rtr, 203 L R Bl Br Ls Rs C LFE Ltf Rtf Ltm Rtm Ltr Rtr,
        204 L R C LFE Bl Br Lw Rw Cs LFE2 Lss Rss Ltf Rtf Tfc T Ltr Rtr Ltm Rtm Trc Bfc Bfl Bfr,
        205 L R C LFE Ls Rs Ltf Rtf, 206 L R C LFE Bl Br LFE2 Lss Rss Ltf Rtf Trc,
        207 L R C LFE Ls Rs Ltf Rtf U+110 U-110,
        208 L R C LFE Ls Rs Ltf Rtf Tfc U+110 U-110 T, 209 L R C LFE Ls Rs M+150 M-150 Ltf Rtf Tfc U+110 U-110 T,
        210 L R C LFE Bl Br Lss Rss Ltf Rtf Ltr Rtr, 211 L R C LFE Bl Br Lss Rss Ltf Rtf Ltr Rtr M+SC M-SC,
        212 L C R Bl Br, 213 L C R Bl Br LFE, 214 L C R Ls Rs Cs LFE, 215 L C R Ls Rs Bl Br LFE, 216 L R Bl Br C,
        217 L R Bl Br C LFE, 218 L R Ls Rs C Cs LFE, 219 L R Bl Br Ls Rs C LFE
        """);

    /** The speaker for each label of a description. */
    private static final Map<Integer, String> LABELS = table("""
        1 L, 2 R, 3 C, 4 LFE, 5 Ls, 6 Rs, 7 Lc, 8 Rc, 9 Cs, 10 Sl, 11 Sr, 12 T, 13 Ltf, 14 Tfc, 15 Rtf, 16 Ltr, 17 Trc,
        18 Rtr, 33 Bl, 34 Br, 35 Lw, 36 Rw, 37 LFE2, 38 Lt, 39 Rt, 40 *, 41 *, 42 C, 43 *, 44 Cs, 45 *, 46 Ltf, 47 Tfc,
        48 Rtf, 49 Ltm, 50 T, 51 Rtm, 52 Ltr, 53 Trc, 54 Rtr, 55 Lss, 56 Rss, 57 Bfl, 58 Bfr, 59 Bfc, 60 U+110,
        61 U-110, 62 LFE2, 63 M+150, 64 M-150, 65 M+SC, 66 M-SC, 200 W, 201 X, 202 Y, 203 Z, 206 L, 207 R, 208 L, 209 R,
        301 L, 302 R, 304 *
        """);

    private CoreAudioLayout() {}

    /** Returns the marks in a layout. One that is unknown, or is for another number of channels, gives a warning. */
    static ChannelMarks read(ByteBuffer layout, int channels, Warnings warnings) {
        if (layout.limit() < HEADER_BYTES) {
            return unused("is cut short", warnings);
        }
        int kind = layout.getChar(0);
        return switch (kind) {
            case DESCRIPTIONS -> descriptions(layout, channels, warnings);
            case BITMAP -> ChannelMarks.ofMask(layout.getInt(4));
            case DISCRETE -> ChannelMarks.NONE.with(Ambisonics.DISCRETE);
            case ACN_SN3D -> ChannelMarks.NONE.with(Ambisonics.SN3D);
            case ACN_N3D -> ChannelMarks.NONE.with(Ambisonics.N3D);
            case UNKNOWN -> ChannelMarks.NONE;
            default -> standard(kind, channels, warnings);
        };
    }

    private static ChannelMarks standard(int kind, int channels, Warnings warnings) {
        String speakers = LAYOUTS.get(kind);
        if (speakers == null) {
            return unused("is of a kind that Cupola does not know (" + kind + ")", warnings);
        }
        List<String> names = List.of(speakers.split(" "));
        return names.size() == channels
                ? ChannelMarks.ofNames(names)
                : unused("is for " + names.size() + " channels, not " + channels, warnings);
    }

    private static ChannelMarks descriptions(ByteBuffer layout, int channels, Warnings warnings) {
        int count = layout.getInt(8);
        if (count == 0) {
            return ChannelMarks.NONE;
        } else if (count != channels || layout.limit() < HEADER_BYTES + DESCRIPTION_BYTES * channels) {
            return unused("does not describe " + channels + " channels", warnings);
        }
        List<String> names = new ArrayList<>();
        Map<Integer, Vec3> directions = new HashMap<>();
        for (int channel = 0; channel < channels; channel++) {
            int at = HEADER_BYTES + DESCRIPTION_BYTES * channel;
            int label = layout.getInt(at);
            if (label >>> 16 == 2 || label == ANY_ACN) {
                names.add("ACN" + (label == ANY_ACN ? channel : label & 0xFFFF));
            } else {
                names.add(LABELS.getOrDefault(label, ""));
            }
            Vec3 place = coordinates(layout, at);
            if (label == USE_COORDINATES && place.length() > 0 && Double.isFinite(place.length())) {
                directions.put(channel, place.unit());
            }
        }
        return new ChannelMarks(0, names, directions, Ambisonics.DISCRETE, "", -1);
    }

    /** Returns a description's coordinates, or the origin if it has none. Apple's azimuth is positive to the right. */
    private static Vec3 coordinates(ByteBuffer layout, int at) {
        int flags = layout.getInt(at + 4);
        float first = layout.getFloat(at + 8);
        float second = layout.getFloat(at + 12);
        if ((flags & 1) != 0) {
            return new Vec3(first, second, layout.getFloat(at + 16));
        }
        return (flags & 2) != 0 ? Vec3.polar(-first, second, 1) : Vec3.ORIGIN;
    }

    private static ChannelMarks unused(String why, Warnings warnings) {
        warnings.add("channel-marks-unused", "its channel layout " + why + ", and is not used");
        return ChannelMarks.NONE.with(Ambisonics.DISCRETE);
    }

    /** Parses entries of a number and its speakers, in which a star is a channel that is not meant for speakers. */
    private static Map<Integer, String> table(String text) {
        Map<Integer, String> table = new HashMap<>();
        for (String entry : text.strip().split(",\\s+", -1)) {
            int space = entry.indexOf(' ');
            table.put(
                    Integer.valueOf(entry.substring(0, space)),
                    entry.substring(space + 1).replace("*", ChannelMarks.EXTRA));
        }
        return Map.copyOf(table);
    }
}
