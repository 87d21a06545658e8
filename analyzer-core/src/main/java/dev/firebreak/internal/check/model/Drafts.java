package dev.firebreak.internal.check.model;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.Location;
import dev.firebreak.api.Rule;
import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Collects one rule's findings. */
public final class Drafts implements Findings {
    private final Rule rule;
    private final List<Draft> all = new ArrayList<>();

    public Drafts(Rule rule) {
        this.rule = rule;
    }

    @Override
    public Draft report(Level level, Location location, String message) {
        // A sentence may start with a label such as "this RDD".
        Draft draft = new Draft(
                rule,
                requireNonNull(level),
                span(location),
                rule instanceof BuiltInRule
                        ? Character.toUpperCase(message.charAt(0)) + message.substring(1)
                        : requireNonNull(message));
        all.add(draft);
        return draft;
    }

    public Draft error(Location location, String message) {
        return report(Level.ERROR, location, message);
    }

    public Draft warning(Location location, String message) {
        return report(Level.WARNING, location, message);
    }

    public Draft note(Location location, String message) {
        return report(Level.NOTE, location, message);
    }

    public List<Draft> all() {
        return all;
    }

    static Span span(Location location) {
        if (location instanceof Span span) {
            return span;
        }
        throw new IllegalArgumentException("a location must be one that Firebreak gave");
    }
}
