package dev.firebreak.internal.rules.shuffles.lost;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Header;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.PairTypes;
import dev.firebreak.internal.rules.fixing.Pairs;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites a {@code map} that keeps the key as {@code mapValues}. */
final class MapFixes {
    private static final Set<String> UNPAIRING =
            Texts.wordSet("toJavaRDD toJavaDStream map flatMap mapPartitions mapPartitionsWithIndex");

    private final Flow flow;

    MapFixes(Flow flow) {
        this.flow = flow;
    }

    Optional<Fix> toMapValues(Operation step) {
        // The `map` of a `for` is not written anywhere.
        boolean isPlainCall = step.args().size() == 1
                && step.location().text().equals(step.name())
                && step.call().arguments().types().isEmpty();
        Pairs.Function function = isPlainCall ? new Pairs(flow).valueFunction(step) : null;
        if (function == null
                || function.pair() == null
                || !(function.routine() instanceof Lambda lambda)
                || !keepsTypes(step, function)) {
            return Optional.empty();
        }
        Edits edits =
                new Edits(lambda).replace(step.location(), "mapValues").unwrap(function.pair(), function.result());
        Variable parameter = lambda.parameters().get(0);
        Pairs.Pattern pattern = function.pattern();
        if (pattern == null) {
            String name = function.values().isEmpty() && !edits.isJava() ? "_" : edits.fresh("value");
            edits.replace(parameter.focus(), name);
            function.values().forEach(value -> edits.replace(value.span(), name));
        } else if (!pattern.isName()) {
            edits.replace(pattern.whole(), pattern.value().text());
        } else if (parameter.name().startsWith(Variable.SYNTHETIC)) {
            // A plain name needs no `case`.
            edits.replace(
                    lambda.body().span().to(pattern.whole()), pattern.value().text());
        } else {
            nameParameter(parameter, pattern, edits);
        }
        return edits.safe("Use `mapValues`");
    }

    /** Of {@code val (key, value) = pair} only the name is left, and the parameter takes it. */
    private static void nameParameter(Variable parameter, Pairs.Pattern pattern, Edits edits) {
        Span whole = pattern.whole();
        String text = whole.file().text();
        Span subject = parameter.uses().get(0).span();
        int start = Brackets.next(text, whole.file().offsetOf(whole.line(), 1));
        boolean isOwnLine = text.substring(start, whole.start()).strip().equals("val")
                && text.substring(whole.end(), subject.start()).strip().equals("=")
                && text.substring(subject.end()).lines().findFirst().orElse("").isBlank();
        if (isOwnLine) {
            edits.replace(parameter.focus(), pattern.value().text())
                    .remove(new Span(whole.file(), start, subject.end()));
        } else {
            edits.replace(whole, pattern.value().text());
        }
    }

    private boolean keepsTypes(Operation step, Pairs.Function function) {
        Symbols symbols = flow.symbols();
        PairTypes types = new PairTypes(symbols);
        Type input = symbols.libraryTypeOf(step.input().node());
        Type key = input.arg(0).arg(0);
        Type wanted = types.wantedOf(step.call());
        Variable parameter = function.routine().parameters().get(0);
        return wanted != null
                && hasMapValues(step.call(), input)
                && PairTypes.fits(key, wanted.arg(0))
                && !parameter.header().type().isWritten()
                && (function.pattern() != null || !parameter.name().startsWith(Variable.SYNTHETIC))
                && types.isKeptBy(function, key, symbols.typeOf(function.result()));
    }

    /** Java's datasets of tuples lack it, and Scala needs a {@code ClassTag} for a key or value of a generic type. */
    private boolean hasMapValues(Call call, Type input) {
        if (call.language() == Language.JAVA) {
            return input.simpleName().contains("Pair") && !isUnpaired(call.receiver());
        }
        if (input.arg(0).arg(0).isKnown() && input.arg(0).arg(1).isKnown()) {
            return true;
        }
        for (Routine around = call.routine(); around != null; around = around.routine()) {
            if (around instanceof Method method && lacksTag(method.typeParameters(), method.header())) {
                return false;
            }
            if (around instanceof ClassDecl type && lacksTag(type.shape().typeParameters(), type.header())) {
                return false;
            }
        }
        return true;
    }

    /** The tables give these steps their input's class, though they make a {@code JavaRDD} of a pair one. */
    private boolean isUnpaired(@Nullable Node data) {
        if (!(data instanceof Call call)
                || call.name().endsWith("ToPair")
                || call.name().endsWith("ByKey")) {
            return false;
        }
        Variable named = flow.symbols().variable(call);
        if (named != null) {
            return !named.header().type().isWritten() && isUnpaired(named.initializer());
        }
        return UNPAIRING.contains(call.name()) || isUnpaired(call.receiver());
    }

    private static boolean lacksTag(List<String> typeParameters, Header header) {
        return header.contextBounds().stream()
                        .filter(bound -> bound.simpleName().equals("ClassTag"))
                        .count()
                < typeParameters.size();
    }
}
