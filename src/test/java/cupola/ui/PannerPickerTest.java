package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.ui.kit.Controls;
import cupola.workspace.room.Room;
import cupola.workspace.setup.PlayCommandLine;
import cupola.workspace.setup.RemoteSettings;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PannerPickerTest extends WindowFixture {
    @Test
    void theWindowStartsOnAutoSaysWhatItChoseAndOffersItWhereTheStandardDoesNotReach() throws IOException {
        awaitText("Night Garden");
        awaitText("Auto chose local DBAP");
        assertTrue(PlayCommandLine.words(setup(), null, RemoteSettings.DEFAULT).contains("--spatializer=auto"));

        workspace.set(Parameter.SPATIALIZER, Spatializer.BS2127.ordinal());
        awaitText("Local DBAP plays instead");
        click("#use-auto");
        assertEquals(Spatializer.AUTO, setup().mix().spatializer());

        AdmBuilder adm = new AdmBuilder().object("Voice", AdmFixture.FRONT);
        drop(Fixtures.adm(folder.resolve("Master.wav"), adm.xml(), adm.chna()));
        Await.until("the master is open", () -> setup().scene().name().equals("Master"));
        Room room = Fixtures.room("7.1.4");
        workspace.change(now -> now.with(room));
        awaitText("Auto chose bs2127");
        assertFalse(onFx(() -> Controls.isShowing(robot.lookup("#focus").query())));
    }
}
