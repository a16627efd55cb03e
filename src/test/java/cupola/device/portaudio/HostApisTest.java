package cupola.device.portaudio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostApisTest {
    @Test
    void asioComesFirstAndMmeLast() {
        assertEquals(
                List.of(HostApis.ASIO, HostApis.WASAPI, HostApis.DIRECT_SOUND, HostApis.MME),
                Stream.of(HostApis.MME, HostApis.DIRECT_SOUND, HostApis.WASAPI, HostApis.ASIO)
                        .sorted((one, other) -> HostApis.rank(one) - HostApis.rank(other))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "default (ALSA)|64|2|true",
                "pipewire (ALSA)|64|2|true",
                "default (ALSA)|8|8|false",
                "MADI (hw:1,0) (ALSA)|64|64|false",
                "dome (ALSA)|128|128|true"
            })
    void onlyChannelsThatLeadSomewhereAreBelieved(String name, int claimed, int believed, boolean alias) {
        assertEquals(believed, HostApis.believed(HostApis.ALSA, name, claimed));
        assertEquals(alias, HostApis.isAlias(HostApis.ALSA, name, claimed));
    }
}
