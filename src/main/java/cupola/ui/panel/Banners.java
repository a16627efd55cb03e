package cupola.ui.panel;

import cupola.layout.Conventions;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import cupola.workspace.job.Notice;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.Room;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/**
 * The strips under the transport bar for what needs the user's attention, each with buttons for its remedies. The first
 * are the jobs' notices, such as a failure or a question. The others stand for as long as a condition holds, such as a
 * fault of the device or a guess about the room.
 */
public final class Banners implements Panel {
    /** The codes of the warnings that get a banner with a button for the output settings. */
    private static final Set<String> DEVICE_CODES = Set.of(
            "device-none",
            "device-folded",
            "device-short",
            "device-lost",
            "device-refused",
            "device-unsure",
            "inputs-absent",
            "inputs-lost",
            "recording-stopped",
            "nodes-off");

    /** The codes of the warnings that get a banner as they are, since they say that work or sound is at risk. */
    private static final Set<String> URGENT_CODES = Set.of(
            "internal-fault",
            "room-unsaved",
            "concert-unsaved",
            "concert-failed",
            "concert-changed",
            "timecode-output",
            "timecode-source",
            "timecode-rate",
            "midi-port",
            "autosave-failed",
            "settings-unreadable",
            "media-missing",
            "reload-failed",
            "piece-reloaded",
            "source-unmatched",
            "source-guessed",
            "source-after-audio",
            "stem-unreadable",
            "recorded-no-speaker",
            "layout-output-repeated",
            "output-in-piece",
            "recording-gaps",
            "recording-kept",
            "speakers-dead",
            "change-failed",
            "speakers-none",
            "subs-none",
            "warm-up");

    private final WindowContext context;
    private final Runnable chooseOutput;
    private final VBox pane = Controls.withId(new VBox(), "banners");
    /** The texts of the standing banners that the user has closed. Each is forgotten once its condition ends. */
    private final Set<String> dismissed = new HashSet<>();

    private List<Object> shown = List.of();

    public Banners(WindowContext context, Runnable chooseOutput) {
        this.context = context;
        this.chooseOutput = chooseOutput;
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void paint(FrameState frame) {
        List<Notice> notices = notices(frame.setup);
        dismissed.retainAll(notices.stream().map(Notice::text).toList());
        notices.removeIf(notice -> dismissed.contains(notice.text()));
        List<Notice> news = context.jobs.notices();
        List<Object> keys = Stream.<Object>concat(
                        news.stream(), notices.stream().map(Notice::text))
                .toList();
        if (!keys.equals(shown)) {
            shown = keys;
            pane.getChildren()
                    .setAll(Stream.concat(
                                    news.stream().map(notice -> banner(notice, true)),
                                    notices.stream().map(notice -> banner(notice, false)))
                            .toList());
        }
    }

    /** Returns a mutable list with a notice for each standing condition that holds now. */
    private List<Notice> notices(Setup setup) {
        List<Notice> notices = new ArrayList<>();
        PieceRequest piece = setup.piece().request();
        for (Warning warning : context.workspace.warnings()) {
            if (DEVICE_CODES.contains(warning.code())) {
                notices.add(new Notice(warning.message(), new Notice.Remedy("Output…", chooseOutput)));
            } else if (URGENT_CODES.contains(warning.code())) {
                notices.add(new Notice(warning.message()));
            } else if (warning.code().equals("engine-failed")) {
                notices.add(new Notice(
                        warning.message(),
                        new Notice.Remedy("Restart Engine", () -> context.workspace.change(Setup::restarted))));
            } else if (warning.code().equals("folder-grew") && piece != null) {
                notices.add(new Notice(
                        warning.message(), new Notice.Remedy("Open Again", () -> context.opener.open(piece))));
            } else if (warning.code().equals("stamps-differ") && piece != null) {
                notices.add(new Notice(
                        "The files of " + setup.scene().name() + " have different time stamps, but start together.",
                        new Notice.Remedy("Place by Stamps", () -> context.opener.open(piece.byTimeStamps(true)))));
            } else if (warning.code().equals("lfe-dropped")) {
                notices.add(new Notice(
                        setup.layout().name() + " has no subwoofer, so the LFE is silent.",
                        new Notice.Remedy("LFE to Mains", () -> context.workspace.set(Parameter.LFE_TO_MAINS, 1))));
            }
        }
        RoomProfile madeFor = setup.madeFor();
        if (madeFor != null) {
            notices.add(new Notice(
                    madeForText(setup, madeFor.room()),
                    new Notice.Remedy("Use Its Layout", context.opener.rooms()::useProjectsLayout),
                    new Notice.Remedy("Save It for This Room", context.opener.saver()::saveForThisRoom)));
        }
        Conventions conventions = setup.layout().conventions();
        if (!conventions.declared()) {
            notices.add(new Notice(
                    setup.layout().name() + " does not state its conventions. Assumed: " + conventions.summary() + ".",
                    new Notice.Remedy("Mirror Left and Right", context.opener.rooms()::mirror)));
        }
        if (piece != null && setup.piece().relinkable() && !setup.scene().hasAudio()) {
            Consumer<Path> link = audio -> context.opener.open(piece.withAudio(audio));
            notices.add(new Notice(
                    "No audio was found for " + setup.scene().name() + ".",
                    new Notice.Remedy("Stems Folder…", () -> context.chooseFolder("The folder of stems", link)),
                    new Notice.Remedy("Multichannel File…", () -> context.chooseFile("The multichannel file", link))));
        }
        long overridden = IntStream.range(0, setup.scene().sources().size())
                .filter(i -> setup.mix().strip(i).remoteOverride().isEngaged())
                .count();
        if (overridden > 0) {
            notices.add(new Notice(
                    "A remote control is steering " + Words.count(overridden, "source") + ".",
                    new Notice.Remedy(
                            "Release All",
                            () -> context.workspace.changeEveryStrip(
                                    strip -> strip.withRemoteOverride(RemoteOverride.NONE)))));
        }
        return notices;
    }

    private static String madeForText(Setup setup, Room other) {
        String layout = other.hasSameSpeakers(setup.room())
                ? ", with another calibration, routing or bass management"
                : " (" + Words.count(other.layout().speakers().size(), "speaker") + ")";
        return setup.scene().name() + " was made for " + other.layout().name() + layout + ". It plays in your room, "
                + setup.room().title() + ".";
    }

    /** Builds one strip. {@code news} is true for a job's notice and false for a standing condition. */
    private Node banner(Notice notice, boolean news) {
        Label text = Controls.growing(new Label(Words.line(notice.text())));
        text.setWrapText(true);
        text.setMaxHeight(50);
        HBox banner = Controls.styled(Controls.row(text), "banner", news ? "news" : "standing");
        banner.setMinHeight(Region.USE_PREF_SIZE);
        Runnable dismiss = news ? () -> context.jobs.dismiss(notice) : () -> dismissed.add(notice.text());
        notice.remedies().forEach(remedy -> banner.getChildren()
                .add(Controls.styled(
                        Controls.button(remedy.label(), Words.line(notice.text()), () -> {
                            context.jobs.dismiss(notice);
                            remedy.action().run();
                        }),
                        "small")));
        banner.getChildren().add(Controls.styled(Controls.iconButton("close", "Dismiss", dismiss), "flat", "dismiss"));
        return banner;
    }
}
