package dev.firebreak.internal.code.frontend;

import com.github.javaparser.Range;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A Java file's text after some edits, which knows where in the file each character came from. */
final class EditedText implements JavaText {
    record Edit(int start, int end, String text) {}

    private final SourceFile file;
    private final SourceFile edited;
    private final int[] origins;

    EditedText(SourceFile file) {
        this(file, file.text(), IntStream.rangeClosed(0, file.text().length()).toArray());
    }

    private EditedText(SourceFile file, String text, int[] origins) {
        this.file = file;
        this.edited = new SourceFile(file.path(), Language.JAVA, text);
        this.origins = origins;
    }

    /** @param edits none overlaps another; those at one place are made in the order given */
    EditedText with(List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        IntStream.Builder places = IntStream.builder();
        int done = 0;
        for (Edit edit :
                edits.stream().sorted(Comparator.comparingInt(Edit::start)).toList()) {
            result.append(text(), done, edit.start()).append(edit.text());
            IntStream.range(done, edit.start()).forEach(kept -> places.add(origins[kept]));
            edit.text().chars().forEach(added -> places.add(origins[edit.start()]));
            done = edit.end();
        }
        result.append(text(), done, text().length());
        IntStream.range(done, origins.length).forEach(kept -> places.add(origins[kept]));
        return new EditedText(file, result.toString(), places.build().toArray());
    }

    int offsetOf(int line, int column) {
        return edited.offsetOf(line, column);
    }

    @Override
    public String text() {
        return edited.text();
    }

    @Override
    public Span span(Range range) {
        return new Span(
                file,
                origins[offsetOf(range.begin.line, range.begin.column)],
                origins[offsetOf(range.end.line, range.end.column + 1)]);
    }
}
