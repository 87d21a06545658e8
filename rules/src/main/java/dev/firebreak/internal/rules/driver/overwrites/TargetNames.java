package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proves that two expressions give the same path or table name. It trusts nothing that can be assigned again. */
final class TargetNames {
    private static final int MAX_HOPS = 24;

    /** A field of an object, or an element of an array. */
    private record Member(Object owner, Object name) {}

    private final Flow flow;

    TargetNames(Flow flow) {
        this.flow = flow;
    }

    /** A path or a table's name, as its characters and a token for each unknown value. */
    record Name(List<Object> parts) {
        /** Whether it must be the same path. */
        boolean isPath(Name other) {
            return !parts.isEmpty() && withoutLastSlash(parts).equals(withoutLastSlash(other.parts));
        }

        /** Whether it must be the same table. */
        boolean isTable(Name other) {
            return !parts.isEmpty() && folded().equals(other.folded());
        }

        private List<Object> folded() {
            return parts.stream()
                    .filter(part -> !part.equals((int) '`'))
                    .map(part -> part instanceof Integer letter ? (Object) Character.toLowerCase(letter) : part)
                    .toList();
        }

        /** A name in three parts can be another catalogue's, and so can one that is not all known. */
        boolean isInOwnCatalogue() {
            return parts.stream().allMatch(Integer.class::isInstance) && Collections.frequency(parts, (int) '.') < 2;
        }
    }

    Name of(Site text) {
        return new Name(parts(text, MAX_HOPS));
    }

    /** A name in SQL text. */
    Name of(Relation.Table table) {
        List<Site> holes = new ArrayList<>(table.position().holes());
        List<Object> parts = new ArrayList<>();
        for (char letter : table.name().toCharArray()) {
            if (letter != Constants.HOLE.charAt(0)) {
                parts.add((int) letter);
            } else {
                parts.addAll(holes.isEmpty() ? unknown() : parts(holes.remove(0), MAX_HOPS));
            }
        }
        return new Name(parts);
    }

    /** SQL names files as a table: by their format, a dot and their path. Empty for any other table. */
    Optional<Name> pathOf(Relation.Table table) {
        int dot = table.name().indexOf('.');
        List<Object> parts = of(table).parts();
        return dot > 0 && Storage.isFileFormat(table.name().substring(0, dot).toLowerCase(Locale.ROOT))
                ? Optional.of(new Name(parts.subList(dot + 1, parts.size())))
                : Optional.empty();
    }

    private static List<Object> withoutLastSlash(List<Object> parts) {
        return !parts.isEmpty() && parts.get(parts.size() - 1).equals((int) '/')
                ? parts.subList(0, parts.size() - 1)
                : parts;
    }

    /** The characters, and a token for each unknown value. Tokens are equal only where the values must be. */
    private List<Object> parts(Site site, int hops) {
        if (site.node() instanceof Literal literal && literal.value() instanceof String text) {
            return text.chars().<Object>mapToObj(Integer::valueOf).toList();
        }
        if (hops == 0 || !(site.node() instanceof Call call)) {
            return unknown();
        }
        Variable variable = flow.symbols().variable(call);
        if (variable != null) {
            List<Object> held = variable.isField() ? field(variable, site, hops - 1) : local(variable, site, hops - 1);
            return flow.symbols().appliesVariable(call) ? element(held, variable, call) : held;
        }
        if (call.receiver() != null && call.args().size() == 1) {
            Site receiver = site.at(call.receiver());
            if (call.name().equals("+") || call.name().equals("concat")) {
                return Stream.concat(
                                parts(receiver, hops - 1).stream(),
                                parts(site.at(call.args().get(0)), hops - 1).stream())
                        .toList();
            }
            Variable array = flow.symbols().variable(receiver.node());
            if (array != null && call.name().equals("apply")) {
                return element(parts(receiver, hops - 1), array, call);
            }
        }
        List<Site> results = flow.calls().callees(site).stream()
                .flatMap(callee -> Calls.results(callee).stream())
                .toList();
        return results.size() == 1 ? parts(results.get(0), hops - 1) : unknown();
    }

    private List<Object> local(Variable variable, Site read, int hops) {
        if (!variable.assignments().isEmpty() || variable.is(Modifier.BY_NAME)) {
            return unknown();
        }
        Site declared = read.at(variable);
        Site value = null;
        if (variable.parent() instanceof Routine routine) {
            value = declared.frame().runs(routine) ? declared.frame().argument(variable) : null;
        } else if (variable.initializer() != null) {
            value = declared.at(variable.initializer());
        }
        return valueOr(value, declared, hops);
    }

    private List<Object> field(Variable field, Site read, int hops) {
        if (!field.is(Modifier.FINAL)) {
            return unknown();
        }
        if (field.is(Modifier.STATIC)) {
            return valueOr(field.initializer() == null ? null : Site.anywhere(field.initializer()), field, hops);
        }
        Node receiver = ((Call) read.node()).receiver();
        if (receiver != null && !(receiver instanceof This)) {
            return List.of(new Member(parts(read.at(receiver), hops), field));
        }
        Site self = flow.origins().receiver(read);
        Site given = receiver instanceof This written && written.owner() != null
                ? flow.origins().self(written.owner(), read.frame())
                : self;
        return List.of(new Member(given.node() instanceof Call ? parts(given, hops) : given, field));
    }

    /** A variable holds one value, even where its expression would give another each time. */
    private List<Object> valueOr(@Nullable Site value, Object holder, int hops) {
        if (value != null) {
            List<Object> parts = parts(value, hops);
            if (parts.stream().allMatch(TargetNames::isKnown)) {
                return parts;
            }
        }
        return List.of(holder);
    }

    private static boolean isKnown(Object part) {
        if (part instanceof Member member && member.owner() instanceof List<?> owner) {
            return owner.stream().allMatch(TargetNames::isKnown);
        }
        return !(part instanceof Unknown);
    }

    /** As in {@code args(0)}: only a parameter's cells, in a method that assigns none. */
    private List<Object> element(List<Object> held, Variable array, Call call) {
        boolean isFixed = array.parameterIndex() >= 0
                && flow.symbols().typeOf(array).isCollection()
                && array.uses().stream().noneMatch(TargetNames::isAssignedTo);
        return isFixed
                        && call.args().size() == 1
                        && call.args().get(0) instanceof Literal index
                        && index.value() != null
                ? List.of(new Member(held, index.value()))
                : unknown();
    }

    private static boolean isAssignedTo(Call use) {
        Node cell = use.args().isEmpty() ? use.parent() : use;
        return cell != null
                && ((cell.parent() instanceof Assign assign && assign.target() == cell)
                        || (cell instanceof Call call && call.name().equals("update")));
    }

    private static List<Object> unknown() {
        return List.of(new Unknown());
    }

    /** Equal to nothing else. */
    private static final class Unknown {}
}
