package dev.firebreak.internal.rules.driver.perkey;

import dev.firebreak.internal.code.flow.Contents;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Fetch;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows what a loop goes through back to the dataset whose keys or columns it lists. */
final class Listings {
    private static final int MAX_ORIGINS = 32;
    private static final Set<String> BATCHES = Texts.wordSet("grouped sliding combinations partition slice");
    private static final Set<String> AS_MANY = Texts.wordSet(
            "fields fieldNames names size length indices iterator map filter filterNot withFilter collect zipWithIndex toSeq toList toArray");
    private static final Set<String> RANGES = Texts.wordSet("until to range rangeClosed");

    /**
     * @param site the call that brings the list to the driver
     * @param data the dataset that it is called on
     */
    record Listing(Site site, Site data, boolean isOfColumns) {}

    private final Flow flow;
    private final Operations operations;

    Listings(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    Optional<Listing> of(Site collection) {
        List<Site> origins = new ArrayList<>(flow.origins().of(collection));
        Set<Site> seen = new HashSet<>(origins);
        for (int i = 0; i < origins.size() && i < MAX_ORIGINS; i++) {
            Optional<Listing> found = listed(origins.get(i));
            if (found.isPresent()) {
                return found;
            }
            flow.origins().ofAll(madeFrom(origins.get(i)).toList()).stream()
                    .filter(seen::add)
                    .forEach(origins::add);
        }
        return Optional.empty();
    }

    private Optional<Listing> listed(Site origin) {
        Operation step = operations.at(origin);
        if (step != null && (step.signature().trait(Fetch.class).isPresent() || step.is("toLocalIterator"))) {
            return Optional.of(new Listing(origin, step.input(), false));
        }
        return origin.node() instanceof Call call
                        && List.of("columns", "dtypes", "schema").contains(call.name())
                        && call.receiver() != null
                        && flow.symbols().libraryTypeOf(call.receiver()).is(SparkApi.DATASET)
                ? Optional.of(new Listing(origin, origin.at(call.receiver()), true))
                : Optional.empty();
    }

    /** The collections that give this one an element for each of theirs. */
    private Stream<Site> madeFrom(Site origin) {
        if (origin.node() instanceof Call call) {
            if (BATCHES.contains(call.name()) || operations.at(origin) != null) {
                return Stream.of();
            }
            Node whole = wholeOf(call);
            if (whole != null) {
                return Stream.of(origin.at(whole));
            }
        }
        return flow.symbols().libraryTypeOf(origin.node()).isCollection() && !(origin.node() instanceof Variable)
                ? flow.contents().of(origin).stream()
                        .map(Contents.Supply::site)
                        .filter(supply -> !supply.equals(origin))
                : Stream.of();
    }

    private @Nullable Node wholeOf(Call call) {
        Symbols symbols = flow.symbols();
        if (symbols.hasTrait(call, MethodTrait.ALL)) {
            return symbols.subject(call);
        }
        boolean spreadsArray = call.language() == Language.JAVA
                && symbols.hasTrait(call, MethodTrait.LITERAL)
                && call.args().size() == 1;
        if (spreadsArray || (RANGES.contains(call.name()) && !call.args().isEmpty())) {
            return call.args().get(call.args().size() - 1);
        }
        return AS_MANY.contains(call.name()) || call.name().equals("-") ? call.receiver() : null;
    }
}
