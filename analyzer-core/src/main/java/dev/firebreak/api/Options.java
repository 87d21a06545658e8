package dev.firebreak.api;

/** What the nearest {@code firebreak.toml} sets for rules. Not for others to implement. */
public interface Options {
    <T> T option(RuleOption<T> option);
}
