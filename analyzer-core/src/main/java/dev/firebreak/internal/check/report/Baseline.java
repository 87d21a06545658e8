package dev.firebreak.internal.check.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Holds a check's findings against those that a team has chosen to live with. Each entry excuses one finding. */
public final class Baseline {
    /** What an entry and a finding must have in common. */
    private record Key(String rule, String path, String code, String scope) {}

    /**
     * One way of matching, with the stricter ways tried first.
     *
     * @param hasMoved whether it matches the entries of files that are gone, at any path
     */
    private record Pass(boolean needsScope, boolean takesOtherLines, boolean hasMoved) {
        Key key(Alert alert, String code) {
            return new Key(
                    alert.ruleId(),
                    hasMoved ? "" : alert.place().path(),
                    code,
                    needsScope ? alert.fingerprint().scope() : "");
        }

        /** An entry of format 1 has only the text of its line. */
        Key ofEntry(Alert entry) {
            Alert.Fingerprint print = entry.fingerprint();
            return key(entry, print.shape().isEmpty() ? print.lines().get(0) : print.shape());
        }

        Stream<Key> ofFinding(Alert finding) {
            Alert.Fingerprint print = finding.fingerprint();
            return Stream.concat(
                            Stream.of(print.shape()),
                            print.lines().stream().limit(takesOtherLines ? Long.MAX_VALUE : 1))
                    .map(code -> key(finding, code));
        }
    }

    private static final List<Pass> PASSES = List.of(
            new Pass(true, false, false),
            new Pass(false, false, false),
            new Pass(false, true, false),
            new Pass(true, true, true),
            new Pass(false, true, true));

    private final List<Alert> fresh;
    private final List<Alert> unused;
    private final List<Alert> excused = new ArrayList<>();

    /** @param exists whether the project still has a path, which tells a moved file from a copy */
    public Baseline(List<Alert> findings, List<Alert> entries, Predicate<String> exists) {
        fresh = new ArrayList<>(findings);
        unused = new ArrayList<>(entries);
        PASSES.forEach(pass -> match(pass, exists));
    }

    private void match(Pass pass, Predicate<String> exists) {
        Map<Key, Deque<Alert>> open = new HashMap<>();
        List<Alert> left = new ArrayList<>();
        for (Alert entry : unused) {
            if (pass.hasMoved() && exists.test(entry.place().path())) {
                left.add(entry);
            } else {
                open.computeIfAbsent(pass.ofEntry(entry), key -> new ArrayDeque<>())
                        .add(entry);
            }
        }
        fresh.removeIf(finding -> takesEntry(finding, pass, open) && excused.add(finding));
        open.values().forEach(left::addAll);
        unused.clear();
        unused.addAll(left);
    }

    private static boolean takesEntry(Alert finding, Pass pass, Map<Key, Deque<Alert>> open) {
        return pass.ofFinding(finding).map(open::get).anyMatch(entries -> entries != null && entries.poll() != null);
    }

    /** The findings that no entry excuses. */
    public List<Alert> fresh() {
        return fresh;
    }

    public List<Alert> excused() {
        return excused;
    }

    /** The entries that excuse nothing. They are stale only if the check looked for them. */
    public List<Alert> unused() {
        return unused;
    }
}
