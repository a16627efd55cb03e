package cupola.format.adm;

import cupola.format.audio.WaveWriter;
import cupola.report.Words;
import cupola.scene.AdmOrigin;
import cupola.scene.Harmonic;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Writes a scene's ADM metadata as the axml and chna chunks of a WAV file. The scene must come from an export plan, so
 * that each source names its track in the new file. The XML has one programme with one content, and gives every source
 * a track UID of its own. It also gets its own channel format, unless it is part of an unchanged common bed.
 */
public final class AdmWriter {
    /** The first number of a custom ADM ID. Lower numbers belong to the common definitions. */
    private static final int FIRST_ID = 0x1001;

    private static final int CHNA_ROW = 40;

    // The numbers of the ADM types, as typeLabel and the IDs give them.
    private static final int DIRECT_SPEAKERS = 1;
    private static final int OBJECTS = 3;
    private static final int HOA = 4;

    private final Scene scene;
    private final boolean atmos;
    private final int bits;
    private final long end;
    /**
     * The source indices of each audioObject: a bed's channels, an Ambisonic field's components, or a single source.
     */
    private final List<List<Integer>> objects;

    /** For each source, the index of the first source of its object, from which the ID of their pack is made. */
    private final int[] packs;

    /** The sources that are written as references to the common definitions. */
    private final Set<Source> common;

    /**
     * Creates a writer for a planned scene.
     *
     * @param atmos whether to write the shape of an Atmos master, for which the scene must come from
     *     {@link AtmosProfile}
     * @param bits the bit depth of the audio, which the metadata states
     */
    public AdmWriter(Scene scene, boolean atmos, int bits) {
        this.bits = bits;
        this.scene = scene;
        this.atmos = atmos;
        end = Math.max(1, AdmXml.ticks(scene.seconds()));
        common = inCommonPacks(scene.sources());
        objects = List.copyOf(IntStream.range(0, scene.sources().size())
                .boxed()
                .collect(Collectors.groupingBy(this::objectKey, LinkedHashMap::new, Collectors.toList()))
                .values());
        packs = new int[scene.sources().size()];
        objects.forEach(members -> members.forEach(member -> packs[member] = members.getFirst()));
    }

    /** Returns the common pack in which a bed or LFE channel came, or null. */
    static AdmOrigin.@Nullable CommonPack commonPack(Source source) {
        return source.adm() == null ? null : source.adm().pack();
    }

    /**
     * Returns the channels of the common beds that are still whole and at unit gain. BS.2127 has rules for folding such
     * a bed down, which hold only for as long as the file refers to the common pack.
     */
    static Set<Source> inCommonPacks(List<Source> sources) {
        return sources.stream()
                .filter(source -> commonPack(source) != null
                        && source.kind() != SourceKind.OBJECT
                        && !source.trajectory().has(key -> key.gain() != 1))
                .collect(Collectors.groupingBy(AdmWriter::commonBedKey))
                .values()
                .stream()
                .filter(AdmWriter::isWholeBed)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }

    /**
     * Returns a key that is equal for the channels of one common bed. Without an object, each has its label for a name.
     */
    private static List<String> commonBedKey(Source source) {
        return List.of(
                Objects.requireNonNull(commonPack(source)).id(),
                source.name().equals(source.label()) ? "" : source.name());
    }

    private static boolean isWholeBed(List<Source> bed) {
        List<AdmOrigin.CommonPack> channels = bed.stream()
                .map(AdmWriter::commonPack)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return channels.size() == bed.size()
                && channels.size() == channels.getFirst().channels();
    }

