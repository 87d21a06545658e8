package dev.firebreak.internal.code.frontend;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Framework;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Stream;
import scala.meta.Dialect;
import scala.meta.Source;
import scala.meta.dialects.package$;
import scala.meta.inputs.Input;
import scala.meta.parsers.Parse$;
import scala.meta.parsers.Parsed;
import scala.meta.tokens.Token;
import scala.meta.tokens.Tokens;

/** Runs Scalameta on a file, in the first dialect that accepts it. */
final class ScalaFrontEnd {
    private static final List<Dialect> DIALECTS = Stream.of(
                    package$.MODULE$.Scala213Source3(), package$.MODULE$.Scala3(), package$.MODULE$.Scala211())
            .map(dialect -> dialect.withAllowToplevelTerms(true))
            .toList();

    private static final Set<String> SHELL_COMMANDS = Texts.wordSet(":paste :load :require :silent :quit :q");

    private ScalaFrontEnd() {}

    static Unit parse(SourceFile file, Framework.Prelude prelude) throws SyntaxException {
        Parsed.Error furthest = null;
        for (Dialect dialect : DIALECTS) {
            Parsed<Source> parsed = read(file, dialect);
            Object outcome = parsed;
            if (!(outcome instanceof Parsed.Error error)) {
                ScalaDeclarations declarations = new ScalaDeclarations(file, prelude);
                List<Node> topLevel = declarations.topLevel(parsed.get());
                return Unit.link(file, declarations.imports(), topLevel, directives(file, parsed.get()));
            }
            // The dialect that reads furthest is likely the one the file is written in.
            if (furthest == null || error.pos().start() > furthest.pos().start()) {
                furthest = error;
            }
        }
        Parsed.Error error = requireNonNull(furthest);
        throw new SyntaxException(
                file.lineOf(Math.max(0, error.pos().start())),
                error.message().lines().findFirst().orElse("syntax error"));
    }

    private static Parsed<Source> read(SourceFile file, Dialect dialect) throws SyntaxException {
        try {
            return Parse$.MODULE$.parseSource().apply(new Input.VirtualFile(file.path(), forParser(file)), dialect);
        } catch (NoSuchElementException ranOff) {
            // Scalameta runs off its tokens on some unbalanced brackets, and then gives no position.
            throw new SyntaxException(0, "it ends inside a bracket or an indented block");
        }
    }

    /**
     * Makes a lone CR a line feed, and blanks a shell's own commands such as {@code :paste} and a line break after
     * {@code def this}, which Scalameta trips over. Every offset is kept.
     */
    private static String forParser(SourceFile file) {
        StringBuilder text =
                new StringBuilder(file.text().indexOf('\n') < 0 ? file.text().replace('\r', '\n') : file.text());
        for (int line = 1; line <= file.lineCount(); line++) {
            int start = file.offsetOf(line, 1);
            if (start < text.length()
                    && text.charAt(start) == ':'
                    && SHELL_COMMANDS.contains(Texts.words(file.line(line)).get(0))) {
                text.replace(
                        start,
                        start + file.line(line).length(),
                        " ".repeat(file.line(line).length()));
            }
            if (line < file.lineCount() && file.line(line).endsWith("def this")) {
                int end = start + file.line(line).length();
                text.replace(end, file.offsetOf(line + 1, 1), " ".repeat(file.offsetOf(line + 1, 1) - end));
            }
        }
        return text.toString();
    }

    private static List<Span> directives(SourceFile file, Source source) {
        List<Span> found = new ArrayList<>();
        if (file.text().contains(FrontEnds.DIRECTIVE)) {
            Tokens tokens = source.tokens();
            for (int i = 0; i < tokens.length(); i++) {
                if (tokens.apply(i) instanceof Token.Comment comment
                        && comment.value().contains(FrontEnds.DIRECTIVE)) {
                    found.add(new Span(file, comment.start(), comment.end()));
                }
            }
        }
        return found;
    }
}
