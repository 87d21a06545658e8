package dev.firebreak.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** A rule whose page is packaged beside its class, as {@code ID.md}. The page starts with its title, after a {@code #}. */
public abstract class DocumentedRule implements Rule {
    private final String id;
    private final Level level;
    private final Concern concern;

    protected DocumentedRule(String id, Level level, Concern concern) {
        this.id = id;
        this.level = level;
        this.concern = concern;
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final Level level() {
        return level;
    }

    public final Concern concern() {
        return concern;
    }

    @Override
    public final String title() {
        return page().lines().findFirst().orElse("").replaceFirst("^#+ *", "");
    }

    @Override
    public final String page() {
        try (InputStream page = getClass().getResourceAsStream(id + ".md")) {
            if (page == null) {
                throw new FirebreakException("the rule " + id + " has no page " + id + ".md beside "
                        + getClass().getName());
            }
            return new String(page.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new FirebreakException("cannot read the page of the rule " + id, e);
        }
    }
}
