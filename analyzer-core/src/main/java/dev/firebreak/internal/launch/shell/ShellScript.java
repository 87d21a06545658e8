package dev.firebreak.internal.launch.shell;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The simple commands of a script, in the order in which they are written.
 *
 * @param comments each from its {@code #} to the end of the line
 */
public record ShellScript(List<Command> commands, List<Span> comments) {
    /**
     * One command, without its assignments and redirections.
     *
     * @param strayBackslash one that has blanks between it and the end of its line, and so continues nothing
     */
    public record Command(
            List<Word> words, Span span, @Nullable Span strayBackslash) {}

    public static ShellScript parse(SourceFile file) {
        return new CommandReader(file).read();
    }
}
