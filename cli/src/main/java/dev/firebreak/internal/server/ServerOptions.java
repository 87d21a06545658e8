package dev.firebreak.internal.server;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.RuleSet;
import java.util.function.Consumer;

/**
 * How the server checks.
 *
 * @param lowest the lowest level that is shown
 * @param traces is given each unexpected failure
 */
public record ServerOptions(RuleSet rules, Level lowest, boolean includesTests, Consumer<Throwable> traces) {}
