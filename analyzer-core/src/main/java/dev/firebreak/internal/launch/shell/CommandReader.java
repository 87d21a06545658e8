package dev.firebreak.internal.launch.shell;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits a script into commands. It follows blocks only to know which assignments hold, and accepts any text. */
final class CommandReader {
    private static final int MAX_NESTING = 64;
    private static final Pattern ASSIGNMENT = Pattern.compile("([A-Za-z_]\\w*+)(\\[[^\\]\\n]*+])?(\\+?)=");
    private static final Pattern REDIRECTION = Pattern.compile("[0-9]*+(?:<<<|<<-?|&?>>?[&|]?|<[&>]?)[ \\t]*+");
    private static final Pattern STRAY_BACKSLASH = Pattern.compile("\\\\[ \\t]++(?=[\\r\\n#]|$)");
    private static final Set<String> DECLARING = Texts.wordSet("export readonly local declare typeset");
    private static final Set<String> OVERWRITING =
            Texts.wordSet("read for select unset getopts mapfile readarray let printf");

    private final SourceFile file;
    private final String text;
    private final Variables variables;
    private final List<ShellScript.Command> commands = new ArrayList<>();
    private final List<Span> comments = new ArrayList<>();
    private final List<String> hereEnds = new ArrayList<>();
    private int at;
    private int nesting;
    private int openCases;

    CommandReader(SourceFile file) {
        this.file = file;
        this.text = file.text();
        this.variables = new Variables(text);
    }

    ShellScript read() {
        readList(false);
        return new ShellScript(commands, comments);
    }

    private void readList(boolean isNested) {
        boolean isConditional = false;
        int casesOutside = openCases;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == ')' && isNested && openCases == casesOutside) {
                at++;
                return;
            } else if (c == '(') {
                at = subshell(at + 1);
            } else if (text.startsWith(";;", at)) {
                nextArm();
                at += 2;
            } else if (text.startsWith("&&", at) || text.startsWith("||", at)) {
                isConditional = true;
                at += 2;
            } else if (" \t\r\n;|)".indexOf(c) >= 0 || (c == '&' && !text.startsWith("&>", at))) {
                at++;
                if (c == '\n') {
                    skipHereDocuments();
                }
            } else {
                command(isConditional);
                isConditional = false;
            }
        }
    }

    private int subshell(int start) {
        if (nesting >= MAX_NESTING) {
            return start;
        }
        nesting++;
        variables.enter(false);
        at = start;
        readList(true);
        variables.leave();
        nesting--;
        return at;
    }

    private void nextArm() {
        variables.leave();
        variables.enter(false);
    }

    private void command(boolean isConditional) {
        List<Word> words = new ArrayList<>();
        Span stray = null;
        int start = at;
        int nameEnd = at;
        while (at < text.length()
                && "\r\n;|()".indexOf(text.charAt(at)) < 0
                && (text.charAt(at) != '&' || text.startsWith("&>", at))) {
            char c = text.charAt(at);
            Matcher backslash = c == '\\' ? matching(STRAY_BACKSLASH) : null;
            if (c == ' ' || c == '\t' || WordReader.continuation(text, at) > 0) {
                at += Math.max(1, WordReader.continuation(text, at));
            } else if (c == '#') {
                comment();
            } else if (backslash != null) {
                stray = new Span(file, at, backslash.end());
                at = backslash.end();
            } else if (!redirection()
                    && !((words.isEmpty() || DECLARING.contains(words.get(0).text())) && assignment(isConditional))) {
                boolean isFirst = words.isEmpty();
                start = isFirst ? at : start;
                words.addAll(word(true));
                nameEnd = isFirst ? at : nameEnd;
                if (words.size() == 1
                        && !words.get(0).isQuoted()
                        && keyword(words.get(0).text())) {
                    words.clear();
                } else if (words.size() == 3
                        && words.get(0).text().equals("function")
                        && keyword(words.get(2).text())) {
                    words.clear();
                }
            }
        }
        if (!words.isEmpty()) {
            if (OVERWRITING.contains(words.get(0).text())) {
                words.forEach(name -> variables.forget(name.text()));
            }
            commands.add(new ShellScript.Command(words, new Span(file, start, nameEnd), stray));
        }
    }

    private boolean keyword(String word) {
        switch (word) {
            case "if" -> variables.enter(false);
            case "then", "elif", "else" -> nextArm();
            case "do", "{" -> variables.enter(true);
            case "fi", "done", "}" -> variables.leave();
            case "case" -> {
                openCases++;
                variables.enter(false);
            }
            case "esac" -> {
                openCases = Math.max(0, openCases - 1);
                variables.leave();
            }
            default -> {
                return List.of("while", "until", "!").contains(word);
            }
        }
        return true;
    }

    private void comment() {
        int start = at;
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
            at++;
        }
        comments.add(new Span(file, start, at));
    }

    private List<Word> word(boolean splits) {
        WordReader reader = new WordReader(file, at, splits, variables, this::subshell);
        List<Word> words = reader.read();
        at = reader.end();
        return words;
    }

    private @Nullable Matcher matching(Pattern pattern) {
        Matcher match = pattern.matcher(text).region(at, text.length());
        return match.lookingAt() ? match : null;
    }

    private boolean redirection() {
        Matcher match = matching(REDIRECTION);
        if (match == null) {
            return false;
        }
        at = match.end();
        List<Word> target = word(false);
        if (match.group().contains("<<") && !match.group().contains("<<<") && !target.isEmpty()) {
            hereEnds.add(target.get(0).text());
        }
        return true;
    }

    private void skipHereDocuments() {
        while (!hereEnds.isEmpty() && at < text.length()) {
            int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at) + 1;
            if (text.substring(at, end).strip().equals(hereEnds.get(0))) {
                hereEnds.remove(0);
            }
            at = end;
        }
    }

    private boolean assignment(boolean isConditional) {
        Matcher match = matching(ASSIGNMENT);
        if (match == null) {
            return false;
        }
        at = match.end();
        String name = match.group(1);
        List<Word> before = match.group(3).isEmpty() ? List.of() : variables.get(name);
        boolean isArray = text.startsWith("(", at);
        List<Word> value = isArray ? elements() : word(false);
        // `NAME=<your class>` is left for the reader to fill in.
        if (before == null || isConditional || match.group(2) != null || text.startsWith("<", at)) {
            variables.forget(name);
        } else if (isArray) {
            variables.set(name, Stream.concat(before.stream(), value.stream()).toList());
        } else {
            Word joined = new Word(file, match.end());
            for (Word part : Stream.concat(before.stream(), value.stream()).toList()) {
                IntStream.range(0, part.length()).forEach(index -> joined.add(part, index));
            }
            variables.set(name, List.of(joined));
        }
        return true;
    }

    private List<Word> elements() {
        List<Word> elements = new ArrayList<>();
        at++;
        while (at < text.length() && text.charAt(at) != ')') {
            if (text.charAt(at) == '#') {
                comment();
            } else if (" \t\r\n;&|(<>".indexOf(text.charAt(at)) >= 0) {
                at++;
            } else {
                elements.addAll(word(true));
            }
        }
        at = Math.min(text.length(), at + 1);
        return elements;
    }
}
