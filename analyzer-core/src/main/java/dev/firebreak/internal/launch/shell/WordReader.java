package dev.firebreak.internal.launch.shell;

import dev.firebreak.internal.code.source.SourceFile;
import java.util.ArrayList;
import java.util.List;

/** Reads one written word, which expansion can turn into none or several. */
final class WordReader {
    private static final int LONGEST_WORD = 1 << 16;
    private static final int MOST_WORDS = 4096;

    private final SourceFile file;
    private final String text;
    private final Variables variables;
    private final java.util.function.IntUnaryOperator substitution;
    private final List<Word> done = new ArrayList<>();
    private final boolean splits;
    private Word word;
    private int at;

    /**
     * @param splits false in an assignment, where blanks in a variable's value stay
     * @param substitution reads the commands of a {@code $(...)} from an offset, and gives the offset after it
     */
    WordReader(
            SourceFile file,
            int start,
            boolean splits,
            Variables variables,
            java.util.function.IntUnaryOperator substitution) {
        this.file = file;
        this.text = file.text();
        this.variables = variables;
        this.substitution = substitution;
        this.splits = splits;
        this.word = new Word(file, start);
        this.at = start;
    }

    int end() {
        return Math.min(at, text.length());
    }

    /** The length of a backslash and line end at an offset, or 0. */
    static int continuation(String text, int offset) {
        return text.startsWith("\\\r\n", offset)
                ? 3
                : text.startsWith("\\\n", offset) || text.startsWith("\\\r", offset) ? 2 : 0;
    }

    List<Word> read() {
        while (at < text.length() && " \t\r\n;&|()<>".indexOf(text.charAt(at)) < 0) {
            if (text.charAt(at) == '\'') {
                singleQuoted();
            } else if (text.charAt(at) == '"') {
                doubleQuoted();
            } else {
                character(false);
            }
        }
        finish();
        return done;
    }

    private void finish() {
        if (word.length() > 0 || word.isQuoted()) {
            done.add(word);
        }
        word = new Word(file, end());
    }

    private void singleQuoted() {
        word.markQuoted();
        for (at++; at < text.length() && text.charAt(at) != '\''; at++) {
            word.add(text.charAt(at), at);
        }
        at++;
    }

    private void doubleQuoted() {
        // An empty array in quotes gives no word.
        if (!text.startsWith("\"${", at)) {
            word.markQuoted();
        }
        at++;
        while (at < text.length() && text.charAt(at) != '"') {
            character(true);
        }
        at++;
    }

    private void character(boolean isQuoted) {
        char c = text.charAt(at);
        if (continuation(text, at) > 0) {
            at += continuation(text, at);
        } else if (c == '\\' && at + 1 < text.length() && (!isQuoted || "$`\"\\".indexOf(text.charAt(at + 1)) >= 0)) {
            word.add(text.charAt(at + 1), at + 1);
            at += 2;
        } else if (c == '`') {
            int close = text.indexOf('`', at + 1);
            unknown(close < 0 ? text.length() : close + 1, !isQuoted);
        } else if (c == '$' && at + 1 < text.length()) {
            dollar(isQuoted);
        } else if (text.startsWith("{{", at) && text.indexOf("}}", at) > 0) {
            // A template's field, which another tool fills in.
            unknown(text.indexOf("}}", at) + 2, !isQuoted);
        } else {
            word.add(c, at++);
        }
    }

    private void dollar(boolean isQuoted) {
        char next = text.charAt(at + 1);
        int end = at + 1;
        if (text.startsWith("$((", at)) {
            unknown(closing(at + 1, '(', ')'), false);
        } else if (next == '(') {
            unknown(substitution.applyAsInt(at + 2), !isQuoted);
        } else if (next == '{') {
            end = closing(at + 1, '{', '}');
            expand(text.substring(at + 2, Math.max(at + 2, end - 1)), end, isQuoted);
        } else if (next == '_' || Character.isLetter(next)) {
            while (end < text.length() && (text.charAt(end) == '_' || Character.isLetterOrDigit(text.charAt(end)))) {
                end++;
            }
            expand(text.substring(at + 1, end), end, isQuoted);
        } else if (Character.isDigit(next) || "@*#?$!-".indexOf(next) >= 0) {
            unknown(at + 2, !isQuoted || next == '@');
        } else if (next == '\'' && !isQuoted) {
            for (end = at + 2; end < text.length() && text.charAt(end) != '\''; end++) {
                end += text.charAt(end) == '\\' ? 1 : 0;
            }
            unknown(end + 1, false);
        } else {
            word.add('$', at++);
        }
    }

    private int closing(int opening, char open, char close) {
        int depth = 0;
        for (int i = opening; i < text.length(); i++) {
            depth += text.charAt(i) == open ? 1 : text.charAt(i) == close ? -1 : 0;
            if (depth == 0) {
                return i + 1;
            }
        }
        return text.length();
    }

    private void expand(String reference, int end, boolean isQuoted) {
        boolean isWholeArray = reference.endsWith("[@]") || reference.endsWith("[*]");
        List<Word> value = variables.get(isWholeArray ? reference.substring(0, reference.length() - 3) : reference);
        if (value == null
                || (!isWholeArray && value.size() != 1)
                || (isQuoted && reference.endsWith("[*]"))
                || done.size() + value.size() > MOST_WORDS
                || word.length() + value.stream().mapToLong(Word::length).sum() > LONGEST_WORD) {
            unknown(end, !isQuoted || reference.contains("[@]"));
            return;
        }
        at = end;
        if (isQuoted && !isWholeArray) {
            word.markQuoted();
        }
        for (int i = 0; i < value.size(); i++) {
            if (i > 0) {
                finish();
            }
            insert(value.get(i), splits && !isQuoted);
        }
    }

    private void insert(Word value, boolean atBlanks) {
        String content = value.text();
        for (int i = 0; i < content.length(); i++) {
            if (atBlanks && Character.isWhitespace(content.charAt(i))) {
                finish();
            } else {
                word.add(value, i);
                if (content.charAt(i) == Word.HOLE && (atBlanks || value.maySplit())) {
                    word.markSplitting();
                }
            }
        }
    }

    private void unknown(int end, boolean maySplit) {
        word.add(Word.HOLE, at);
        if (maySplit && splits) {
            word.markSplitting();
        }
        at = end;
    }
}
