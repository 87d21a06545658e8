package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The sizes that a project states for its paths and tables, by patterns in which {@code *} stands for any text. */
public record StatedSizes(Map<String, Long> byPattern) {
    public static final StatedSizes NONE = new StatedSizes(Map.of());

    /** So much fits on the driver and in a broadcast, also once it is unpacked. */
    private static final long SMALL = 32L << 20;

    public static boolean isSmall(long bytes) {
        return bytes <= SMALL;
    }

    /** By the longest pattern that matches. A part of the name that is not known matches only a star. */
    public Optional<Long> of(String name) {
        String plain = plain(name);
        return byPattern.entrySet().stream()
                .filter(stated -> matches(plain(stated.getKey()), plain))
                .max(Map.Entry.<String, Long>comparingByKey(Comparator.comparingInt(String::length))
                        .thenComparing(Map.Entry.comparingByValue()))
                .map(Map.Entry::getValue);
    }

    /** Paths keep their letter case, and tables' names do not. */
    private static String plain(String name) {
        if (!name.contains("/")) {
            return name.toLowerCase(Locale.ROOT);
        }
        return name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
    }

    private static boolean matches(String pattern, String name) {
        List<String> parts = List.of(pattern.split("\\*+", -1));
        if (parts.size() == 1 || !name.startsWith(parts.get(0))) {
            return pattern.equals(name);
        }
        int at = parts.get(0).length();
        for (String part : parts.subList(1, parts.size() - 1)) {
            at = name.indexOf(part, at);
            if (at < 0) {
                return false;
            }
            at += part.length();
        }
        return name.substring(at).endsWith(parts.get(parts.size() - 1));
    }

    /** The size of what a read names: the sum, where it names several. Empty unless all are stated. */
    public Optional<Long> of(Operation read, Flow flow) {
        if (byPattern.isEmpty() || !Access.isRead(read)) {
            return Optional.empty();
        }
        boolean takesSeveral =
                read.isOn("SqlReader") && !read.is("jdbc") && read.args().size() > 1;
        List<Optional<Long>> sizes = (takesSeveral ? read.args().stream() : new Access(read, flow).target().stream())
                .map(target -> of(flow.constants().text(target).orElse(Constants.HOLE)))
                .toList();
        return sizes.stream().anyMatch(Optional::isEmpty)
                ? Optional.empty()
                : sizes.stream().flatMap(Optional::stream).reduce(Long::sum);
    }
}
