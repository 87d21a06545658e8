package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.tree.TypeRef;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of a library table; {@code docs/architecture.md} gives the notation.
 *
 * @param functions the arguments that are functions, and the types of their parameters
 * @param traits the row's remaining words, as the table's {@link Vocabulary} reads them
 */
public record Signature(String family, String name, TypeRef returns, List<FunctionSlot> functions, Set<Trait> traits) {
    /** The position of a function that overloads move about. */
    public static final int ANYWHERE = Integer.MAX_VALUE;

    /** @param position counts from the end where negative */
    public record FunctionSlot(int position, List<TypeRef> parameters) {
        public boolean takes(int index, int count) {
            return position == ANYWHERE || index == (position < 0 ? count + position : position);
        }
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Its one trait of a kind, such as its {@link Fold}. */
    public <T extends Trait> Optional<T> trait(Class<T> kind) {
        for (Trait trait : traits) {
            if (kind.isInstance(trait)) {
                return Optional.of(kind.cast(trait));
            }
        }
        return Optional.empty();
    }

    boolean takesImplicits() {
        return traits.stream().anyMatch(Trait::takesImplicits);
    }

    public boolean folds() {
        return trait(Fold.class).isPresent();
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
