package dev.firebreak.internal.rules.shuffles.ids;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Node;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A generated value, as it reaches some later step.
 *
 * @param caches the steps on its way that keep it
 */
record Id(Maker maker, Set<Node> caches, Set<Mark> marks) {
    /**
     * Where it is generated.
     *
     * @param step the step that computes it, and the calls that lead there
     * @param shuffle an earlier step after which the rows are in no fixed order, if one is in sight
     */
    record Maker(
            Span place,
            String function,
            List<Node> step,
            @Nullable Span shuffle) {
        static Maker of(Span place, String function, Site step, @Nullable Span shuffle) {
            return new Maker(
                    place, function, step.chain().stream().map(Site::node).toList(), shuffle);
        }

        boolean isRandom() {
            return function.startsWith("rand");
        }
    }

    /** What has happened to it on its way. */
    enum Mark {
        /** It has become a dense number, by a window that is ordered by it. */
        RANKED,
        /** It stands in for a value in some of the rows only. */
        STANDS_IN,
        FILTERED,
        JOINED
    }

    Id(Maker maker) {
        this(maker, Set.of(), Set.of());
    }

    Id with(Mark mark) {
        return new Id(maker, caches, plus(marks, mark));
    }

    Id cachedAt(Node step) {
        return new Id(maker, plus(caches, step), marks);
    }

    private static <T> Set<T> plus(Set<T> some, T another) {
        return Stream.concat(some.stream(), Stream.of(another)).collect(Collectors.toSet());
    }

    boolean is(Mark mark) {
        return marks.contains(mark);
    }

    boolean isCached() {
        return !caches.isEmpty();
    }

    boolean isSameAs(Id other) {
        return maker.equals(other.maker);
    }

    /** A cache on one branch only does not make the two agree. */
    boolean isCachedWith(Id other) {
        return isSameAs(other) ? caches.stream().anyMatch(other.caches::contains) : isCached() && other.isCached();
    }
}
