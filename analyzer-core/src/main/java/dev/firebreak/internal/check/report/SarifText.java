package dev.firebreak.internal.check.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/** The escapes that SARIF asks for in messages and in paths. */
final class SarifText {
    private SarifText() {}

    /** Braces would be read as placeholders, and {@code [a](b)} as a link. */
    static String escape(String text) {
        String braced = text.replace("{", "{{").replace("}", "}}");
        return braced.contains("](")
                ? braced.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]")
                : braced;
    }

    static String unescape(String text) {
        String plain = text.contains("\\](")
                ? text.replace("\\[", "[").replace("\\]", "]").replace("\\\\", "\\")
                : text;
        return plain.replace("{{", "{").replace("}}", "}");
    }

    static String uri(String path) {
        return URLEncoder.encode(path, UTF_8).replace("%2F", "/").replace("+", "%20");
    }

    static String path(String uri) {
        return URLDecoder.decode(uri.replace("+", "%2B"), UTF_8);
    }
}
