package dev.firebreak.internal.check.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values that GitHub's upload action computes for {@code primaryLocationLineHash}; it warns of any other. Each is a
 * polynomial over the 100 characters from a line's start, without spaces and tabs, and a count among equal ones.
 */
public final class GitHubHashes {
    private static final int WINDOW = 100;
    private static final long BASE = 37;
    private static final char END_OF_FILE = '\uffff';

    private final String characters;
    private final List<String> byLine = new ArrayList<>();
    private final Map<Long, Integer> seen = new HashMap<>();
    private int nextLineStart;

    public GitHubHashes(String text) {
        characters =
                text.replace("\r\n", "\n").replace('\r', '\n').replace(" ", "").replace("\t", "") + END_OF_FILE;
    }

    public String ofLine(int line) {
        while (byLine.size() < line) {
            long hash = 0;
            for (int i = nextLineStart; i < nextLineStart + WINDOW; i++) {
                hash = hash * BASE + (i < characters.length() ? characters.charAt(i) : 0);
            }
            byLine.add(Long.toHexString(hash) + ":" + seen.merge(hash, 1, Integer::sum));
            nextLineStart = characters.indexOf('\n', nextLineStart) + 1;
        }
        return byLine.get(line - 1);
    }
}
