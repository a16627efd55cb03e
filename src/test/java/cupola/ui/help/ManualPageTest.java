package cupola.ui.help;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualPageTest {
    @Test
    void everyLinkAndPictureInTheShippedManualLeadsSomewhere() {
        Set<String> topics =
                ManualPage.topics().stream().map(ManualPage.Topic::address).collect(Collectors.toSet());
        Set<String> pages =
                topics.stream().map(address -> address.split("#")[0]).collect(Collectors.toSet());
        assertTrue(pages.size() > 15);
        List<String> broken = Stream.concat(Stream.of(ManualPage.CONTENTS), pages.stream())
                .map(ManualPage::read)
                .flatMap(page -> ManualPage.within(page.document())
                        .map(node -> switch (node) {
                            case org.commonmark.node.Link link -> link.getDestination();
                            case org.commonmark.node.Image picture -> picture.getDestination();
                            default -> "https://example.org";
                        })
                        .map(page::resolve))
                .filter(address -> !address.startsWith("http"))
                .filter(address -> address.contains("#") ? !topics.contains(address) : ManualPage.file(address) == null)
                .toList();
        assertEquals(List.of(), broken);
    }
}
