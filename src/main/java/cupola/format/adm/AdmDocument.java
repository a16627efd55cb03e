package cupola.format.adm;

import cupola.format.text.DocumentValue;
import cupola.format.text.TextInput;
import cupola.format.text.XmlInput;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An index of the elements of an ADM document, by upper-case ID. Each audioBlockFormat is converted to an
 * {@link AdmBlock} as soon as it is parsed, so the XML of the blocks is never all in memory. Channels that the document
 * does not define are looked up in {@link CommonDefinitions}. The index does not change once it has been read.
 */
final class AdmDocument {
    final SortedMap<String, DocumentValue> programmes = new TreeMap<>();
    final Map<String, DocumentValue> contents = new LinkedHashMap<>();
    final Map<String, DocumentValue> objects = new LinkedHashMap<>();
    final Map<String, DocumentValue> packs = new HashMap<>();
    final Map<String, DocumentValue> trackUids = new LinkedHashMap<>();

    private final Map<String, AdmChannel> channels = new HashMap<>();
    private final Map<String, String> streamOfTrack = new HashMap<>();
    private final Map<String, String> channelOfStream = new HashMap<>();
    /** The channels whose audioChannelFormat element has not yet ended, by that element. */
    private final Map<DocumentValue, AdmChannel> channelsInProgress = new HashMap<>();

    private final Warnings warnings;
    private final BlockReader blockReader;
    private boolean hasFormatExtended;
    private boolean decimalTimes;
    private int blocks;

    /** Creates an empty document, in which only the common definitions can be found. */
    AdmDocument(Warnings warnings) {
        this.warnings = warnings;
        blockReader = new BlockReader(warnings);
    }

    static AdmDocument read(TextInput.Bytes bytes, Warnings warnings) throws BadInputException {
        AdmDocument document = new AdmDocument(warnings);
        TextInput text = TextInput.scene(bytes, "rtime", warnings);
        try {
            Matcher version = Pattern.compile("(?i)audioFormatExtended[^>]{0,2000}?version\\s*=\\s*[\"']([^\"']*)")
                    .matcher(text.head());
            document.blockReader.setVersion(version.find() ? version.group(1) : "");
        } catch (IOException fault) {
            throw BadInputException.of(warnings.file(), fault);
        }
        DocumentValue root = XmlInput.read(text, document::onElementEnd);
        document.hasFormatExtended |= root.is("audioFormatExtended");
        if (document.decimalTimes) {
            warnings.add(
                    "adm-time-format",
                    "times such as 00:00:01.99362S48000 have a numerator past their "
                            + "denominator, so all are read as decimals");
        }
        return document;
    }

    /** Returns true if the XML has an audioFormatExtended element. */
    boolean isAdm() {
        return hasFormatExtended;
    }

    /** Returns true if the document's fractional times must be read as decimals; {@link AdmTime} explains why. */
    boolean decimalTimes() {
        return decimalTimes;
    }

    /** Returns an ID in the form in which IDs are compared: stripped and in upper case. */
    static String id(String text) {
        return text.strip().toUpperCase(Locale.ROOT);
    }

    /** Returns the upper-case IDs in those children of an element that have this name. */
    static List<String> references(DocumentValue element, String name) {
        return element.all(name).stream().map(reference -> id(reference.text())).toList();
    }

    /** Returns the channel with this ID: the file's own definition, or else the common one, or else null. */
    @Nullable
    AdmChannel channel(String id) {
        AdmChannel own = channels.get(id);
        return own != null ? own : CommonDefinitions.channel(id);
    }

    /**
     * Returns the ID of the channel format that a track format ID or channel format ID refers to. If the chain from
     * track through stream to channel is broken, this returns the channel format ID with the same digits, which may not
     * be defined.
     */
    String channelId(String reference) {
        if (reference.startsWith("AC_") || channels.containsKey(reference)) {
            return reference.replaceFirst("_00$", "");
        }
        String linked = channelOfStream.get(streamOfTrack.getOrDefault(reference, ""));
        if (linked != null && channel(linked) != null) {
            return linked;
        }
        String guess = "AC_" + reference.replaceFirst("^AT_", "").replaceFirst("_.*", "");
        if (channels.containsKey(guess) && CommonDefinitions.channel(guess) == null) {
            warnings.add("adm-chain-broken", reference + " leads to no channel format; " + guess + " is used");
        }
        return guess;
    }

    /** Handles each element as it ends. Returns true for a block, so that the parser leaves it out of the tree. */
    private boolean onElementEnd(DocumentValue parent, DocumentValue element) throws BadInputException {
        if (element.is("audioBlockFormat") && parent.is("audioChannelFormat")) {
            Limits.check(warnings.file(), "keyframes", ++blocks, Limits.KEYFRAMES);
            AdmChannel channel = channelInProgress(parent);
            AdmBlock block = blockReader.read(element, channel);
            checkTimeFormat(block.start());
            checkTimeFormat(block.duration());
            channel.blocks.add(block);
            return true;
        }
        hasFormatExtended |= element.is("audioFormatExtended");
        if (parent.is("audioFormatExtended")) {
            register(element);
        }
        return false;
    }

    private void register(DocumentValue element) throws BadInputException {
        String id = id(element.text(element.name() + "ID", "UID"));
        switch (element.name().toLowerCase(Locale.ROOT)) {
            case "audioprogramme" -> programmes.put(id, element);
            case "audiocontent" -> contents.put(id, element);
            case "audioobject" -> {
                checkTimeFormat(AdmTime.of(element, "start"));
                checkTimeFormat(AdmTime.of(element, "duration"));
                if (objects.put(id, element) != null) {
                    warnings.add("adm-id-repeated", "two objects have the ID " + id + "; the later one is used");
                }
            }
            case "audiopackformat" -> packs.put(id, element);
            case "audiotrackuid" -> trackUids.put(id, element);
            case "audiochannelformat" -> finishChannel(id, element);
            case "audiotrackformat" ->
                references(element, "audioStreamFormatIDRef").forEach(stream -> streamOfTrack.put(id, stream));
            case "audiostreamformat" -> {
                references(element, "audioTrackFormatIDRef").forEach(track -> streamOfTrack.putIfAbsent(track, id));
                references(element, "audioChannelFormatIDRef").forEach(channel -> channelOfStream.put(id, channel));
            }
            default -> {}
        }
    }

    private void finishChannel(String id, DocumentValue element) throws BadInputException {
        AdmChannel channel = channelInProgress(element);
        channelsInProgress.remove(element);
        boolean lowPass = false;
        boolean highPass = false;
        for (DocumentValue frequency : element.all("frequency")) {
            lowPass |= frequency.text("typeDefinition").equalsIgnoreCase("lowPass") && frequency.number() <= 200;
            highPass |= frequency.text("typeDefinition").equalsIgnoreCase("highPass");
        }
        channel.lfe |= lowPass && !highPass;
        if (!channel.lfe && element.has("frequency")) {
            channel.ignored.add("frequency");
        }
        if (!channel.blocks.isEmpty() || CommonDefinitions.channel(id) == null) {
            channels.put(id, channel);
        }
    }

    private AdmChannel channelInProgress(DocumentValue element) {
        return channelsInProgress.computeIfAbsent(
                element,
                _ -> new AdmChannel(
                        AdmChannel.typeOf(element, id(element.text("audioChannelFormatID"))),
                        element.text("audioChannelFormatName", "audioChannelFormatID")));
    }

    private void checkTimeFormat(@Nullable AdmTime time) {
        decimalTimes |= time != null && time.improper();
    }
}
