package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import dev.firebreak.internal.spark.schemas.Schema.Extent;
import dev.firebreak.internal.spark.schemas.Schema.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Works out a relation's {@link Schema}. Where paths differ, the columns of all of them count. */
public final class Schemas {
    private final Plans plans;
    private final Sources sources;
    private final Outputs outputs;
    private final Dispatches dispatches;
    private final LoopNames loopNames;
    private final Rounds rounds;
    private final Renames renames;
    private final Map<Position, List<Relation>> spelledOut = new HashMap<>();
    private final Memo<Position, Optional<Schema>> known = new Memo<>(Optional.empty());

    public Schemas(Flow flow, Plans plans) {
        this.plans = plans;
        this.sources = new Sources(flow, plans, this);
        this.outputs = new Outputs(this);
        this.dispatches = new Dispatches(flow);
        this.loopNames = new LoopNames(flow);
        this.rounds = new Rounds(this);
        this.renames = new Renames(flow, plans);
    }

    public Schema of(Relation relation) {
        return known.get(relation.position(), () -> Optional.of(find(relation)))
                .orElseGet(() -> Schema.unknown(relation.position()));
    }

    /** Of the Dataset in {@code df("a")}. */
    public Schema ofOwners(List<Site> origins, Position use) {
        return dispatches.mayMislead(origins, use.site()) ? Schema.unknown(use) : ofAny(plans.madeAt(origins), use);
    }

    /** The columns that a Dataset needs to be read as a class, where {@code as} names one. */
    public Schema ofType(Operation as) {
        return sources.ofWantedType(as);
    }

    /** What a link can be; empty where that is not certain. */
    List<Relation> behind(Relation link) {
        if (link instanceof Relation.Unknown) {
            return spelledOut.computeIfAbsent(link.position(), this::spellOut);
        }
        if (link instanceof Relation.Table table && !plans.views().named(table).isCertain()) {
            return List.of();
        }
        return link instanceof Relation.Held held && dispatches.mayMislead(held.data())
                ? List.of()
                : plans.behind(link);
    }

    /** The steps that a fold, or a renaming of several columns, stands for. */
    private List<Relation> spellOut(Position call) {
        return renames.at(call.site())
                .map(List::of)
                .orElseGet(() -> Rounds.outcomesOfFold(call.site()).stream()
                        .map(plans::held)
                        .toList());
    }

    private Schema ofAny(List<Relation> relations, Position otherwise) {
        Schema any = relations.stream().map(this::of).reduce(Schema::or).orElseGet(() -> Schema.unknown(otherwise));
        boolean mayBeInLoop = relations.size() > 1 && any.extent() == Extent.PARTIAL;
        return mayBeInLoop ? rounds.of(relations).orElse(any) : any;
    }

    private Schema find(Relation relation) {
        Position at = relation.position();
        if (relation instanceof Relation.Table table) {
            return qualified(
                    ofAny(behind(table), at),
                    table.name().substring(table.name().lastIndexOf('.') + 1));
        } else if (relation instanceof Relation.Held || relation instanceof Relation.OneOf) {
            return ofAny(behind(relation), at);
        } else if (relation instanceof Relation.Source source) {
            return sources.of(source);
        } else if (relation instanceof Relation.Values values) {
            return Sources.of(values);
        } else if (relation instanceof Relation.Mapped mapped) {
            return sources.of(mapped);
        } else if (relation instanceof Relation.Join join) {
            return joined(join);
        } else if (relation instanceof Relation.Combined both) {
            return both.kind() == Relation.Combination.UNION_BY_NAME ? byName(both) : of(both.left());
        } else if (relation instanceof Relation.Insert || relation instanceof Relation.View) {
            return Schema.unknown(at);
        } else if (relation instanceof Relation.Unknown) {
            return ofAny(behind(relation), at);
        }
        return relation instanceof Relation.Step step ? ofStep(step) : Schema.unknown(at);
    }

    private Schema ofStep(Relation.Step step) {
        if (step instanceof Relation.RenameAll renamed) {
            return Schema.of(renamed.names(), Extent.EXACT, step.position());
        } else if (step instanceof Relation.Project) {
            return outputs.of(step.expressions(), step);
        } else if (step instanceof Relation.Aggregate aggregate) {
            return outputs.of(aggregate.outputs(), step);
        }
        Schema input = of(step.input());
        if (step instanceof Relation.AddColumns) {
            return added(input, step.expressions());
        } else if (step instanceof Relation.DropColumns drop) {
            return dropped(input, drop);
        } else if (step instanceof Relation.RenameColumn rename) {
            return renamed(input, rename);
        }
        return step instanceof Relation.Named named ? qualified(input, named.name()) : input;
    }

