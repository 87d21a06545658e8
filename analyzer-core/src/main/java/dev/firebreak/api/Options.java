package dev.firebreak.api;

/** What the nearest {@code firebreak.toml} sets for rules. Not for others to implement. */
public interface Options {
    default <T> T option(RuleOption<T> option) {
        return option.standard();
    }
}
