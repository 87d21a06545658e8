package dev.firebreak.internal.launch.shell;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.List;

/** One argument after quotes and variables are resolved. Each character knows where in the file it is written. */
public final class Word {
    /** Stands in the text for a part that is not known. */
    public static final char HOLE = '\uFFFC';

    private final SourceFile file;
    private final StringBuilder text = new StringBuilder();
    private final List<Integer> offsets = new ArrayList<>();
    private final int start;
    private boolean maySplit;
    private boolean isQuoted;

    Word(SourceFile file, int start) {
        this.file = file;
        this.start = start;
    }

    void add(char c, int offset) {
        text.append(c);
        offsets.add(offset);
    }

    void add(Word other, int index) {
        add(other.text.charAt(index), other.offsets.get(index));
    }

    void markSplitting() {
        maySplit = true;
    }

    void markQuoted() {
        isQuoted = true;
    }

    boolean isQuoted() {
        return isQuoted;
    }

    public String text() {
        return text.toString();
    }

    public int length() {
        return text.length();
    }

    public boolean isKnown() {
        return text.indexOf(String.valueOf(HOLE)) < 0;
    }

    /** Whether its unknown part may be any number of words. */
    public boolean maySplit() {
        return maySplit;
    }

    public Word part(int from, int to) {
        Word part = new Word(file, from < length() ? offsets.get(from) : span().end());
        for (int i = from; i < to; i++) {
            part.add(this, i);
        }
        part.maySplit = maySplit && !part.isKnown();
        return part;
    }

    /** Where it is written; for a word that is put together, its first stretch. */
    public Span span() {
        if (offsets.isEmpty()) {
            return new Span(file, start, Math.min(start + 1, file.text().length()));
        }
        int last = 0;
        while (last + 1 < offsets.size()
                && offsets.get(last + 1) > offsets.get(last)
                && file.lineOf(offsets.get(last + 1)) == file.lineOf(offsets.get(0))) {
            last++;
        }
        return new Span(file, offsets.get(0), offsets.get(last) + 1);
    }
}
