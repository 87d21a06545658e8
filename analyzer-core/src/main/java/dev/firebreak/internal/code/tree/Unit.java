package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One parsed file, with its nodes linked and its local names bound. It does not change afterwards. */
public final class Unit extends Node {
    /** An import of {@code path} under {@code name}, or of all that is in {@code path} where the name is empty. */
    public record Import(String path, String name, @Nullable Span place) {
        public Import(String path, String name) {
            this(path, name, null);
        }

        public boolean isWildcard() {
            return name.isEmpty();
        }
    }

    private final List<Import> imports;
    private final List<Node> topLevel;
    private final List<Span> directives;
    private final List<Call> calls = new ArrayList<>();
    private final Map<String, List<Node>> mentions = new HashMap<>();
    private final List<ClassDecl> classes = new ArrayList<>();
    private final Set<String> declared = new HashSet<>();

    private Unit(SourceFile file, List<Import> imports, List<Node> topLevel, List<Span> directives) {
        super(new Span(file, 0, file.text().length()));
        this.imports = imports;
        this.topLevel = topLevel;
        this.directives = directives;
    }

    public static Unit link(SourceFile file, List<Import> imports, List<Node> topLevel, List<Span> directives) {
        Unit unit = new Unit(file, imports, topLevel, directives);
        new Linker(unit).link(unit, null);
        return unit;
    }

    public SourceFile file() {
        return span().file();
    }

    /** All of the file's imports, wherever they stand. */
    public List<Import> imports() {
        return imports;
    }

    /** The comments that address Firebreak. */
    public List<Span> directives() {
        return directives;
    }

    /** Every use of a name that is not a local variable, receivers before what is called on them. */
    public List<Call> calls() {
        return calls;
    }

    /** The calls of that name, and the {@code new} expressions for a class of that name. */
    public List<Node> mentions(String name) {
        return mentions.getOrDefault(name, List.of());
    }

    /** Whether the file declares or uses a name anywhere. */
    public boolean hasName(String name) {
        return declared.contains(name) || mentions.containsKey(name);
    }

    void addDeclared(String name) {
        declared.add(name);
    }

    /** At every depth. */
    public List<ClassDecl> classes() {
        return classes;
    }

    void addMention(String name, Node node) {
        mentions.computeIfAbsent(name, key -> new ArrayList<>(2)).add(node);
    }

    @Override
    public List<Node> children() {
        return topLevel;
    }
}
