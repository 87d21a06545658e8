package dev.firebreak.internal.cli;

import dev.firebreak.internal.code.frontend.FrontEnds;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Functions;
import java.util.List;

/** Loads what every check needs on a second core, while the first reads the command line and lists the files. */
final class HeadStart {
    private static final String JAVA = "import a.B; class A { int f(B b) { return b.g(x -> x + 1, \"\"); } }";
    private static final String SCALA =
            "import a.B; object A { def f(b: B): Int = { val c = b.g(_ + 1); c.h { x => s\"$x\" } } }";

    private HeadStart() {}

    static void begin(List<String> args) {
        if (Runtime.getRuntime().availableProcessors() < 2) {
            return;
        }
        Thread thread = new Thread(() -> load(args), "firebreak-head-start");
        thread.setDaemon(true);
        // The check meets any failure again, and reports it.
        thread.setUncaughtExceptionHandler((failed, failure) -> {});
        thread.start();
    }

    private static void load(List<String> args) {
        SparkApi.library();
        if (args.stream().anyMatch(arg -> Language.of(arg) == Language.SCALA)) {
            FrontEnds.accepts(new SourceFile("A.scala", Language.SCALA, SCALA));
        }
        if (args.stream().anyMatch(arg -> Language.of(arg) == Language.JAVA)) {
            FrontEnds.accepts(new SourceFile("A.java", Language.JAVA, JAVA));
        }
        Functions.isInApi("col");
    }
}
