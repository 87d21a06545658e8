package dev.firebreak.internal.logs;

import dev.firebreak.internal.spark.runs.CallSite;
import dev.firebreak.internal.spark.runs.Figures;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads call sites from the two forms that a log has them in, and keeps a tally for each. */
final class Sites {
    private static final int MAX_SITES = 50_000;
    private static final int LONGEST = 1000;
    private static final int DEEPEST = 100;
    private static final Pattern SHORT_FORM = Pattern.compile("(\\S++) at ([^:]++):(-?\\d{1,9})");

    /** After any class loader and module, as in {@code app//} or {@code java.base/}. */
    private static final Pattern FRAME = Pattern.compile("(?:[^/(]*+/)*+([^(]++)\\(([^:)]*+)(?::(-?\\d{1,9}))?\\)");

    private static final Pattern SPARKS_PACKAGES = Pattern.compile(
            "org\\.apache\\.spark|(scala|org\\.apache\\.spark\\.(api|graphx|internal|ml|mllib|rdd|sql|streaming|util))(\\..*)?");

    private record Frame(String packageName, String method, String file, int line) {}

    private final Map<CallSite, SiteTally> tallies = new HashMap<>();
    private final Map<String, Set<String>> packagesByFile = new HashMap<>();

    /** As {@code collect at Job.java:15}. */
    static Optional<CallSite> named(String shortForm) {
        Matcher parts = SHORT_FORM.matcher(shortForm);
        return shortForm.length() <= LONGEST && parts.matches()
                ? Optional.of(new CallSite(parts.group(1), parts.group(2), Integer.parseInt(parts.group(3)), null))
                : Optional.empty();
    }

    /**
     * A stack starts with Spark's method, and goes on with the code that called it. Spark takes its own writers and
     * MLlib for such code, so those are passed over where the stack is deep enough.
     */
    Optional<CallSite> called(String stack) {
        CallSite first = null;
        Frame called = null;
        for (String line : stack.lines().limit(DEEPEST).toList()) {
            Frame frame = frame(line).orElse(null);
            if (frame == null) {
                break;
            }
            if (called != null) {
                if (packagesByFile.size() < MAX_SITES) {
                    packagesByFile
                            .computeIfAbsent(frame.file(), file -> new HashSet<>())
                            .add(frame.packageName());
                }
                CallSite site = new CallSite(called.method(), frame.file(), frame.line(), frame.packageName());
                if (!isSparks(frame.packageName())) {
                    return Optional.of(site);
                }
                first = first == null ? site : first;
            }
            called = frame;
        }
        return Optional.ofNullable(first);
    }

    /** Whether the stacks have shown its file to be one of Spark's. */
    boolean isSparks(CallSite site) {
        Set<String> packages = packagesByFile.getOrDefault(site.file(), Set.of());
        return !packages.isEmpty() && packages.stream().allMatch(Sites::isSparks);
    }

    private static boolean isSparks(String packageName) {
        return SPARKS_PACKAGES.matcher(packageName).matches();
    }

    private static Optional<Frame> frame(String line) {
        Matcher parts = FRAME.matcher(line.strip());
        if (line.length() > LONGEST || !parts.matches()) {
            return Optional.empty();
        }
        String name = parts.group(1);
        int method = name.lastIndexOf('.');
        int type = name.lastIndexOf('.', method - 1);
        return Optional.of(new Frame(
                name.substring(0, Math.max(0, type)),
                name.substring(method + 1),
                parts.group(2),
                parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3))));
    }

    /** An RDD's call site has no stack, so it takes the package of the stacks that name its file. */
    SiteTally at(CallSite site) {
        Set<String> packages = packagesByFile.getOrDefault(site.file(), Set.of());
        CallSite full = site.packageName() == null && packages.size() == 1
                ? new CallSite(
                        site.method(),
                        site.file(),
                        site.line(),
                        packages.iterator().next())
                : site;
        // No code has so many, so the rest are added up and dropped.
        return tallies.size() < MAX_SITES
                ? tallies.computeIfAbsent(full, key -> new SiteTally())
                : tallies.getOrDefault(full, new SiteTally());
    }

    Collection<SiteTally> all() {
        return tallies.values();
    }

    Map<CallSite, Figures> figures(long runMillis) {
        return tallies.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, site -> site.getValue().figures(runMillis)));
    }
}
