package dev.firebreak.internal.spark.query;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.PlacedText;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a part of a query is written: at a node of the code, or inside a text. Each is equal only to itself. */
public final class Position {
    private final Site site;
    private final @Nullable PlacedText text;
    private final int start;
    private final int end;

    private Position(Site site, @Nullable PlacedText text, int start, int end) {
        this.site = site;
        this.text = text;
        this.start = start;
        this.end = end;
    }

    public static Position of(Site code) {
        return new Position(code, null, 0, 0);
    }

    /** @param taker the call that is given the text */
    public static Position inText(Site taker, PlacedText text, int start, int end) {
        return new Position(taker, text, start, end);
    }

    /** The node itself, or the call that is given the text. */
    public Site site() {
        return site;
    }

    public boolean isInText() {
        return text != null;
    }

    public Span span() {
        Span written = text == null ? null : text.spanOf(start, end);
        return written != null ? written : site.node().focus();
    }

    /** The characters that it covers in a text; empty for a node. */
    public String written() {
        return text == null ? "" : text.toString().substring(start, end);
    }

    /** The expressions that give the unknown parts of those characters, in order. */
    public List<Site> holes() {
        List<Site> found = new ArrayList<>();
        String written = written();
        for (int i = written.indexOf(Constants.HOLE); i >= 0; i = written.indexOf(Constants.HOLE, i + 1)) {
            Site hole = text == null ? null : text.siteAt(start + i);
            if (hole != null) {
                found.add(hole);
            }
        }
        return found;
    }

    /** Some of those characters, counted from the first. */
    public Position part(int from, int to) {
        return text == null ? this : new Position(site, text, start + from, start + to);
    }
}
