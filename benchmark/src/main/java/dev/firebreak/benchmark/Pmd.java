package dev.firebreak.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.sourceforge.pmd.PMDConfiguration;
import net.sourceforge.pmd.PmdAnalysis;

/** The peer: PMD's performance rules on two threads, with no cache, on the files that a file lists. */
final class Pmd {
    private Pmd() {}

    public static void main(String[] args) throws IOException {
        PMDConfiguration configuration = new PMDConfiguration();
        configuration.setThreads(2);
        configuration.setIgnoreIncrementalAnalysis(true);
        configuration.addRuleSet("category/java/performance.xml");
        try (PmdAnalysis analysis = PmdAnalysis.create(configuration)) {
            Files.readAllLines(Path.of(args[0]))
                    .forEach(file -> analysis.files().addFile(Path.of(file)));
            System.out.println(
                    analysis.performAnalysisAndCollectReport().getViolations().size() + " violations");
        }
    }
}
