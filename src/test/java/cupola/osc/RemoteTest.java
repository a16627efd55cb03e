package cupola.osc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.OscClient;
import cupola.mix.ChannelStrip;
import cupola.mix.Decibels;
import cupola.mix.Group;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.workspace.Workspace;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.tap.MeterFeed;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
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
        Await.until(
                "it has loaded",
                () -> workspace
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

    @Test
    void aBundleOfPatternsIsTakenWhole() throws IOException {
        byte[] inner = OscClient.message("/adm/obj/[2-3]/gain", 0.5f);
        client.send(
                adm,
                ByteBuffer.allocate(20 + inner.length)
                        .put("#bundle\0".getBytes(StandardCharsets.US_ASCII))
                        .putLong(1)
                        .putInt(inner.length)
                        .put(inner)
                        .array());
        Await.until("it arrives", () -> remote.monitor().accepted() == 1);
        assertEquals(
                List.of(1.0, 0.5, 0.5),
                IntStream.range(0, 3)
                        .mapToObj(i -> workspace
                                .setup()
                                .mix()
                                .strip(i)
                                .remoteOverride()
                                .gain())
                        .toList());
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
