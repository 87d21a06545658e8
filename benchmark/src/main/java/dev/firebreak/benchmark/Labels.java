package dev.firebreak.benchmark;

import dev.firebreak.api.FirebreakException;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The verdicts of {@code labels.tsv}. Each holds for one commit of its project. */
final class Labels {
    private final Map<List<String>, Map<Spot, Verdict>> byCommit = new HashMap<>();

    Labels(List<List<String>> rows) {
        for (List<String> row : rows) {
            Verdict verdict = Verdict.of(row.get(5));
            Verdict earlier = byCommit.computeIfAbsent(row.subList(0, 2), commit -> new LinkedHashMap<>())
                    .put(new Spot(row.get(2), Integer.parseInt(row.get(3)), row.get(4)), verdict);
            if (earlier != null && earlier != verdict) {
                throw new FirebreakException("two labels differ on " + String.join(" ", row.subList(0, 5)));
            }
        }
    }

    static Labels read() throws IOException {
        return new Labels(Benchmark.table("labels.tsv", 6));
    }

    Map<Spot, Verdict> of(Project project) {
        return byCommit.getOrDefault(List.of(project.name(), project.commit()), Map.of());
    }
}
