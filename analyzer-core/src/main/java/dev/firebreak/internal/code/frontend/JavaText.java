package dev.firebreak.internal.code.frontend;

import com.github.javaparser.Range;
import dev.firebreak.internal.code.source.Span;

/** What JavaParser is given in place of a file's own text. */
interface JavaText {
    String text();

    /** Where a range of this text lies in the file. */
    Span span(Range range);
}
