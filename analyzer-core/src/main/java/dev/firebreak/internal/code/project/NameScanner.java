package dev.firebreak.internal.code.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firebreak.internal.code.source.Encoding;
import dev.firebreak.internal.code.source.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Skims a file's bytes for the names that it mentions and declares, some hundred times faster than parsing it.
 * It only decides which files are worth parsing, so a name too many costs time and never changes a finding.
 */
final class NameScanner {
    private static final Set<Integer> DECLARING = Texts.words("class interface enum record trait object type").stream()
            .map(String::hashCode)
            .collect(Collectors.toSet());
    private static final int DEF = "def".hashCode();
    private static final int VAL = "val".hashCode();
    private static final int PACKAGE = "package".hashCode();
    private static final int OBJECT = "object".hashCode();
    private static final int LONGEST_KEYWORD = "interface".length();

    /**
     * @param keys the hashes of the names mentioned, and the {@link #declarationKey}s of those declared
     * @param topLevel the names by which other files can reach this one
     * @param balanced false where brackets do not pair up, which a parser should look at
     * @param deepest how many brackets are open at once, at most
     * @param weight how many names it holds, with repeats, which is a measure of the work to parse it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and boxing would triple the size of the index.
    record Skim(int[] keys, String packageName, List<String> topLevel, boolean balanced, int deepest, int weight) {
        boolean isSameAs(Skim other) {
            return Arrays.equals(keys, other.keys) && hasSameOutline(other);
        }

        private boolean hasSameOutline(Skim other) {
            return packageName.equals(other.packageName)
                    && topLevel.equals(other.topLevel)
                    && balanced == other.balanced
                    && (deepest > Project.MAX_BRACKETS) == (other.deepest > Project.MAX_BRACKETS);
        }

        /** Whether searches for some keys find both or neither. */
        boolean answersAlike(Skim other, Set<Integer> asked) {
            return isSameAs(other) || (hasSameOutline(other) && among(asked).equals(other.among(asked)));
        }

