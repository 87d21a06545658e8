package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A change to a variable or to an object.
 *
 * @param target the variable that is assigned if {@code rebinds}, and otherwise the object that is changed
 */
public record Mutation(Site site, Site target, boolean rebinds) {
    public static @Nullable Mutation at(Site site, Symbols symbols) {
        if (site.node() instanceof Assign assign && assign.target() instanceof Call target) {
            Variable variable = symbols.variable(target);
            if (variable != null) {
                // On a `val`, Scala's `+=` is a method.
                boolean callsMethod =
                        !assign.isPlain() && assign.language().hasUniformAccess() && variable.is(Modifier.FINAL);
                return new Mutation(site, site.at(target), !symbols.appliesVariable(target) && !callsMethod);
            }
            // Scala's `shared.value(i) = x`, `option.get += x`, and `xs.toBuffer += x`, which changes a copy.
            boolean growsPart =
                    !assign.isPlain() && target.args().isEmpty() && symbols.hasTrait(target, MethodTrait.PART);
            if (growsPart
                    || symbols.hasTrait(target, MethodTrait.UNWRAPS)
                    || symbols.hasTrait(target, MethodTrait.ALL)) {
                return new Mutation(site, site.at(target), false);
            }
            return target.receiver() == null ? null : new Mutation(site, site.at(target.receiver()), false);
        }
        if (site.node() instanceof Call call && !call.args().isEmpty() && symbols.hasTrait(call, MethodTrait.FILLS)) {
            return new Mutation(site, site.at(call.args().get(0)), false);
        }
        Node subject = site.node() instanceof Call call
                        && symbols.hasTrait(call, MethodTrait.MUTATES)
                        && call.style() != Call.Style.REFERENCE
                ? symbols.subject(call)
                : null;
        return subject == null ? null : new Mutation(site, site.at(subject), false);
    }

    public static List<Mutation> among(List<Site> code, Symbols symbols) {
        return code.stream()
                .map(site -> at(site, symbols))
                .filter(Objects::nonNull)
                .toList();
    }

    /** The {@code y} of {@code x += y} or {@code x = x + y}. */
    public @Nullable Site addend(Symbols symbols) {
        if (!(site.node() instanceof Assign assign)) {
            return null;
        }
        if (assign.operator().equals("+") || assign.operator().equals("-")) {
            return site.at(assign.value());
        }
        if (assign.isPlain()
                && assign.value() instanceof Call sum
                && sum.receiver() != null
                && sum.args().size() == 1
                && List.of("+", "add", "plus").contains(sum.name())) {
            Variable variable = symbols.variable(assign.target());
            if (variable != null && symbols.variable(sum.receiver()) == variable) {
                return site.at(sum.args().get(0));
            }
            if (variable != null && symbols.variable(sum.args().get(0)) == variable) {
                return site.at(sum.receiver());
            }
        }
        return null;
    }

    /** Whether it adds exactly one. */
    public boolean counts(Symbols symbols) {
        Site addend = addend(symbols);
        return addend != null
                ? addend.node() instanceof Literal literal
                        && literal.value() instanceof Number number
                        && number.doubleValue() == 1
                : site.node() instanceof Call call
                        && call.name().toLowerCase(Locale.ROOT).contains("increment");
    }
}
