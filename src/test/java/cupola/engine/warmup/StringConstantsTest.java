package cupola.engine.warmup;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.device.choice.Devices;
import cupola.device.jack.JackClient;
import cupola.dsp.Ramp;
import cupola.engine.Engine;
import cupola.engine.source.SourceMixer;
import cupola.geometry.Point;
import cupola.layout.Calibration;
import cupola.mix.Mix;
import cupola.net.JitterBuffer;
import cupola.pan.Dbap;
import cupola.scene.TrajectoryCursor;
import cupola.stream.Page;
import cupola.sync.LtcDecoder;
import cupola.workspace.nodes.NetjuceNode;
import java.util.List;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.junit.jupiter.api.Test;

class StringConstantsTest {
    @Test
    void everyClassThatIsNamedInAStringExists() {
        for (String name : StringConstants.HIDDEN_JDK_CLASSES) {
            assertDoesNotThrow(() -> Class.forName(name, false, null), name);
        }
    }

    /** One class of each package in the list, so that a package cannot be renamed without the list. */
    @Test
    void theWalkReachesEveryAudioPackage() {
        StringConstants.intern(Engine.class, Devices.class, NetjuceNode.class);
        List<Class<?>> reached = List.of(
                SourceMixer.class,
                Ramp.class,
                Dbap.class,
                Mix.class,
                TrajectoryCursor.class,
                Point.class,
                Calibration.class,
                Page.class,
                JackClient.class,
                JitterBuffer.class,
                LtcDecoder.class,
                SpscAtomicArrayQueue.class);
        assertEquals(StringConstants.AUDIO_PACKAGES.size(), reached.size());
        for (int i = 0; i < reached.size(); i++) {
            String name = reached.get(i).getName();
            assertTrue(name.startsWith(StringConstants.AUDIO_PACKAGES.get(i)) && StringConstants.covers(name), name);
        }
    }
}
