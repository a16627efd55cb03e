package cupola.format.plain;

import cupola.format.audio.ChannelMarks;
import cupola.layout.SpeakerLabels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Knows the names that editors and people give to speakers, such as {@code Ls}, {@code Tfl} or "left surround", and the
 * speakers of WAV's channel mask. Where a surround speaker stands depends on which other surrounds there are.
 */
final class SpeakerNames {
    /** The speaker for each bit of the channel mask, from the lowest bit. */
    private static final List<String> MASK = List.of(
            "L", "R", "C", "LFE", "Bl", "Br", "Lc", "Rc", "Cs", "Sl", "Sr", "T", "U+030", "U+000", "U-030", "U+135",
            "U+180", "U-135");

    /**
     * Each line is a speaker and its names. A speaker is a BS.2051 label or a word that {@link #label} settles. In a
     * line for a pair, "±" stands for its side, "#" for l or r, and "@" for left or right.
     */
    private static final Map<String, String> SPEAKERS = table("""
        M±030 # @ f# #f front@ @front #t
        M+000 c ctr center centre fc cf frontcenter frontcentre
        LFE lfe lfe1 sub sw subwoofer
        LFE2 lfe2
        SURROUND± #s @surround surround@ #surround surround# #sur #surr
        SIDE± s# #sd side@ @side side#
        BACK± b# #b r# #r back@ @back rear@ @rear rear# back#
        M±090 #ss @sidesurround @surroundside
        M±135 #rs #sr r#s #bs @rearsurround @surroundrear @backsurround
        M+180 cs bc cb rearcenter rearcentre backcenter backcentre centersurround centresurround
        M±022 #c f#c @center @centre
        M±060 #w w# fw# @wide wide@
        TOP± #tf tf# t# vh# #h #fh #vh topfront@ @topfront
        U±090 #ts #tm ts# tm# topside@ topmiddle@ @topside @topmiddle
        U±135 #tr #tb tr# tb# #rh toprear@ topback@ @toprear @topback
        U+000 tfc vhc
        U+180 trc tbc
        T+000 t tc top vog oh zenith
        B±045 bf#
        B+000 bfc
        M+030 gauche links izquierda izquierdo sinistra sinistro
        M-030 droite droit rechts derecha derecho destra destro
        """);

    private SpeakerNames() {}

    /** Returns what a name stands for, which is the same for all names of one speaker; or "" if it is not known. */
    static String speakerOf(String name) {
        String label = name.strip().toUpperCase(Locale.ROOT);
        if (label.matches("(B|M|UH|U|T)[+-](\\d{3}|SC)") && SpeakerLabels.direction(label) != null) {
            return label;
        }
        return SPEAKERS.getOrDefault(name.toLowerCase(Locale.ROOT).replaceAll("[\\s._-]", ""), "");
    }

    /** Returns true if the names include the front left and the front right speaker. */
    static boolean hasFrontPair(List<String> names) {
        return names.stream().map(SpeakerNames::speakerOf).toList().containsAll(List.of("M+030", "M-030"));
    }

    /** Returns the role of each of the named channels of one mix. A name that is not known leaves it unplaced. */
    static List<Role> roles(List<String> names) {
        List<String> speakers = names.stream().map(SpeakerNames::speakerOf).toList();
        List<Role> roles = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String speaker = speakers.get(i);
            if (speaker.isEmpty()) {
                roles.add(names.get(i).equals(ChannelMarks.EXTRA) ? Role.UNPLAYED : Role.UNPLACED);
            } else {
                roles.add(speaker.startsWith("LFE") ? Role.LFE : Role.labelled(label(speaker, speakers)));
            }
        }
        return roles;
    }

    /** Returns the roles that a channel mask gives. Each channel takes the lowest bit that is still unused. */
    static List<Role> rolesOfMask(int mask, int channels) {
        List<String> names = new ArrayList<>();
        for (int bit = 0; bit < MASK.size(); bit++) {
            if ((mask & (1 << bit)) != 0) {
                names.add(MASK.get(bit));
            }
        }
        while (names.size() < channels) {
            names.add("");
        }
        return roles(names).subList(0, channels);
    }

    /** A lone pair of surrounds stands at 110°. Beside another pair, it takes the place that the other leaves free. */
    private static String label(String speaker, List<String> company) {
        boolean sides = company.stream().anyMatch(other -> other.matches("SIDE.|M.090"));
        boolean backs = company.stream().anyMatch(other -> other.matches("BACK.|M.135"));
        boolean surrounds = company.stream().anyMatch(other -> other.matches("SURROUND."));
        String side = speaker.substring(speaker.length() - 1);
        return switch (speaker.substring(0, speaker.length() - 1)) {
            case "SURROUND" -> {
                String besideOnePair = sides ? "135" : "090";
                yield "M" + side + (sides == backs ? "110" : besideOnePair);
            }
            case "SIDE" -> "M" + side + (backs || surrounds ? "090" : "110");
            case "BACK" -> "M" + side + (sides || surrounds ? "135" : "110");
            case "TOP" -> "U" + side + ((sides && backs) || (surrounds && sides != backs) ? "045" : "030");
            default -> speaker;
        };
    }

    private static Map<String, String> table(String text) {
        Map<String, String> table = new HashMap<>();
        for (String line : text.lines().toList()) {
            for (String sided : List.of(
                    line.replace('±', '+').replace('#', 'l').replace("@", "left"),
                    line.replace('±', '-').replace('#', 'r').replace("@", "right"))) {
                List<String> words = List.of(sided.split(" "));
                words.subList(1, words.size()).forEach(name -> table.putIfAbsent(name, words.getFirst()));
            }
        }
        return Map.copyOf(table);
    }
}
