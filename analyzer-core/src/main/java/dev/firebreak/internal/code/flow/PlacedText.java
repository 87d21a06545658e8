package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text that knows where each of its characters is written. Two are equal if their characters are. */
public final class PlacedText {
    static final PlacedText EMPTY = new PlacedText(List.of());

    /** @param from where it starts in its literal's value; negative for what is computed or unknown */
    private record Piece(Site site, String text, int from) {
        Piece cut(int start, int end) {
            return new Piece(site, text.substring(start, end), from < 0 ? from : from + start);
        }
    }

    private final List<Piece> pieces;
    private final String text;

    private PlacedText(List<Piece> pieces) {
        this.pieces = pieces;
        StringBuilder joined = new StringBuilder();
        pieces.forEach(piece -> joined.append(piece.text()));
        this.text = joined.toString();
    }

    static PlacedText written(Site literal, String value) {
        return new PlacedText(List.of(new Piece(literal, value, 0)));
    }

    /** What an expression adds to a text, such as a number or a {@link Constants#HOLE}. */
    static PlacedText standingFor(Site expression, String value) {
        return new PlacedText(List.of(new Piece(expression, value, -1)));
    }

    static PlacedText joined(List<PlacedText> parts) {
        return new PlacedText(parts.stream()
                .flatMap(part -> part.pieces.stream())
                .filter(piece -> !piece.text().isEmpty())
                .toList());
    }

    PlacedText slice(int start, int end) {
        List<Piece> kept = new ArrayList<>();
        int at = 0;
        for (Piece piece : pieces) {
            int length = piece.text().length();
            if (at < end && at + length > start) {
                kept.add(piece.cut(Math.max(0, start - at), Math.min(length, end - at)));
            }
            at += length;
        }
        return new PlacedText(kept);
    }

    PlacedText strip() {
        int start = text.length() - text.stripLeading().length();
        return slice(start, Math.max(start, text.stripTrailing().length()));
    }

    /** Empty where the result would be longer than a constant may be. */
    Optional<PlacedText> replace(Pattern pattern, Function<MatchResult, PlacedText> replacement) {
        List<PlacedText> parts = new ArrayList<>();
        int at = 0;
        long length = text.length();
        for (Matcher match = pattern.matcher(text); match.find() && length <= Constants.MAX_TEXT; at = match.end()) {
            PlacedText instead = replacement.apply(match);
            parts.add(slice(at, match.start()));
            parts.add(instead);
            length += instead.text.length() - (match.end() - match.start());
        }
        parts.add(slice(at, text.length()));
        return length > Constants.MAX_TEXT ? Optional.empty() : Optional.of(joined(parts));
    }

    /** The literal or expression that gives a character; null past the end. */
    public @Nullable Site siteAt(int offset) {
        Piece piece = characterAt(offset);
        return piece == null ? null : piece.site();
    }

    /** Where some characters are written. Those that lie in another literal than the first are left out. */
    public @Nullable Span spanOf(int start, int end) {
        Piece first = characterAt(start);
        Piece last = characterAt(Math.max(start, end - 1));
        if (first == null || last == null) {
            return null;
        }
        if (first.from() < 0 || !(first.site().node() instanceof Literal literal)) {
            return first.site().node().span();
        }
        boolean isInOne = last.site().node() == literal && last.from() >= first.from();
        return literal.spanOf(first.from(), isInOne ? last.from() + 1 : Integer.MAX_VALUE);
    }

    private @Nullable Piece characterAt(int offset) {
        int at = offset;
        for (Piece piece : pieces) {
            if (at < piece.text().length()) {
                return piece.cut(at, at + 1);
            }
            at -= piece.text().length();
        }
        return null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlacedText placed && text.equals(placed.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
