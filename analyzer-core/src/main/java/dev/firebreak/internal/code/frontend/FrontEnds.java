package dev.firebreak.internal.code.frontend;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.tree.Framework;
import dev.firebreak.internal.code.tree.Unit;
import java.util.Optional;
import java.util.stream.IntStream;

/** Parses a file in its language. */
public final class FrontEnds {
    /** Marks the comments that are kept. */
    static final String DIRECTIVE = "firebreak:";

    private FrontEnds() {}

    public static Unit parse(SourceFile file) throws SyntaxException {
        return parse(file, Framework.Prelude.NONE);
    }

    /** @param prelude what the file sees if it is a script */
    public static Unit parse(SourceFile file, Framework.Prelude prelude) throws SyntaxException {
        try {
            Unit unit =
                    file.language() == Language.JAVA ? JavaFrontEnd.parse(file) : ScalaFrontEnd.parse(file, prelude);
            // To Scala, the markers can pass for operators.
            if (!unit.mentions("<<<<<<<").isEmpty() && !unit.mentions("=======").isEmpty()) {
                throw new SyntaxException(1, "it has merge-conflict markers");
            }
            return unit;
        } catch (Depth.Exceeded e) {
            throw new SyntaxException(e.line(), "an expression is over the limit of " + Depth.LIMIT + " levels");
        } catch (SyntaxException e) {
            throw likelierCause(file).orElse(e);
        }
    }

    private static Optional<SyntaxException> likelierCause(SourceFile file) {
        int nul = file.text().indexOf('\0');
        if (nul >= 0) {
            return Optional.of(new SyntaxException(file.lineOf(nul), "it holds binary data, not source text"));
        }
        return IntStream.rangeClosed(1, file.lineCount())
                .filter(line -> file.line(line).startsWith("<<<<<<< "))
                .mapToObj(line -> new SyntaxException(line, "it has merge-conflict markers"))
                .findFirst();
    }

    public static boolean accepts(SourceFile file) {
        try {
            parse(file);
            return true;
        } catch (SyntaxException e) {
            return false;
        }
    }
}
