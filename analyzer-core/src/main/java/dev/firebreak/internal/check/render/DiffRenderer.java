package dev.firebreak.internal.check.render;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes one file's changes as a unified diff. */
public final class DiffRenderer {
    private static final int CONTEXT = 3;

    private DiffRenderer() {}

    public static String render(String path, String before, String after) {
        List<String> old = lines(before);
        // A tab ends a name that has spaces in it.
        String name = Printable.of(path) + (path.contains(" ") ? "\t" : "");
        return String.join(
                        "\n",
                        UnifiedDiffUtils.generateUnifiedDiff(
                                "a/" + name, "b/" + name, old, DiffUtils.diff(old, lines(after)), CONTEXT))
                + "\n";
    }

    /** Carriage returns stay with their lines. */
    private static List<String> lines(String text) {
        List<String> lines = new ArrayList<>(Arrays.asList(text.split("\n", -1)));
        String last = lines.remove(lines.size() - 1);
        if (!last.isEmpty()) {
            lines.add(last + "\n\\ No newline at end of file");
        }
        return lines;
    }
}
