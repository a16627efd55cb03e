package cupola.net;

import cupola.report.BadInputException;
import cupola.report.Words;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses the IPv4 socket addresses that users type. A host name is looked up, which can block. */
public final class Addresses {
    private static final Pattern TARGET = Pattern.compile("([^:\\s]+)(?::(\\d{1,5}))?");

    private Addresses() {}

    /**
     * Parses {@code HOST} or {@code HOST:PORT}, using {@code usualPort} if the text has none. The port must be from 2
     * to 65534, since netjuce also uses the ports next to it.
     */
    public static InetSocketAddress of(String text, int usualPort) throws BadInputException {
        Matcher parts = TARGET.matcher(text.strip());
        int port = 0;
        if (parts.matches()) {
            port = parts.group(2) == null ? usualPort : Integer.parseInt(parts.group(2));
        }
        if (port < 2 || port > 65_534) {
            throw new BadInputException(Words.quote(text), "write it as HOST:PORT, with a port from 2 to 65534");
        }
        try {
            return new InetSocketAddress(
                    Stream.of(InetAddress.getAllByName(parts.group(1)))
                            .filter(Inet4Address.class::isInstance)
                            .findFirst()
                            .orElseThrow(UnknownHostException::new),
                    port);
        } catch (UnknownHostException unknown) {
            throw new BadInputException(parts.group(1), "no IPv4 host has this name");
        }
    }
}
