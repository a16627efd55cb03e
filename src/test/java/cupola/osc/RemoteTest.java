package cupola.osc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.OscClient;
import cupola.fixture.Signals;
import cupola.geometry.Vec3;
import cupola.mix.ChannelStrip;
import cupola.mix.Decibels;
import cupola.mix.Group;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.report.Faults;
import cupola.scene.Scene;
import cupola.scene.Shape;
import cupola.workspace.Workspace;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.tap.MeterFeed;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteTest {
    private Workspace workspace;
    private RemoteControl remote;
    private OscClient client;
    private int control;
    private int adm;
    private int spatGris;

    @BeforeEach
    void listen(@TempDir Path folder) throws IOException {
        workspace = new Workspace(Fixtures.setup(Fixtures.piece(Fixtures.lusidPackage(folder, 3)), "5.1")).start();
        remote = new RemoteControl(workspace);
        client = new OscClient();
        int[] ports = OscClient.freePorts(3);
        control = ports[0];
        adm = ports[1];
        spatGris = ports[2];
        remote.apply(new RemoteSettings("127.0.0.1", control, adm, client.port(), spatGris, ""));
    }

    @AfterEach
    void stop() {
        client.close();
        remote.close();
        workspace.close();
    }

    @Test
    void upstreamsAddressesOfBothErasSetTheParameters() throws Exception {
        assertEquals(Decibels.of(0.25), after("/realtime/gain f 0.25", Parameter.GAIN_DB), 1e-6);
        assertEquals(-3, after("/realtime/gain_db f -3", Parameter.GAIN_DB));
        assertEquals(5, after("/realtime/focus f 99", Parameter.FOCUS));
        assertEquals(-4, after("/realtime/speaker_mix_db i -4", Parameter.SPEAKER_MIX));
        assertEquals(2, after("/realtime/sub_mix_db d 2", Parameter.SUB_MIX));
        assertEquals(1, after("/realtime/auto_comp f 1", Parameter.AUTO_COMPENSATION));
        oscsend(control, "/realtime/elevation_mode f 1");
        assertEquals(ElevationMode.FULL_SPHERE, workspace.setup().mix().elevationMode());
        oscsend(control, "/realtime/paused f 0");
        assertTrue(workspace.setup().transport().playing());
    }

    @Test
    void ourOwnAddressesReachEveryParameterTheTransportAndTheStrips() throws Exception {
        for (Parameter parameter : Parameter.values()) {
            assertEquals(parameter.range().max(), after("/cupola/" + parameter.key() + " f 999", parameter));
        }
        assertEquals(DbapLaw.CLASSIC.ordinal(), after("/cupola/dbap-law s classic", Parameter.DBAP_LAW));
        oscsend(control, "/cupola/seek f 1.5");
        assertEquals(1.5, workspace.seconds());
        oscsend(control, "/cupola/source/2/solo T");
        oscsend(control, "/cupola/source/*/gain-db f -6");
        assertEquals(
                ChannelStrip.UNITY.withGainDb(-6).withSolo(true),
                workspace.setup().mix().strip(1));
    }

    @Test
    void groupsSnapshotsCuesMarkersAndTheHeadHaveAddresses() throws Exception {
        Path sound = workspace.setup().scene().sources().getFirst().stem().file();
        workspace.changeMix(mix -> mix.withGroups(List.of(new Group("A"))));
        workspace.changeRehearsal(now -> now.withNewCue(sound)
                .withMarkerAt(2)
                .withSnapshots(List.of(new Rehearsal.MixSnapshot("S", Mix.DEFAULT.with(Parameter.FOCUS, 3)))));
        oscsend(control, "/cupola/group/1/gain-db f -9");
        assertEquals(3, after("/cupola/snapshot/1/recall", Parameter.FOCUS));
        assertEquals(1.5, after("/cupola/ab", Parameter.FOCUS));
        assertEquals(-9, workspace.setup().mix().groups().getFirst().gainDb());
        oscsend(control, "/cupola/next-marker");
        assertEquals(2, workspace.seconds());
        Await.until("it has loaded", () -> workspace
                .cues()
                .isReady(workspace.setup().rehearsal().cues().getFirst()));
        oscsend(control, "/cupola/cue/1/fire");
        Await.until("it sounds", () -> workspace.cues().sounding().size() == 1);
        oscsend(control, "/cupola/stop-cues");
        Await.until("it has stopped", () -> workspace.cues().sounding().isEmpty());
        oscsend(adm, "/adm/lis/ypr fff 30 0 -200");
        assertEquals(
                List.of(30.0, -180.0),
                Stream.of(Parameter.HEAD_YAW, Parameter.HEAD_ROLL)
                        .map(workspace.setup().mix()::get)
                        .toList());
    }

    @Test
    void theListenersPositionIsTheSeatInLayoutRadiiAndIsNoStepToUndo() throws Exception {
        oscsend(adm, "/adm/lis/xyz fff 0.5 -3 0");
        assertEquals(new Vec3(1.25, -2.5, 0), workspace.setup().mix().seat());
        assertArrayEquals(new float[] {0.5f, -1, 0}, ask("/adm/lis/xyz"), 1e-6f);
        workspace.history().undo();
        assertEquals(new Vec3(1.25, -2.5, 0), workspace.setup().mix().seat());
    }

    @Test
    void statusAndMetersComeOnRequest() throws Exception {
        oscsend(control, "/cupola/loop i 1");
        oscsend(control, "/cupola/play");
        client.send(control, OscClient.message("/cupola/status"));
        assertEquals(List.of("/cupola/status", 1), client.receive().subList(0, 2));
        Await.until("the LFE shows", () -> {
            client.send(control, OscClient.message("/cupola/meters"));
            return Math.abs((float) client.receive().get(4) - 0.19) < 0.001;
        });
    }

    @Test
    void anAdmPositionOverridesTheTrajectoryUntilItIsReleased() throws Exception {
        MeterFeed.Tap tap = workspace.meters().tap();
        oscsend(adm, "/adm/obj/2/aed fff -999 0 7");
        client.send(adm, OscClient.message("/adm/obj/2/aed"));
        assertEquals(List.of("/adm/obj/2/aed", -180f, 0f, 1f), client.receive());
        Await.until(
                "it is behind",
                () -> tap.read().places[4] < -0.99 * workspace.setup().layout().radius());
        oscsend(control, "/cupola/source/2/release");
        Await.until(
                "it is on the left",
                () -> tap.read().places[3] < -0.99 * workspace.setup().layout().radius());
        oscsend(adm, "/adm/obj/{1,3}/mute i 1");
        assertEquals(
                List.of(true, false, true),
                IntStream.range(0, 3)
                        .mapToObj(i -> workspace.setup().mix().strip(i).muted())
                        .toList());
    }

    /** Each long bundle sends the second source behind and brings it back at its end, so the engine never moves it. */
    @Test
    void aBundleOfPatternsIsTakenWhole() throws Exception {
        MeterFeed.Tap tap = workspace.meters().tap();
        double radius = workspace.setup().layout().radius();
        oscsend(adm, "/adm/obj/2/aed fff 90 0 1");

        Await.until("it has settled on the left", () -> {
            float[] places = tap.read().places;

            return places[3] < -0.999 * radius && Math.abs(places[4]) < 1e-4;
        });
        for (int round = 0; round < 6; round++) {
            float azimuth = round % 2 == 0 ? 180 : 0;
            List<byte[]> members =
                    new ArrayList<>(Collections.nCopies(1500, OscClient.message("/adm/obj/*/azim", 180f)));
            members.add(OscClient.mistyped("/adm/obj/2/mute", 'Q', 1));
            members.add(OscClient.bundle(List.of(
                    OscClient.message("/adm/obj/[2]/azim", 90f), OscClient.message("/adm/obj/{1,3}/azim", azimuth))));
            client.send(adm, OscClient.bundle(members));
            Await.until("the third source has arrived", () -> {
                float[] places = tap.read().places;
                assertEquals(0, places[4], 1e-3, "the engine was given half of a bundle");
                return places[7] * (azimuth == 0 ? 1 : -1) > 0.9 * radius;
            });
        }
        assertEquals(
                List.of(1 + 6 * 1502L, 6L),
                List.of(remote.monitor().accepted(), remote.monitor().rejected()));
    }

    @Test
    void aBadMemberOfABundleIsRejectedAloneAndByItsAddress() throws IOException {
        byte[] cut = OscClient.message("/adm/obj/3/gain", 0.5f);
        client.send(
                adm,
                OscClient.bundle(List.of(
                        OscClient.message("/adm/obj/1/gain", 0.5f),
                        OscClient.mistyped("/adm/obj/1/mute", 'Q', 1),
                        OscClient.mistyped("/adm/obj/2/name", 'b', Integer.MAX_VALUE),
                        Arrays.copyOf(cut, cut.length - 4),
                        new byte[] {1, 2, 3, 4},
                        new byte[0],
                        OscClient.message("/adm/obj/2/gain", 0.25f))));
        Await.until("it was counted", () -> remote.monitor().rejected() > 0);
        client.send(adm, OscClient.message("/adm/obj/*/gain"));
        assertEquals(
                List.of(0.5f, 0.25f, 1f),
                List.of(
                        client.receive().get(1),
                        client.receive().get(1),
                        client.receive().get(1)));
        assertEquals(5, remote.monitor().rejected());
        String log = String.join("\n", remote.monitor().log().lines());
        Fixtures.assertSays("/adm/obj/1/mute    REJECTED: the type tag \"Q\" is not known", log);
        Fixtures.assertSays("/adm/obj/3/gain    REJECTED: its arguments are cut short", log);
    }

    @Test
    void aWidthKeepsTheHeightWhetherThePathOrAMessageGaveIt() throws Exception {
        workspace.change(now -> now.editing(new Scene(
                "high",
                now.scene().sampleRate(),
                now.scene().channels(),
                now.scene().frames(),
                now.scene().sources().stream()
                        .map(source -> source.withTrajectory(
                                source.trajectory().map(key -> key.with(Shape.POINT.sized(36, 40)))))
                        .toList())));
        oscsend(adm, "/adm/obj/2/aed fff 10 0 1");
        oscsend(spatGris, "/spat/serv sifffff deg 3 0 0 1 0 0.5");
        oscsend(adm, "/adm/obj/[1-3]/w f 0.5");
        assertEquals(
                List.of("180.0 by 40.0", "180.0 by 40.0", "180.0 by 90.0"),
                IntStream.range(0, 3)
                        .mapToObj(i -> workspace.setup().mix().strip(i).remoteOverride())
                        .map(size -> size.width() + " by " + size.height())
                        .toList());
    }

    @Test
    void theCubeSettingPlacesXyzAsAnAdmFileDoesInMessagesRepliesAndWhatIsSent() throws Exception {
        oscsend(adm, "/adm/obj/2/xyz fff 1 1 0");
        assertArrayEquals(new float[] {-45, 0, 1}, ask("/adm/obj/2/aed"), 1e-4f);

        remote.apply(new RemoteSettings("127.0.0.1", 0, adm, client.port(), 0, "", true));
        oscsend(adm, "/adm/obj/2/xyz fff 1 1 0");
        assertArrayEquals(new float[] {-30, 0, 1}, ask("/adm/obj/2/aed"), 1e-4f);
        oscsend(adm, "/adm/obj/2/z f 1");
        oscsend(adm, "/adm/obj/2/y f -1");
        assertArrayEquals(new float[] {-110, 30, 1}, ask("/adm/obj/2/aed"), 1e-4f);
        assertArrayEquals(new float[] {1, -1, 1}, ask("/adm/obj/2/xyz"), 1e-5f);
        oscsend(adm, "/adm/obj/2/aed fff 30 0 0.5");
        assertArrayEquals(new float[] {-0.5f, 0.5f}, ask("/adm/obj/2/xy"), 1e-5f);

        remote.apply(new RemoteSettings("127.0.0.1", 0, 0, 0, 0, "127.0.0.1:" + client.port(), true));
        List<Object> sent = client.receive();
        assertEquals("/adm/obj/2/xyz", sent.getFirst());
        assertArrayEquals(new float[] {-0.5f, 0.5f, 0}, floats(sent.subList(1, 4)), 1e-5f);
    }

    @Test
    void aHandlersOwnFaultIsReportedAsOneAndTheRestOfItsBundleIsHandled() throws IOException {
        List<Faults.Fault> faults = new CopyOnWriteArrayList<>();
        Consumer<Faults.Fault> listener = faults::add;
        OscMonitor monitor = new OscMonitor();
        int number = OscClient.freePorts(1)[0];
        Faults.addListener(listener);
        try (OscPort port = new OscPort(new InetSocketAddress(InetAddress.getLoopbackAddress(), number))) {
            port.listen("Test", message -> Objects.checkIndex(message.count(), 1), Runnable::run, monitor);
            client.send(number, OscClient.bundle(List.of(OscClient.message("/bad", 1), OscClient.message("/good"))));
            Await.until("it was counted", () -> monitor.rejected() > 0);
        } finally {
            Faults.removeListener(listener);
        }
        assertEquals(1, monitor.accepted());
        assertInstanceOf(IndexOutOfBoundsException.class, faults.getFirst().cause());
        Fixtures.assertSays(
                "/bad 1   REJECTED: an internal fault",
                String.join("\n", monitor.log().lines()));
    }

    @Test
    void aClosedRemoteControlSaysThatItIsNotListening() {
        assertTrue(remote.isControlListening());
        remote.close();
        assertFalse(remote.isControlListening());
    }

    @Test
    void spatGrisAzimuthsRunClockwise() throws Exception {
        oscsend(spatGris, "/spat/serv sifffff deg 2 90 10 1 0 0");
        assertEquals(-90, workspace.setup().mix().strip(1).remoteOverride().azimuth(), 1e-4);
        oscsend(spatGris, "/spat/serv iffffff 2 -1.5707963 1.5707963 0 0 1 0");
        assertEquals(90, workspace.setup().mix().strip(2).remoteOverride().azimuth(), 1e-4);
        assertEquals(0, workspace.setup().mix().strip(2).remoteOverride().elevation(), 1e-4);
        oscsend(spatGris, "/spat/serv si clr 2");
        assertFalse(workspace.setup().mix().strip(1).remoteOverride().placed());
    }

    @Test
    void positionsAreSentToAnotherRenderer() throws IOException {
        remote.apply(new RemoteSettings("127.0.0.1", 0, 0, 0, 0, "127.0.0.1:" + client.port()));
        Fixtures.assertSays("/adm/obj/3/aed, -90.0, 0.0, 1.0", client.receive().toString());
    }

    @Test
    void malformedPacketsAreCountedAndTheListenerLivesOn() throws Exception {
        Random random = new Random(7);
        for (int i = 1; i <= 600; i++) {
            byte[] good = i % 3 == 0
                    ? OscClient.message("/adm/obj/[1-2]/xyz", 0.5f, Float.NaN, 1)
                    : OscClient.message("/spat/serv", "car", 2, 1f, 0f, 0f, 0f, 0f);
            byte[] bytes = Arrays.copyOf(good, i % 2 == 0 ? good.length : 1 + random.nextInt(good.length));
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            client.send(i % 3 == 0 ? adm : spatGris, bytes);
            long sent = i;
            Await.until(
                    "it was counted",
                    () -> remote.monitor().accepted() + remote.monitor().rejected() >= sent);
        }
        assertTrue(remote.monitor().rejected() > 300);
        oscsend(adm, "/adm/obj/1/gain f 0.5");
        assertEquals(0.5, workspace.setup().mix().strip(0).remoteOverride().gain());
    }

    @Test
    void aBusyPortIsAWarningAndTheOthersWork() throws Exception {
        remote.apply(new RemoteSettings("127.0.0.1", client.port(), adm, 0, 0, ""));
        Await.until("a warning", () -> Fixtures.codes(workspace.warnings()).contains("osc-port"));
        oscsend(adm, "/adm/obj/1/mute i 1");
        assertTrue(workspace.setup().mix().strip(0).muted());
    }

    private float[] ask(String address) throws IOException {
        client.send(adm, OscClient.message(address));
        List<Object> reply = client.receive();
        return floats(reply.subList(1, reply.size()));
    }

    private static float[] floats(List<Object> values) {
        return Signals.of(values.size(), i -> (float) values.get(i));
    }

    private double after(String message, Parameter parameter) throws Exception {
        oscsend(control, message);
        return workspace.setup().mix().get(parameter);
    }

    private void oscsend(int port, String message) throws Exception {
        long before = remote.monitor().accepted();
        Call.run(Call.tool("oscsend", (Object[]) ("127.0.0.1 " + port + " " + message).split(" ")))
                .succeeded();
        Await.until(message + " was accepted", () -> remote.monitor().accepted() > before);
    }
}
