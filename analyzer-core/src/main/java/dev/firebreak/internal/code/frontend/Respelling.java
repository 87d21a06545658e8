package dev.firebreak.internal.code.frontend;

import com.github.javaparser.GeneratedJavaParserConstants;
import com.github.javaparser.GeneratedJavaParserTokenManager;
import com.github.javaparser.Providers;
import com.github.javaparser.SimpleCharStream;
import com.github.javaparser.Token;
import com.github.javaparser.TokenMgrException;
import dev.firebreak.internal.code.frontend.EditedText.Edit;
import dev.firebreak.internal.code.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the valid Java that JavaParser refuses in a way that it takes. */
final class Respelling {
    /** The class put round each enum, as JavaParser takes a class in a method but no enum. */
    static final String ENUM_HOLDER = "$EnumHolder$";

    /** A doubled backslash is matched too, as its second half starts no escape. */
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:\\\\|u+(\\p{XDigit}{4}))");

    private static final Map<String, String> BOXES = Map.of(
            "boolean", "Boolean",
            "byte", "Byte",
            "char", "Character",
            "short", "Short",
            "int", "Integer",
            "long", "Long",
            "float", "Float",
            "double", "Double");
    private static final Set<String> BEFORE_STATEMENT = Set.of("{", "}", ";", ":", "");
    private static final Set<String> OPENING = Set.of("(", "{", "[");
    private static final Set<String> CLOSING = Set.of(")", "}", "]");

    private final EditedText text;
    private final List<Token> tokens = new ArrayList<>();
    private final List<Edit> edits = new ArrayList<>();

    private Respelling(EditedText text) {
        this.text = text;
    }

    static JavaText of(SourceFile file) {
        EditedText plain = new EditedText(file).with(unicodeEscapes(file.text()));
        try {
            return plain.with(new Respelling(plain).edits());
        } catch (TokenMgrException notJava) {
            // The parser meets the same character, and names it.
            return plain;
        }
    }

    private static List<Edit> unicodeEscapes(String text) {
        List<Edit> found = new ArrayList<>();
        Matcher escape = ESCAPE.matcher(text);
        while (escape.find()) {
            if (escape.group(1) != null) {
                found.add(new Edit(
                        escape.start(), escape.end(), Character.toString(Integer.parseInt(escape.group(1), 16))));
            }
        }
        return found;
    }

    private List<Edit> edits() {
        GeneratedJavaParserTokenManager lexer =
                new GeneratedJavaParserTokenManager(new SimpleCharStream(Providers.provider(text.text())));
        lexer.setStoreTokens(false);
        for (Token token = lexer.getNextToken();
                token.kind != GeneratedJavaParserConstants.EOF;
                token = lexer.getNextToken()) {
            tokens.add(token);
        }
        for (int at = 0; at < tokens.size(); at++) {
            switch (word(at)) {
                case "enum" -> holdEnum(at);
                case "case" -> closeLabel(at);
                case "instanceof" -> boxPrimitive(at + 1);
                case "non-sealed" -> splitSubtraction(at);
                default -> {}
            }
        }
        return edits;
    }

    private void holdEnum(int keyword) {
        if (!isWord(keyword + 1)) {
            return;
        }
        int first = keyword;
        while (!BEFORE_STATEMENT.contains(word(first - 1))) {
            first = word(first - 1).equals(")") ? partner(first - 1, -1) : first - 1;
        }
        int body = keyword;
        while (body < tokens.size() && !word(body).equals("{")) {
            body = next(body);
        }
        int last = partner(body, 1);
        if (first >= 0 && last < tokens.size()) {
            insert(start(first), "class " + ENUM_HOLDER + "{");
            insert(end(last), "}");
        }
    }

    /** Where a label or its guard ends in {@code ?:}, the last operand and the arrow would be read as a lambda. */
    private void closeLabel(int keyword) {
        int first = keyword + 1;
        int openChoices = 0;
        boolean hasChoice = false;
        boolean isInGuard = false;
        int at = first;
        for (; !word(at).equals("->"); at = next(at)) {
            if (word(at).equals("?") && !List.of("<", ",").contains(word(at - 1))) {
                openChoices++;
                hasChoice = true;
            } else if (word(at).equals(":") && openChoices > 0) {
                openChoices--;
            } else if (BEFORE_STATEMENT.contains(word(at))) {
                return;
            } else if (!isInGuard && (word(at).equals(",") || startsGuard(at))) {
                isInGuard = startsGuard(at);
                first = at + 1;
            }
        }
        if (hasChoice && first < at) {
            insert(start(first), "(");
            insert(end(at - 1), ")");
        }
    }

    /** A pattern's variable may be called {@code when} too. */
    private boolean startsGuard(int at) {
        return word(at).equals("when") && !word(at + 1).equals("when");
    }

    private void boxPrimitive(int first) {
        int type = word(first).equals("final") ? first + 1 : first;
        String box = BOXES.get(word(type));
        if (box != null && !word(type + 1).equals("[")) {
            edits.add(new Edit(start(type), end(type), box));
        }
    }

    private void splitSubtraction(int at) {
        if (!isWord(at + 1) && !word(at + 1).equals("@")) {
            insert(start(at) + "non".length(), " ");
        }
    }

    /** The token after this one, or after the brackets that it opens. */
    private int next(int at) {
        return (OPENING.contains(word(at)) ? partner(at, 1) : at) + 1;
    }

    /** The bracket that matches this one; outside the tokens if there is none. */
    private int partner(int bracket, int direction) {
        int depth = 0;
        int at = bracket;
        for (; at >= 0 && at < tokens.size(); at += direction) {
            depth += OPENING.contains(word(at)) ? 1 : 0;
            depth -= CLOSING.contains(word(at)) ? 1 : 0;
            if (depth == 0) {
                break;
            }
        }
        return at;
    }

    private String word(int at) {
        return at >= 0 && at < tokens.size() ? tokens.get(at).image : "";
    }

    private boolean isWord(int at) {
        return !word(at).isEmpty() && Character.isJavaIdentifierStart(word(at).codePointAt(0));
    }

    private int start(int at) {
        return text.offsetOf(tokens.get(at).beginLine, tokens.get(at).beginColumn);
    }

    private int end(int at) {
        return start(at) + word(at).length();
    }

    private void insert(int offset, String added) {
        edits.add(new Edit(offset, offset, added));
    }
}
