package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.SideFiles;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows the value that only Databricks accepts, and the signs that a job runs there. */
public final class Databricks {
    /** Its libraries for CSV, XML and Avro run on any Spark. */
    private static final Pattern SIGN =
            Pattern.compile("(?i)dbutils|dbfs:|databricks(?!\\.spark\\.|[\"'%:\\s]++spark-|</groupId>)");

    private final Project project;
    private final SideFiles files;

    Databricks(Project project, SideFiles files) {
        this.project = project;
        this.files = files;
    }

    public static boolean isItsOwn(Setting setting) {
        return setting.key().equals("spark.sql.shuffle.partitions") && setting.is("auto");
    }

    /** On Databricks the platform chooses such a value, so it is not known. */
    List<Setting> resolve(List<Setting> settings) {
        if (settings.stream().noneMatch(Databricks::isItsOwn) || !isInSight(settings)) {
            return settings;
        }
        return settings.stream()
                .map(setting -> isItsOwn(setting) ? setting.withoutValue() : setting)
                .toList();
    }

    private boolean isInSight(List<Setting> settings) {
        Stream<String> texts = Stream.concat(
                        settings.stream().map(setting -> setting.keyPlace().file()),
                        files.of(FileKind.BUILD).stream().flatMap(path -> files.text(path).stream()))
                .distinct()
                .map(file -> file.text());
        return texts.anyMatch(text -> SIGN.matcher(text).find())
                || Stream.of("dbutils", "DBUtilsHolder")
                        .anyMatch(name -> !project.index().mentioning(name).isEmpty())
                || Stream.of("databricks.yml", "databricks.yaml")
                        .anyMatch(bundle -> files.textIfPresent(bundle).isPresent());
    }
}
