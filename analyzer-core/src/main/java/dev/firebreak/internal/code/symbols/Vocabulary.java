package dev.firebreak.internal.code.symbols;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The words that a library table may use for traits. Any other fails when the table is loaded. */
public final class Vocabulary {
    private final Map<String, Trait> words = new HashMap<>();
    private final Map<String, Function<String, Trait>> withValues = new HashMap<>();

    /** Starts with the words that any table may use. */
    public Vocabulary() {
        add("", MethodTrait.values());
        add("fold=", Fold.values());
        addWithValue("imports", Trait.NeedsImport::new);
        addWithValue("given", Trait.NeedsArgument::new);
    }

    /** A table spells {@code GROWS_ALL} as {@code growsAll}. */
    public <T extends Enum<T> & Trait> Vocabulary add(String prefix, T[] traits) {
        for (T trait : traits) {
            words.put(prefix + wordFor(trait), trait);
        }
        return this;
    }

    /** For words such as {@code parts=1}. */
    public Vocabulary addWithValue(String key, Function<String, Trait> reader) {
        withValues.put(key, reader);
        return this;
    }

    private static String wordFor(Enum<?> trait) {
        StringBuilder word = new StringBuilder(trait.name().toLowerCase(Locale.ROOT));
        for (int gap = word.indexOf("_"); gap >= 0; gap = word.indexOf("_")) {
            word.deleteCharAt(gap).setCharAt(gap, Character.toUpperCase(word.charAt(gap)));
        }
        return word.toString();
    }

    Trait read(String word, String row) {
        Trait known = words.get(word);
        if (known != null) {
            return known;
        }
        int sign = word.indexOf('=');
        Function<String, Trait> reader = sign < 0 ? null : withValues.get(word.substring(0, sign));
        if (reader == null) {
            throw new IllegalStateException("unknown trait `" + word + "` in the row: " + row);
        }
        return reader.apply(word.substring(sign + 1));
    }
}
