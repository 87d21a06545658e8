package dev.firebreak.internal.spark.jobs;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Knows the project's own types that stand for a dataset, and keep it in a field. */
public final class Wrappers {

    private static final int MAX_IMPLEMENTATIONS = 3;

    private final Flow flow;
    private final Symbols symbols;
    private final Map<ClassDecl, Optional<Variable>> fields = new HashMap<>();

    public Wrappers(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** The field that holds the dataset in the value of a variable, if it is of such a type. */
    Optional<Variable> fieldOf(Variable variable) {
        ClassDecl type = symbols.typeOf(variable).decl();
        return type == null ? Optional.empty() : fields.computeIfAbsent(type, this::find);
    }

    /** Whether a file that does not name Spark starts jobs through such a type. */
    public boolean areUsedIn(Unit unit) {
        return unit.calls().stream()
                .anyMatch(call -> SparkApi.isOperationName(call.name())
                        && call.receiver() instanceof Call name
                        && name.local() instanceof Variable variable
                        && symbols.typeOf(variable).decl() != null
                        && SparkApi.FRAMEWORK.isMirroredBy(
                                requireNonNull(symbols.typeOf(variable).decl()))
                        && fieldOf(variable).isPresent());
    }

    private Optional<Variable> find(ClassDecl type) {
        List<ClassDecl> classes = type.kind() == ClassDecl.Kind.INTERFACE || type.is(Modifier.ABSTRACT)
                ? flow.calls().implementations(type)
                : List.of(type);
        List<Variable> held = classes.size() > MAX_IMPLEMENTATIONS
                ? List.of()
                : classes.stream()
                        .flatMap(implementation -> symbols.fields(implementation).stream())
                        .filter(field -> !field.is(Modifier.STATIC)
                                && SparkApi.mayNameData(field.header().type())
                                && SparkApi.isData(symbols.libraryTypeOf(field)))
                        .distinct()
                        .toList();
        return held.size() == 1 ? Optional.of(held.get(0)) : Optional.empty();
    }

    /** The datasets in the objects that an expression can be. */
    List<Site> contents(Site wrapper, Variable field) {
        return flow.origins().of(wrapper).stream()
                .flatMap(owner -> symbols.constructed(owner.node()) == null
                        ? Stream.of(owner)
                        : flow.origins().field(field, owner, assign -> true).stream())
                .toList();
    }
}
