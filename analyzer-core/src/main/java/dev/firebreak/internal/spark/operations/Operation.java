package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Trait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A call that the Spark table describes, as it runs in one frame. */
public record Operation(Site site, Signature signature) {
    public static @Nullable Operation at(Site site, Symbols symbols) {
        Signature row = symbols.signature(site.node());
        if (row == null || !SparkApi.isOperation(row)) {
            return null;
        }
        // With a partial function, `collect` is a transformation.
        if (row.has(MethodTrait.PARTIAL) && !((Call) site.node()).args().isEmpty()) {
            return new Operation(
                    site,
                    new Signature(
                            row.family(),
                            row.name(),
                            row.returns(),
                            row.functions(),
                            Set.of(SparkTrait.TASK, Effect.MANY)));
        }
        return new Operation(site, row);
    }

    public Call call() {
        return (Call) site.node();
    }

    public String name() {
        return signature.name();
    }

    public boolean is(String... names) {
        return List.of(names).contains(name());
    }

    public boolean has(Trait trait) {
        return signature.has(trait);
    }

    public boolean isOn(String family) {
        return signature.family().equals(family);
    }

    public Effect effect() {
        return signature.trait(Effect.class).orElse(Effect.NONE);
    }

    public Span location() {
        return call().focus();
    }

    public List<Site> args() {
        return call().args().stream().map(site::at).toList();
    }

    /** The data that it works on: the receiver, or what a conversion is given. */
    public Site input() {
        Node receiver = call().receiver();
        if (effect() == Effect.GIVEN && !call().args().isEmpty()) {
            return site.at(call().args().get(0));
        }
        return receiver != null
                ? site.at(receiver)
                : Site.anywhere(Objects.requireNonNullElse(call().enclosingClass(), call().unit()));
    }

    /** Whether it passes on the very records that it is given, or some of them. */
    public boolean keepsRecords() {
        return effect() == Effect.SAME
                || effect() == Effect.FILTER
                || effect() == Effect.LIMIT
                || (effect() == Effect.GIVEN && has(SparkTrait.VIEW));
    }

    /** Whether it reads from outside the job. */
    public boolean isSource() {
        return effect() == Effect.SOURCE
                || effect() == Effect.PARSED
                || effect() == Effect.TABLE
                || effect() == Effect.SQL;
    }
}
