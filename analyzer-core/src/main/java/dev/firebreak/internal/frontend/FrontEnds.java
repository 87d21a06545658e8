package dev.firebreak.internal.frontend;

import dev.firebreak.internal.source.Language;
import dev.firebreak.internal.source.SourceFile;
import dev.firebreak.internal.tree.Unit;

/** Parses a file in its language. */
public final class FrontEnds {
    /** Marks the comments that are kept. */
    static final String DIRECTIVE = "firebreak:";

    private FrontEnds() {}

    public static Unit parse(SourceFile file) throws SyntaxException {
        int nul = file.text().indexOf('\0');
        try {
            return file.language() == Language.JAVA ? JavaFrontEnd.parse(file) : ScalaFrontEnd.parse(file);
        } catch (SyntaxException e) {
            throw nul < 0 ? e : new SyntaxException(file.lineOf(nul), "it holds binary data, not source text");
        }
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
