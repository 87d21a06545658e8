package dev.firebreak.internal.launch.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A script's variables, as far as they have one value whichever way the script has run. */
final class Variables {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?<![\\w$/.{-])([A-Za-z_]\\w{0,99})\\+?=");

    /** A branch, or the body of a loop or function. */
    private static final class Block {
        private final boolean mayRunLater;

        Block(boolean mayRunLater) {
            this.mayRunLater = mayRunLater;
        }
    }

    private record Value(List<Word> words, Block block) {}

    private final Map<String, Value> values = new HashMap<>();
    private final Map<String, Integer> assignments = new HashMap<>();
    private final Map<String, Block> setByFunction = new HashMap<>();
    private final List<Block> open = new ArrayList<>(List.of(new Block(false)));

    Variables(String script) {
        ASSIGNMENT.matcher(script).results().forEach(match -> assignments.merge(match.group(1), 1, Integer::sum));
    }

    /** @param mayRunLater true for a loop or a function, which can see what is assigned below it */
    void enter(boolean mayRunLater) {
        open.add(new Block(mayRunLater));
    }

    void leave() {
        if (open.size() > 1) {
            open.remove(open.size() - 1);
        }
    }

    void set(String name, List<Word> words) {
        values.put(name, new Value(words, open.get(open.size() - 1)));
        open.stream().filter(block -> block.mayRunLater).findFirst().ifPresent(block -> setByFunction.put(name, block));
    }

    void forget(String name) {
        values.remove(name);
    }

    /** An array's elements, or the one word of any other variable; null where that is not known. */
    @Nullable
    List<Word> get(String name) {
        Value value = values.get(name);
        int depth = value == null ? -1 : open.indexOf(value.block());
        Block function = setByFunction.get(name);
        if (value == null || depth < 0 || (function != null && !open.contains(function))) {
            return null;
        }
        boolean mayBeStale = assignments.getOrDefault(name, 0) > 1
                && open.stream().skip(depth + 1L).anyMatch(block -> block.mayRunLater);
        return mayBeStale ? null : value.words();
    }
}