    /** Appends the two chunks. Call it after all the audio has been written, and before closing the file. */
    public void append(WaveWriter wave) throws IOException {
        wave.appendChunk("axml", out -> {
            try {
                writeDocument(new AdmXml(out));
            } catch (XMLStreamException fault) {
                throw fault.getCause() instanceof IOException cause ? cause : new IOException(fault);
            }
        });
        int count = scene.sources().size();
        ByteBuffer rows = ByteBuffer.allocate(4 + CHNA_ROW * count)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) scene.sources().stream()
                        .mapToInt(Source::track)
                        .distinct()
                        .count())
                .putShort((short) count);
        for (int i = 0; i < count; i++) {
            rows.putShort((short) source(i).track())
                    .put((uid(i) + "AT_" + id(i) + "_01AP_" + packId(i) + "\0").getBytes(StandardCharsets.US_ASCII));
        }
        wave.appendChunk("chna", out -> out.write(rows.array()));
    }

    /** Returns a key that is equal for the sources that belong in one audioObject. */
    private List<?> objectKey(int index) {
        Source source = source(index);
        if (source.kind() == SourceKind.OBJECT) {
            return List.of(index);
        }
        if (common.contains(source)) {
            return commonBedKey(source);
        }
        Harmonic harmonic = source.harmonic();
        return List.of(type(index), harmonic == null ? source.name() : harmonic.field());
    }

    private void writeDocument(AdmXml xml) throws XMLStreamException {
        xml.open("ebuCoreMain", "xmlns", "urn:ebu:metadata-schema:ebuCore_2016");
        xml.open("coreMetadata");
        xml.open("format");
        xml.open("audioFormatExtended", atmos ? new Object[0] : new Object[] {"version", "ITU-R_BS.2076-2"});
        writeContent(xml);
        for (List<Integer> members :
                objects.stream().filter(one -> isDefined(one.getFirst())).toList()) {
            xml.open(
                    "audioPackFormat",
                    typeAttributes(
                            "audioPackFormat",
                            "AP_",
                            members.getFirst(),
                            source(members.getFirst()).name()));
            for (int member : members) {
                xml.leaf("audioChannelFormatIDRef", "AC_" + id(member));
            }
            xml.close();
        }
        for (int i : definedIndices()) {
            writeChannel(xml, i);
        }
        writeTracks(xml);
        xml.finish();
    }

    private void writeContent(AdmXml xml) throws XMLStreamException {
        String name = atmos ? "Atmos_Master" : scene.name();
        xml.open(
                "audioProgramme",
                "audioProgrammeID",
                "APR_1001",
                "audioProgrammeName",
                name,
                "start",
                AdmXml.time(0),
                "end",
                AdmXml.time(end));
        xml.leaf("audioContentIDRef", "ACO_1001");
        xml.close();
        xml.open("audioContent", "audioContentID", "ACO_1001", "audioContentName", atmos ? name + "_Content" : name);
        for (List<Integer> members : objects) {
            xml.leaf("audioObjectIDRef", "AO_" + number(members.getFirst()));
        }
        if (atmos) {
            xml.leaf("dialogue", 2, "mixedContentKind", 0);
        }
        xml.close();
        for (List<Integer> members : objects) {
            int first = members.getFirst();
            xml.open(
                    "audioObject",
                    "audioObjectID",
                    "AO_" + number(first),
                    "audioObjectName",
                    source(first).name(),
                    "start",
                    AdmXml.time(0),
                    "duration",
                    AdmXml.time(end));
            xml.leaf("audioPackFormatIDRef", "AP_" + packId(first));
            for (int member : members) {
                xml.leaf("audioTrackUIDRef", uid(member));
            }
            xml.close();
        }
    }

    private void writeChannel(AdmXml xml, int index) throws XMLStreamException {
        Source source = source(index);
        xml.open("audioChannelFormat", typeAttributes("audioChannelFormat", "AC_", index, channelName(index)));
        BlockWriter blocks = new BlockWriter(xml, id(index), source, end);
        if (source.kind() != SourceKind.OBJECT) {
            blocks.writeFixed();
        } else if (atmos) {
            blocks.writeStepped(scene.sampleRate());
        } else {
            blocks.writeMoving();
        }
        if (source.kind() == SourceKind.LFE && !atmos) {
            xml.leaf("frequency", 120, "typeDefinition", "lowPass");
        }
        xml.close();
    }

    /**
     * Writes the long reference chain (track UID, track format, stream format, channel format), which older readers
     * need. Only in the Atmos profile does a stream format also name its pack.
     */
    private void writeTracks(AdmXml xml) throws XMLStreamException {
        for (int i : definedIndices()) {
            xml.open(
                    "audioStreamFormat",
                    "audioStreamFormatID",
                    "AS_" + id(i),
                    "audioStreamFormatName",
                    "PCM_" + channelName(i),
                    "formatLabel",
                    "0001",
                    "formatDefinition",
                    "PCM");
            xml.leaf("audioChannelFormatIDRef", "AC_" + id(i));
            if (atmos) {
                xml.leaf("audioPackFormatIDRef", "AP_" + id(packs[i]));
            }
            xml.leaf("audioTrackFormatIDRef", "AT_" + id(i) + "_01");
            xml.close();
        }
        for (int i : definedIndices()) {
            xml.open(
                    "audioTrackFormat",
                    "audioTrackFormatID",
                    "AT_" + id(i) + "_01",
                    "audioTrackFormatName",
                    "PCM_" + channelName(i),
                    "formatLabel",
                    "0001",
                    "formatDefinition",
                    "PCM");
            xml.leaf("audioStreamFormatIDRef", "AS_" + id(i));
            xml.close();
        }
        for (int i = 0; i < packs.length; i++) {
            xml.open("audioTrackUID", "UID", uid(i), "sampleRate", scene.sampleRate(), "bitDepth", bits);
            xml.leaf("audioTrackFormatIDRef", "AT_" + id(i) + "_01");
            xml.leaf("audioPackFormatIDRef", "AP_" + packId(i));
            xml.close();
        }
    }

    private Object[] typeAttributes(String element, String prefix, int index, String name) {
        int type = type(index);
        return new Object[] {
            element + "ID",
            prefix + id(index),
            element + "Name",
            name,
            "typeLabel",
            "000" + type,
            "typeDefinition",
            typeDefinition(type)
        };
    }

    private static String typeDefinition(int type) {
        return switch (type) {
            case DIRECT_SPEAKERS -> "DirectSpeakers";
            case OBJECTS -> "Objects";
            default -> "HOA";
        };
    }

    private String channelName(int index) {
        return atmos && index < AtmosProfile.BED.size()
                ? "RoomCentric" + AtmosProfile.BED.get(index).name()
                : source(index).title();
    }

    private Source source(int index) {
        return scene.sources().get(index);
    }

    private int type(int index) {
        return switch (source(index).kind()) {
            case OBJECT -> OBJECTS;
            case HOA -> HOA;
            default -> DIRECT_SPEAKERS;
        };
    }

    /** Returns the eight digits, of type and number, that a source's format IDs share. */
    private String id(int index) {
        if (!isDefined(index)) {
            return Objects.requireNonNull(commonPack(source(index)))
                    .channelId()
                    .substring(3)
                    .toLowerCase(Locale.ROOT);
        }
        return "000" + type(index) + number(atmos && type(index) == OBJECTS ? index - AtmosProfile.BED.size() : index);
    }

    /** Returns the eight digits of the ID of a source's pack. */
    private String packId(int index) {
        return isDefined(index)
                ? id(packs[index])
                : Objects.requireNonNull(commonPack(source(index)))
                        .id()
                        .substring(3)
                        .toLowerCase(Locale.ROOT);
    }

    /** Returns true if the file defines a source's formats itself. */
    private boolean isDefined(int index) {
        return !common.contains(source(index));
    }

    private int[] definedIndices() {
        return IntStream.range(0, packs.length).filter(this::isDefined).toArray();
    }

    private static String number(int index) {
        return Integer.toHexString(FIRST_ID + index);
    }

    private static String uid(int index) {
        return Words.format("ATU_%08x", index + 1);
    }
}