        private Set<Integer> among(Set<Integer> asked) {
            return Arrays.stream(keys).boxed().filter(asked::contains).collect(Collectors.toSet());
        }
    }

    private final byte[] bytes;
    private final boolean skipComments;
    private final StringBuilder packageName = new StringBuilder();
    private final List<String> topLevel = new ArrayList<>(2);
    private int[] table = new int[1024];
    private int size;
    private int at;
    private int depth;
    private int deepest;
    private int weight;
    private int previous;
    private boolean declaring;
    private boolean isPackageObject;

    private NameScanner(byte[] bytes, boolean skipComments) {
        this.bytes = bytes;
        this.skipComments = skipComments;
    }

    static Skim skim(byte[] stored) {
        byte[] bytes = Encoding.utf16(stored) != null ? Texts.decode(stored).getBytes(UTF_8) : stored;
        Skim skim = new NameScanner(bytes, true).scan();
        if (skim.balanced()) {
            return skim;
        }
        // Code may have been taken for a comment, so read everything.
        Skim all = new NameScanner(bytes, false).scan();
        return new Skim(all.keys(), skim.packageName(), all.topLevel(), false, skim.deepest(), skim.weight());
    }

    /** Hashes as the scanner does: every byte of a non-ASCII character is passed over, whatever the encoding. */
    static int key(String name) {
        int hash = 0;
        for (int i = 0; i < name.length(); i++) {
            hash = name.charAt(i) < 128 ? 31 * hash + name.charAt(i) : hash;
        }
        return hash;
    }

    static int declarationKey(int key) {
        return key * 31 + '#';
    }

    private Skim scan() {
        while (at < bytes.length) {
            int c = bytes[at];
            if (c == ' ' || c == '\n') {
                at++;
            } else if (isNamePart(c)) {
                word();
            } else if (c == '/' && skipComments && (peek(1) == '/' || peek(1) == '*')) {
                comment();
            } else if (c == '"') {
                string();
            } else if (c == '\'' && (peek(2) == '\'' || peek(1) == '\\')) {
                at += peek(1) == '\\' ? 4 : 3;
            } else {
                depth += c == '{' || c == '(' ? 1 : c == '}' || c == ')' ? -1 : 0;
                deepest = Math.max(deepest, depth);
                if (c > ' ' && c != '`') {
                    previous = 0;
                    declaring = false;
                }
                at++;
            }
        }
        int[] keys = new int[size];
        int count = 0;
        for (int key : table) {
            if (key != 0) {
                keys[count++] = key;
            }
        }
        return new Skim(keys, packageName.toString(), topLevel, depth == 0, deepest, weight);
    }

    private void word() {
        weight++;
        int start = at;
        int hash = name();
        if (previous == PACKAGE && hash != OBJECT && topLevel.isEmpty()) {
            while (peek(0) == '.' || isNamePart(peek(0))) {
                at += peek(0) == '.' ? 1 : 0;
                name();
            }
            packageName.append(packageName.isEmpty() ? "" : ".").append(new String(bytes, start, at - start, UTF_8));
        } else if (declaring || previous == DEF || (previous == VAL && depth <= (isPackageObject ? 1 : 0))) {
            add(declarationKey(hash));
            if (depth == 0) {
                topLevel.add(new String(bytes, start, at - start, UTF_8));
            }
        }
        isPackageObject |= previous == PACKAGE && hash == OBJECT;
        previous = hash;
        declaring = at - start <= LONGEST_KEYWORD && couldDeclare(bytes[start]) && DECLARING.contains(hash);
    }

    private static boolean couldDeclare(int first) {
        return first == 'c' || first == 'i' || first == 'e' || first == 'r' || first == 't' || first == 'o';
    }

    private int name() {
        int hash = 0;
        int end = at;
        for (; end < bytes.length && isNamePart(bytes[end]); end++) {
            hash = bytes[end] < 0 ? hash : 31 * hash + bytes[end];
        }
        at = end;
        add(hash);
        return hash;
    }

    private void comment() {
        boolean block = peek(1) == '*';
        int end = at + 2;
        if (block) {
            while (end + 1 < bytes.length && !(bytes[end] == '*' && bytes[end + 1] == '/')) {
                end++;
            }
        } else {
            while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '\r') {
                end++;
            }
        }
        // A suppression is worth parsing for, even in a file that no longer needs it.
        int text = at + 2;
        while (text < end && bytes[text] != 'f' && !isNamePart(bytes[text])) {
            text++;
        }
        at = text;
        if (text < end && bytes[text] == 'f') {
            name();
        }
        at = block ? end + 2 : end;
    }

    /** Names count in an interpolated string, and in one that may be a suppression; brackets do not. */
    private void string() {
        boolean triple = peek(1) == '"' && peek(2) == '"';
        boolean hasNames = !skipComments || (at > 0 && isNamePart(bytes[at - 1])) || peek(1) == 'f';
        at += triple ? 3 : 1;
        while (at < bytes.length) {
            int c = bytes[at];
            if (triple ? c == '"' && peek(1) == '"' && peek(2) == '"' && peek(3) != '"' : c == '"' || c == '\n') {
                at += triple ? 3 : 1;
                return;
            } else if (hasNames && isNamePart(c)) {
                name();
            } else {
                at += c == '\\' && !triple ? 2 : 1;
            }
        }
    }

    private int peek(int ahead) {
        return at + ahead < bytes.length ? bytes[at + ahead] : 0;
    }

    private static boolean isNamePart(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c < 0;
    }

    private void add(int key) {
        int slot = (key ^ (key >>> 15)) & (table.length - 1);
        while (table[slot] != 0 && table[slot] != key) {
            slot = (slot + 1) & (table.length - 1);
        }
        if (table[slot] == 0 && key != 0) {
            table[slot] = key;
            if (++size * 2 > table.length) {
                int[] old = table;
                table = new int[old.length * 2];
                size = 0;
                for (int kept : old) {
                    add(kept);
                }
            }
        }
    }
}
