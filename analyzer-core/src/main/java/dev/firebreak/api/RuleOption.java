package dev.firebreak.api;

import java.util.List;

/**
 * Something that users can set for a rule in {@code firebreak.toml}, as in {@code my-rule = { limit = 500 }}. A rule
 * keeps each in a constant, lists them in {@link Rule#options}, and reads them with {@link Options#option}.
 */
public final class RuleOption<T> {
    /** How the value is written. Later releases may add more. */
    public enum Kind {
        WHOLE,
        SIZE,
        FLAG,
        TEXT,
        TEXTS
    }

    private final String key;
    private final Kind kind;
    private final T standard;

    private RuleOption(String key, Kind kind, T standard) {
        if (key.equals("level") || key.equals("exclude")) {
            throw new IllegalArgumentException("every rule already has the option `" + key + "`");
        }
        this.key = key;
        this.kind = kind;
        this.standard = standard;
    }

    /** A whole number that is not negative. */
    public static RuleOption<Long> whole(String key, long standard) {
        return new RuleOption<>(key, Kind.WHOLE, standard);
    }

    /** A number of bytes, written as {@code "512k"} or {@code "4g"}. */
    public static RuleOption<Long> size(String key, long standardBytes) {
        return new RuleOption<>(key, Kind.SIZE, standardBytes);
    }

    public static RuleOption<Boolean> flag(String key, boolean standard) {
        return new RuleOption<>(key, Kind.FLAG, standard);
    }

    public static RuleOption<String> text(String key, String standard) {
        return new RuleOption<>(key, Kind.TEXT, standard);
    }

    public static RuleOption<List<String>> texts(String key, String... standard) {
        return new RuleOption<>(key, Kind.TEXTS, List.of(standard));
    }

    public String key() {
        return key;
    }

    public Kind kind() {
        return kind;
    }

    /** The value where the settings give none. */
    public T standard() {
        return standard;
    }
}
