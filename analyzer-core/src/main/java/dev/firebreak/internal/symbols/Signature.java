package dev.firebreak.internal.symbols;

import dev.firebreak.internal.tree.TypeRef;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of a library table; {@code docs/architecture.md} gives the notation.
 *
 * @param functions the arguments that are functions, and the types of their parameters
 * @param traits the row's remaining words, which the table's owner interprets
 */
public record Signature(String family, String name, TypeRef returns, List<FunctionSlot> functions, Set<String> traits) {
    /** The position of a function that overloads move about. */
    public static final int ANYWHERE = Integer.MAX_VALUE;

    /** @param position counts from the end where negative */
    public record FunctionSlot(int position, List<TypeRef> parameters) {
        public boolean takes(int index, int count) {
            return position == ANYWHERE || index == (position < 0 ? count + position : position);
        }
    }

    public boolean has(String trait) {
        return traits.contains(trait);
    }

    /** The value of a {@code key=value} trait, or empty. */
    public String trait(String key) {
        for (String trait : traits) {
            if (trait.startsWith(key) && trait.startsWith("=", key.length())) {
                return trait.substring(key.length() + 1);
            }
        }
        return "";
    }

    public @Nullable FunctionSlot slot(int index, int count) {
        for (FunctionSlot slot : functions) {
            if (slot.takes(index, count)) {
                return slot;
            }
        }
        return null;
    }
}
