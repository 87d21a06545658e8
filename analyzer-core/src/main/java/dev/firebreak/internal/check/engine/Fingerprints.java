package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.GitHubHashes;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what identifies a finding across edits. Baselines store these hashes, so they must never change. */
final class Fingerprints {
    private final Function<String, Optional<Unit>> units;
    private final Map<SourceFile, GitHubHashes> gitHub = new HashMap<>();

    /** @param units gives the tree of a path that is code */
    Fingerprints(Function<String, Optional<Unit>> units) {
        this.units = units;
    }

    Alert.Fingerprint of(Draft draft) {
        Span span = draft.span();
        Optional<Unit> unit = draft.rule() instanceof UncheckedFile ? Optional.empty() : units.apply(span.path());
        return new Alert.Fingerprint(
                hash(unit.map(tree -> shapeAt(tree, span)).orElseGet(span::text)),
                hash(unit.map(tree -> scope(tree, span)).orElse("")),
                Stream.concat(Stream.of(span), draft.occurrences().stream())
                        .map(place -> hash(place.file().line(place.line())))
                        .toList(),
                gitHub.computeIfAbsent(span.file(), file -> new GitHubHashes(file.text()))
                        .ofLine(span.line()));
    }

    /** The names of the classes and methods around a place. */
    private static String scope(Node around, Span span) {
        StringBuilder names = new StringBuilder();
        for (Node node = around;
                node != null;
                node = node.children().stream()
                        .filter(child ->
                                child instanceof Routine && child.span().contains(span))
                        .findFirst()
                        .orElse(null)) {
            if (node instanceof Declaration declared) {
                names.append(declared.name()).append('.');
            }
        }
        return names.toString();
    }

    /** The expression at a place, from its tree: so without layout, comments, or the names of locals. */
    private static String shapeAt(Unit unit, Span span) {
        Node found = unit;
        for (Node inner = unit; inner != null; inner = childAt(inner, span)) {
            found = inner;
            if (inner.focus().equals(span) && !(inner instanceof Block)) {
                break;
            }
        }
        boolean isInComment = found instanceof Unit
                || (found instanceof Block && !found.span().equals(span));
        if (isInComment || (found instanceof Routine && !(found instanceof Lambda))) {
            return span.text();
        }
        StringBuilder shape = new StringBuilder();
        write(found.parent() instanceof Assign assign && assign.target() == found ? assign : found, shape);
        return shape.toString();
    }

    private static @Nullable Node childAt(Node parent, Span span) {
        return parent.children().stream()
                .filter(child -> child.span().contains(span))
                .findFirst()
                .orElse(null);
    }

    /** The bodies of functions, branches and loops are left out: an edit there is seldom about the finding. */
    private static void write(Node node, StringBuilder shape) {
        shape.append(wordFor(node)).append('(');
        if (!(node instanceof Routine || node instanceof Block || node instanceof Branch || node instanceof Loop)) {
            node.children().forEach(child -> write(child, shape));
        }
        shape.append(')');
    }

    private static String wordFor(Node node) {
        if (node instanceof Call call) {
            return call.local() == null ? call.name() : "local";
        } else if (node instanceof Literal literal) {
            return "'" + literal.value();
        } else if (node instanceof New made) {
            return "new" + made.type().simpleName();
        } else if (node instanceof Variable variable) {
            return variable.isField() ? variable.name() : "local";
        }
        return "";
    }

    /** 64-bit FNV-1a, without white space. */
    private static String hash(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            if (!Character.isWhitespace(text.charAt(i))) {
                hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
            }
        }
        return HexFormat.of().toHexDigits(hash);
    }
}
