package dev.firebreak.internal.launch.builds;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** An XML element that knows its place. */
final class Xml {
    private static final Xml ABSENT = new Xml("", null);

    private final String name;
    private final @Nullable Span place;
    private final StringBuilder text = new StringBuilder();
    private final List<Xml> children = new ArrayList<>();

    private Xml(String name, @Nullable Span place) {
        this.name = name;
        this.place = place;
    }

    /** External entities and DTDs are never read. */
    static Xml parse(SourceFile file, List<Span> comments) throws SAXException {
        Handler handler = new Handler(file, comments);
        try {
            javax.xml.parsers.SAXParserFactory factory = javax.xml.parsers.SAXParserFactory.newDefaultInstance();
            factory.setFeature(javax.xml.XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            javax.xml.parsers.SAXParser parser = factory.newSAXParser();
            parser.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
            // The parser miscounts columns after a lone CR.
            parser.parse(
                    new InputSource(
                            new StringReader(file.text().replace("\r\n", "\n").replace('\r', '\n'))),
                    handler);
        } catch (javax.xml.parsers.ParserConfigurationException | IOException e) {
            throw new SAXException(e);
        }
        return handler.open.element().children.get(0);
    }

    private static final class Handler extends DefaultHandler2 {
        private final SourceFile file;
        private final List<Span> comments;
        private final Deque<Xml> open = new ArrayDeque<>(List.of(new Xml("", null)));
        private @Nullable Locator locator;

        Handler(SourceFile file, List<Span> comments) {
            this.file = file;
            this.comments = comments;
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        private int offset() {
            return file.offsetOf(
                    Math.max(1, requireNonNull(locator).getLineNumber()), Math.max(1, locator.getColumnNumber()));
        }

        @Override
        public void startElement(String uri, String local, String tag, Attributes attributes) {
            int start = offset();
            Xml element = new Xml(
                    tag, new Span(file, start, Math.max(start, file.text().indexOf('<', start))));
            open.element().children.add(element);
            open.push(element);
        }

        @Override
        public void endElement(String uri, String local, String tag) {
            open.pop();
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            open.element().text.append(characters, start, length);
        }

        @Override
        public void comment(char[] characters, int start, int length) {
            comments.add(new Span(file, Math.max(0, file.text().lastIndexOf("<!--", offset() - 1)), offset()));
        }
    }

    String name() {
        return name;
    }

    /** Of its text. */
    Span place() {
        return requireNonNull(place);
    }

    boolean exists() {
        return this != ABSENT;
    }

    String text() {
        return text.toString().strip();
    }

    List<Xml> children() {
        return children;
    }

    /** The first at a path of names; an empty element where there is none. */
    Xml at(String... path) {
        Xml found = this;
        for (String step : path) {
            found = found.children.stream()
                    .filter(child -> child.name.equals(step))
                    .findFirst()
                    .orElse(ABSENT);
        }
        return found;
    }

    /** All of that name, at any depth. */
    List<Xml> all(String wanted) {
        List<Xml> below = new ArrayList<>(children);
        for (int i = 0; i < below.size(); i++) {
            below.addAll(below.get(i).children);
        }
        return below.stream().filter(element -> element.name.equals(wanted)).toList();
    }
}
