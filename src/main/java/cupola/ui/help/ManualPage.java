package cupola.ui.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * One page of the manual, which is shipped inside the program as the Markdown that the repository has.
 *
 * @param path its path from the repository's root, such as {@code docs/room.md}
 */
record ManualPage(String path, Node document) {
    static final String CONTENTS = "README.md";

    private static final Parser PARSER =
            Parser.builder().extensions(List.of(TablesExtension.create())).build();

    /** A heading, with the address that leads to it. */
    record Topic(String title, String address) {
        @Override
        public String toString() {
            return title;
        }
    }

    /** Returns a file of the manual, or null if there is none at that path. */
    static @Nullable URL file(String path) {
        return ManualPage.class.getResource("/cupola/manual/" + path);
    }

    /** Reads a page, or returns null if there is none at that path. A file that is not Markdown is shown as it is. */
    static @Nullable ManualPage read(String path) {
        URL file = file(path);
        if (file == null) {
            return null;
        }
        try (InputStream in = file.openStream()) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return new ManualPage(path, PARSER.parse(path.endsWith(".md") ? text : "~~~~\n" + text));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Returns the headings of all the pages that the contents lead to. */
    static List<Topic> topics() {
        ManualPage contents = Objects.requireNonNull(read(CONTENTS));
        return within(contents.document())
                .flatMap(node ->
                        node instanceof Link link ? Stream.of(contents.resolve(link.getDestination())) : Stream.empty())
                .map(address -> address.replaceFirst("#.*", ""))
                .distinct()
                .flatMap(path -> Stream.ofNullable(read(path)))
                .flatMap(ManualPage::ownTopics)
                .toList();
    }

    /** Returns the address of a link on this page, from the repository's root. A link to the web is left as it is. */
    String resolve(String link) {
        return link.startsWith("#")
                ? path + link
                : URI.create(path).resolve(link).toString();
    }

    static Stream<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext);
    }

    /** Returns a node and all that is inside it, in the order of the text. */
    static Stream<Node> within(Node node) {
        return Stream.concat(Stream.of(node), children(node).flatMap(ManualPage::within));
    }

    /** Returns the name by which links lead to a heading, as GitHub makes it. */
    static String anchor(Heading heading) {
        return text(heading)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }

    private static String text(Node node) {
        return within(node)
                .map(part -> switch (part) {
                    case org.commonmark.node.Text words -> words.getLiteral();
                    case org.commonmark.node.Code code -> code.getLiteral();
                    default -> "";
                })
                .collect(Collectors.joining());
    }

    private Stream<Topic> ownTopics() {
        List<Heading> headings = children(document)
                .filter(Heading.class::isInstance)
                .map(Heading.class::cast)
                .toList();
        return headings.stream()
                .map(heading -> new Topic(
                        heading.getLevel() == 1 ? text(heading) : text(headings.getFirst()) + " › " + text(heading),
                        path + "#" + anchor(heading)));
    }
}
