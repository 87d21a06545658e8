package dev.firebreak.internal.launch.submit;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the {@code SparkConf} that a call changes to what takes it. */
final class ConfUses {
    private static final int LONGEST_CHAIN = 256;

    private final Flow flow;
    private final Symbols symbols;

    ConfUses(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** Where a context took its copy of the conf, if nothing takes one afterwards. */
    @Nullable
    Node takenBefore(Call setter) {
        List<Site> origins = origins(setter);
        if (origins.size() != 1 || origins.get(0).node() instanceof Variable) {
            return null;
        }
        List<Use> handed = handedOn(origins);
        if (origins.get(0).node() instanceof Call copy && copy.name().equals("getConf")) {
            return handed.isEmpty() ? copy : null;
        }
        boolean areAllEarlier = handed.stream()
                .map(use -> use.site().outermost().node())
                .allMatch(taker -> taker.routine() == setter.routine()
                        && taker.span().isBefore(setter.focus())
                        && !Definitions.areExclusive(taker, setter)
                        && flow.loops().around(Site.anywhere(taker), null).isEmpty());
        return handed.stream()
                .map(Use::consumer)
                .filter(taker -> areAllEarlier && startsContext(taker))
                .findFirst()
                .orElse(null);
    }

    /** Whether the conf goes to an application that this code submits, and to no context of its own. */
    boolean isForAnotherDriver(Call setter) {
        List<Node> takers =
                handedOn(origins(setter)).stream().map(Use::consumer).toList();
        if (takers.isEmpty()) {
            return setter.name().equals("setProperty") && submitsApplications(setter.unit());
        }
        return takers.stream().noneMatch(this::startsContext)
                && takers.stream().map(Node::unit).anyMatch(ConfUses::submitsApplications);
    }

    private static boolean submitsApplications(Unit unit) {
        return Stream.of("ClientArguments", "SparkLauncher", "InProcessLauncher", "RestSubmissionClient")
                        .anyMatch(unit::hasName)
                || unit.imports().stream().anyMatch(used -> used.path().startsWith("org.apache.spark.deploy.yarn"));
    }

    private boolean startsContext(Node taker) {
        return SparkApi.isEntryPoint(symbols.typeOf(taker))
                || symbols.typeOf(taker).is(SparkApi.BUILDER);
    }

    /** Before any chain of setters; none for a call that changes no conf. */
    private List<Site> origins(Call setter) {
        if (!isConfSetter(setter)) {
            return List.of();
        }
        List<Site> origins = flow.origins().of(Site.anywhere(requireNonNull(setter.receiver())));
        for (int i = 0;
                i < LONGEST_CHAIN
                        && origins.size() == 1
                        && isConfSetter(origins.get(0).node());
                i++) {
            origins = flow.origins()
                    .of(origins.get(0).at(requireNonNull(((Call) origins.get(0).node()).receiver())));
        }
        return origins;
    }

    private List<Use> handedOn(List<Site> origins) {
        List<Use> handed = new ArrayList<>();
        Set<Site> seen = new HashSet<>();
        origins.forEach(origin -> handedOn(origin, handed, seen));
        return handed;
    }

    private boolean isConfSetter(Node node) {
        Signature row = symbols.signature(node);
        return row != null
                && row.family().equals(SparkApi.CONF)
                && !row.name().equals("clone")
                && ((Call) node).receiver() != null;
    }

    private void handedOn(Site conf, List<Use> found, Set<Site> seen) {
        for (Use use : seen.add(conf) ? flow.uses().of(conf) : List.<Use>of()) {
            if (use.role() == Use.Role.RECEIVER && isConfSetter(use.consumer())) {
                handedOn(use.site(), found, seen);
            } else if (use.role() != Use.Role.DISCARDED
                    && !(use.role() == Use.Role.RECEIVER
                            && ((Call) use.consumer()).name().equals("toDebugString"))) {
                found.add(use);
            }
        }
    }
}
