package dev.firebreak.internal.check.engine;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Rule;
import dev.firebreak.internal.code.source.Spelling;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The built-in rules, and those of users' jars. */
public final class RuleSet {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private final Map<String, Rule> rules = new TreeMap<>();

    private RuleSet() {}

    public static RuleSet load(List<Path> plugins) {
        RuleSet set = new RuleSet();
        ClassLoader own = RuleSet.class.getClassLoader();
        set.add(new UncheckedFile(), "Firebreak");
        set.add(new UnusedSuppression(), "Firebreak");
        ServiceLoader.load(Rule.class, own).forEach(rule -> set.add(rule, "Firebreak"));
        plugins.forEach(plugin -> set.addPlugin(plugin, own));
        return set;
    }

    /** With one more rule, in place of any that has its id. */
    public RuleSet with(Rule rule) {
        rules.remove(rule.id());
        add(rule, rule.getClass().getName());
        return this;
    }

    private void addPlugin(Path jar, ClassLoader parent) {
        if (!Files.exists(jar)) {
            throw new FirebreakException("cannot load the plugin " + jar + ": no such file");
        }
        int before = rules.size();
        try {
            // Stays open for as long as its rules are in use.
            ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, parent);
            ServiceLoader.load(Rule.class, loader).stream()
                    .filter(provider -> provider.type().getClassLoader() == loader)
                    .forEach(provider -> add(provider.get(), jar.toString()));
        } catch (MalformedURLException | ServiceConfigurationError | LinkageError e) {
            throw new FirebreakException(
                    "cannot load the plugin " + jar + ": " + Objects.requireNonNullElse(e.getCause(), e), e);
        }
        if (rules.size() == before) {
            throw new FirebreakException("the plugin " + jar
                    + " has no rules: it must be a jar that lists them in META-INF/services/" + Rule.class.getName());
        }
    }

    private void add(Rule rule, String source) {
        if (!ID.matcher(String.valueOf(rule.id())).matches()) {
            throw new FirebreakException(
                    source + ": the rule id `" + rule.id() + "` must be lower-case words joined by hyphens");
        }
        if (rules.putIfAbsent(rule.id(), rule) != null) {
            throw new FirebreakException(source + ": there is already a rule `" + rule.id() + "`");
        }
    }

    /** In the order of their ids. */
    public List<Rule> all() {
        return List.copyOf(rules.values());
    }

    public Set<String> ids() {
        return rules.keySet();
    }

    public Rule named(String id) {
        Rule rule = rules.get(id);
        if (rule == null) {
            throw new FirebreakException(Spelling.unknown("rule", id, ids()));
        }
        return rule;
    }
}
