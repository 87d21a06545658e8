package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.measures.CallSites;
import dev.firebreak.internal.check.settings.SettingsFile;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.Recall;
import dev.firebreak.internal.code.project.Snapshot;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.runs.Run;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/** Makes a digest of what runs measured in a project. */
public final class Measuring {
    private Measuring() {}

    /** Test sources are looked at only where the request asks for them. */
    public static CallSites.Matched match(List<Run> runs, Request request) {
        Path root = new Selection(request).root();
        List<String> code = Recall.NOTHING.listing(root, request.includeTests).sources().stream()
                .filter(path -> FileKind.of(path) == FileKind.CODE)
                .toList();
        Charset encoding = request.encoding != null
                ? request.encoding
                : SettingsFile.readWithAnyRules(root).scope().encoding();
        Project project = new Project(
                root,
                new Snapshot(false),
                code,
                encoding,
                new Workers(request.threads),
                new Problems(request.traces),
                SparkApi.FRAMEWORK.scripts());
        return new Workers(1).map(List.of(runs), new CallSites(project)::match).get(0);
    }
}