    private static Schema qualified(Schema schema, String name) {
        Set<String> qualifiers =
                name.isEmpty() || name.contains(Constants.HOLE) ? Set.of() : Set.of(name.toLowerCase(Locale.ROOT));
        return schema.with(
                schema.fields().stream()
                        .map(field -> field.qualified(qualifiers))
                        .toList(),
                Extent.EXACT);
    }

    Schema added(Schema input, List<Expr> columns) {
        List<Field> fields = new ArrayList<>(input.fields());
        // A map may hand out its entries in any order.
        Extent extent = columns.size() > 1 ? Extent.COMPLETE : Extent.EXACT;
        for (Expr column : columns) {
            if (!(column instanceof Expr.Alias alias) || alias.name().contains(Constants.HOLE)) {
                Schema inTurn = namedInTurn(column);
                fields.addAll(inTurn.fields());
                extent = extent.orLess(inTurn.extent());
                continue;
            }
            Field added = Field.computed(alias);
            if (fields.stream().noneMatch(field -> field.isNamed(alias.name()))) {
                fields.add(added);
            }
            fields.replaceAll(field -> field.isNamed(alias.name()) ? added : field);
        }
        return input.with(fields, extent);
    }

    private Schema namedInTurn(Expr column) {
        Position at = column.position();
        return column instanceof Expr.Alias && !at.isInText()
                ? Schema.of(loopNames.of(at.site()), Extent.COMPLETE, at)
                : Schema.unknown(at);
    }

    private static Schema dropped(Schema input, Relation.DropColumns drop) {
        List<Field> fields = new ArrayList<>(input.fields());
        Extent extent = input.first(Schema.Kind.GENERATED).isPresent() ? Extent.COMPLETE : Extent.EXACT;
        for (Expr dropped : drop.dropped()) {
            // A qualified column may be one of two that share a name, or none of them.
            if (dropped instanceof Expr.Column column
                    && column.isKnown()
                    && column.path().size() == 1
                    && column.owners().isEmpty()) {
                fields.removeIf(field -> field.isNamed(column.name()));
            } else {
                extent = Extent.COMPLETE;
            }
        }
        Schema left = input.with(fields, extent);
        return fields.size() < input.fields().size() ? left.settledAt(drop.position()) : left;
    }

    private static Schema renamed(Schema input, Relation.RenameColumn rename) {
        if (rename.to().contains(Constants.HOLE)) {
            return input.with(input.fields(), Extent.PARTIAL);
        }
        Field renamed = Field.named(rename.to(), rename.position());
        List<Field> fields = new ArrayList<>(input.fields());
        if (fields.stream().anyMatch(field -> field.isNamed(rename.from()))) {
            fields.replaceAll(field -> field.isNamed(rename.from()) ? renamed : field);
            return input.with(fields, Extent.EXACT).settledAt(rename.position());
        }
        boolean mayMatch = rename.from().contains(Constants.HOLE)
                || input.mayHave(List.of(rename.from()))
                || input.first(Schema.Kind.FOLDERS).isPresent();
        fields.add(renamed);
        return mayMatch ? input.with(fields, Extent.COMPLETE) : input;
    }

    private Schema byName(Relation.Combined union) {
        Schema left = of(union.left());
        boolean mayAllowMissing =
                Calls.written(union.position().site().node()).values().size() > 1;
        return mayAllowMissing ? left.or(of(union.right())) : left;
    }

    /** The keys of a join by names come first, and once. */
    private Schema joined(Relation.Join join) {
        Schema left = of(join.left());
        Schema right = join.type().keepsOnlyLeft() ? left.with(List.of(), Extent.EXACT) : of(join.right());
        List<Field> rest = new ArrayList<>(left.fields());
        rest.addAll(right.fields());
        List<Field> fields = new ArrayList<>();
        Set<String> hidden = Schema.union(left.hiddenKeys(), right.hiddenKeys());
        Extent extent = join.type() == Relation.JoinType.UNKNOWN ? Extent.COMPLETE : Extent.EXACT;
        for (Expr key : join.using()) {
            if (key instanceof Expr.Column column && column.isKnown()) {
                rest.removeIf(field -> field.isNamed(column.name()));
                fields.add(Field.named(column.name(), column.position()));
                hidden.add(column.name().toLowerCase(Locale.ROOT));
            } else {
                extent = Extent.COMPLETE;
                rest.forEach(field -> hidden.add(field.name().toLowerCase(Locale.ROOT)));
            }
        }
        fields.addAll(rest);
        return new Schema(fields, extent.orLess(left.extent()).orLess(right.extent()), hidden, join.position());
    }
}
