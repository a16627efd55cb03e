package cupola.format.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import cupola.fixture.Fixtures;
import cupola.geometry.Vec3;
import cupola.layout.Calibration;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import cupola.workspace.room.Room;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A table of speakers, as people type it. */
class SpeakerListTest {
    @TempDir
    Path folder;

    /** Each has a speaker on output 1 at 2.5 m, 36.9° to the left, and its mirror image on output 2. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "speaker,azi,elev,dist\n1,36.87,0,2.5\n2,-36.87,0,2.5\n",
                "Speakers, by azimuth\r\n\r\nNr.;Azimuth (°);Elevation (°);Distance [m]\r\n1;36,87°;0;2,5 m\r\n;;;\r\n"
                        + "2;\u221236,87°;0;2,5 m",
                "OUTPUT\tX\tY\tZ\n2\t1.5\t2\t0\n1\t-1.5\t2\t0",
                "id;x;y\n-;cm;[mm]\n1;-150;2000\n2;150;2000",
                "# x y z\n  -1.5  2  0\n   1.5  2  0",
                "#,Name,x_mm,y (cm)\n1,\"Left, front\",-1500,200\n2,Right,1500,200",
                "ch,\"azimuth (deg, clockwise)\",radius\n0,323.13,250cm\nUpper ring\n1,36.87,250cm",
                "name|az [rad]|el|r\nL|0.6435|0|2.5\nR|-0.6435|0|2.5"
            })
    void everySpellingGivesTheSameRoom(String text) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
            Layout layout = Fixtures.room(Files.writeString(folder.resolve("hall.txt"), text, charset))
                    .layout();
            assertEquals(2, layout.speakers().size());
            for (Speaker speaker : layout.speakers()) {
                Vec3 wanted = new Vec3(-1.5 + 3 * speaker.channel(), 2, 0);
                assertEquals(0, speaker.position().minus(wanted).length(), 1e-3);
            }
        }
    }

    @Test
    void subwoofersCalibrationAndGuessesAreTaken() throws IOException {
        Room room = room("output,az,el,r,gain (dB),delay_ms,type,amp\n1,30,10,2,-3,4.5,main,A\n9,,,,,,Sub,B");
        assertEquals(8, room.layout().subwoofers().getFirst().channel());
        assertEquals(
                Calibration.NONE.withGainAndDelay(-3, 4.5), room.calibration().getFirst());
        assertEquals(List.of("layout-column", "layout-conventions-assumed"), Fixtures.codes(room.warnings()));
        assertEquals(-30, room.mirrored().layout().bus(0).position().azimuth(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        az,el,r/30,0,2,5        | line 2: the row has more cells
        az,el,r/30,0,2/40,100,2 | line 3: the elevation is beyond
        az,el,r/left,0,2        | line 2: "az" must be a number
        az,el,r/30,0,           | line 2: "r" is missing
        az,el,r/0.52,0,2        | may be radians
        x,y,z/-1500,2000,0      | lengths are metres
        30,0,2/-30,0,2          | no header row
        """)
    void whatIsUnclearIsRefusedWithItsCause(String rows, String cause) {
        Fixtures.assertSays(
                cause,
                assertThrows(BadInputException.class, () -> room(rows.replace('/', '\n')))
                        .getMessage());
    }

    @Test
    void anOutputThatAnOldSpatGrisSetupUsesTwiceIsReported() throws IOException {
        String speaker = "<Speaker OutputPatch='1' Azimuth='0' Zenith='0'/>";
        Fixtures.assertWarns(
                "layout-output-repeated",
                room("<SpeakerSetup><Ring>" + speaker + speaker + "</Ring></SpeakerSetup>")
                        .warnings());
    }

    private Room room(String text) throws IOException {
        return Fixtures.room(Files.writeString(folder.resolve("hall.csv"), text));
    }
}
