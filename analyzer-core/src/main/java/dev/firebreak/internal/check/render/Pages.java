package dev.firebreak.internal.check.render;

import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Turns a rule's page into HTML. */
public final class Pages {
    private Pages() {}

    /** Without the title. HTML in the page stays text, since a stored report or a plugin may have written it. */
    public static String html(String page) {
        return HtmlRenderer.builder()
                .escapeHtml(true)
                .sanitizeUrls(true)
                .build()
                .render(Parser.builder()
                        .build()
                        .parse(page.startsWith("# ") ? page.substring(page.indexOf('\n') + 1) : page));
    }
}
