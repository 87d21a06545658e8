package dev.firebreak.internal.server;

import dev.firebreak.internal.check.engine.Selection;
import dev.firebreak.internal.check.report.Place;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/**
 * One version of a text that the editor holds. The protocol counts from 0, and in UTF-16 units as Java does.
 *
 * @param uri as the editor spells it
 */
record Document(String uri, Path path, int version, SourceFile text) {
    static Optional<Document> opened(String uri, int version, String text) {
        return pathOf(uri).map(path -> new Document(uri, path, version, source(path, text)));
    }

    private static SourceFile source(Path path, String text) {
        return new SourceFile(String.valueOf(path.getFileName()), Language.OTHER, text);
    }

    /** As a check names it: with the links among its folders resolved. Empty for what is no file. */
    static Optional<Path> pathOf(String uri) {
        try {
            // Some editors leave spaces and brackets as they are.
            URI parsed = URI.create(uri.replace(" ", "%20").replace("[", "%5B").replace("]", "%5D"));
            if (!"file".equalsIgnoreCase(parsed.getScheme())) {
                return Optional.empty();
            }
            Path given = Path.of(URI.create(parsed.toASCIIString())).normalize();
            return Optional.of(Files.isDirectory(given) ? given.toRealPath() : Selection.inRealFolder(given));
        } catch (IllegalArgumentException | IOException noPath) {
            return Optional.empty();
        }
    }

    Document edited(int newVersion, List<TextDocumentContentChangeEvent> changes) {
        Document now = new Document(uri, path, newVersion, text);
        for (TextDocumentContentChangeEvent change : changes) {
            now = new Document(uri, path, newVersion, source(path, now.textAfter(change)));
        }
        return now;
    }

    private String textAfter(TextDocumentContentChangeEvent change) {
        if (change.getRange() == null) {
            return change.getText();
        }
        int start = offsetOf(change.getRange().getStart());
        int end = Math.max(start, offsetOf(change.getRange().getEnd()));
        return text.text().substring(0, start) + change.getText() + text.text().substring(end);
    }

    /** A place past the end of its line, or of the text, means that end. */
    int offsetOf(Position position) {
        int line = Math.max(0, position.getLine()) + 1;
        if (line < 1 || line > text.lineCount()) {
            return text.text().length();
        }
        return text.offsetOf(
                line,
                Math.max(0, Math.min(position.getCharacter(), text.line(line).length())) + 1);
    }

    Range rangeOf(int start, int end) {
        return new Range(positionOf(start), positionOf(end));
    }

    private Position positionOf(int offset) {
        return new Position(text.lineOf(offset) - 1, text.columnOf(offset) - 1);
    }

    static Range rangeOf(Place place) {
        return new Range(
                new Position(place.line() - 1, place.column() - 1),
                new Position(place.endLine() - 1, place.endColumn() - 1));
    }
}
