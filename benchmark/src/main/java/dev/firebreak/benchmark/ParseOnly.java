package dev.firebreak.benchmark;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.frontend.FrontEnds;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The floor: parses the files that a file lists, on two threads, and keeps nothing. */
final class ParseOnly {
    private ParseOnly() {}

    public static void main(String[] args) throws IOException {
        List<Boolean> parsed = new Workers(2).map(Files.readAllLines(Path.of(args[0])), path -> {
            try {
                return FrontEnds.accepts(new SourceFile(
                        path, requireNonNull(Language.of(path)), Texts.decode(Files.readAllBytes(Path.of(path)))));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        System.out.println(parsed.stream().filter(Boolean::booleanValue).count() + " files parsed");
    }
}
