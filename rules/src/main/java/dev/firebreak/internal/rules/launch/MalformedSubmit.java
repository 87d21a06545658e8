package dev.firebreak.internal.rules.launch;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.launch.submit.CommandMistakes;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.launch.submit.Submit;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.List;
import java.util.stream.Stream;

/** Spark reads a command line otherwise than its author meant. */
public final class MalformedSubmit extends BuiltInRule {
    public MalformedSubmit() {
        super("malformed-submit", Level.ERROR, Concern.CONFIGURATION);
    }

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        Submit submit = launch.submit();
        if (submit == null) {
            return;
        }
        for (CommandMistakes.Mistake mistake : launch.mistakes()) {
            Level level = mistake.kind() == CommandMistakes.Kind.PERHAPS_APPLICATIONS ? Level.WARNING : Level.ERROR;
            Draft finding =
                    findings.report(level, mistake.place(), message(mistake)).advice(advice(mistake));
            if (mistake.other() != null) {
                finding.evidence(mistake.other(), "the shell takes this for a new command");
            }
            if (mistake.kind() != CommandMistakes.Kind.CRLF) {
                finding.within(launch);
            }
        }
        launch.settings().stream()
                .filter(setting ->
                        setting.key().equals("spark.master") && !setting.isInCode() && setting.value() != null)
                .reduce((one, later) -> Launch.foremost(List.of(later, one)))
                .ifPresent(
                        master -> master(master, requireNonNull(master.value()).trim(), launch, findings));
        launch.get("spark.submit.deployMode")
                .filter(mode -> mode.value() != null && !mode.isInCode())
                .ifPresent(mode -> {
                    if (!List.of("client", "cluster")
                            .contains(requireNonNull(mode.value()).trim())) {
                        findings.error(
                                        mode.valuePlace(),
                                        "The deploy mode must be `client` or `cluster`; Spark refuses to start.")
                                .within(launch);
                    } else if (mode.is("cluster") && submit.isShell()) {
                        findings.error(mode.valuePlace(), "A shell cannot run in cluster mode; Spark refuses to start.")
                                .within(launch)
                                .advice("Use `--deploy-mode client`.");
                    }
                });
    }

    private static void master(Setting master, String value, Launch launch, Drafts findings) {
        String mode = launch.text("spark.submit.deployMode");
        String name = "the master " + Labels.code(value);
        if ((value.startsWith("local") || value.equals("yarn-client")) && mode.equals("cluster")) {
            findings.error(master.valuePlace(), name + " cannot be used with cluster mode; Spark refuses to start.")
                    .within(launch, "spark.submit.deployMode")
                    .advice("Use client mode, or a cluster's master.");
        } else if ((value.equals("yarn-client") || value.equals("yarn-cluster")) && !launch.isBefore(3, 0)) {
            findings.report(
                            launch.release() == null ? Level.NOTE : Level.ERROR,
                            master.valuePlace(),
                            name + " is refused from Spark 3.0 on.")
                    .within(launch)
                    .advice("Write `--master yarn --deploy-mode " + value.substring("yarn-".length()) + "`.");
        } else if (value.startsWith("mesos") && launch.isAtLeast(4, 0)) {
            findings.error(master.valuePlace(), "Spark 4 does not run on Mesos.")
                    .within(launch)
                    .advice("Use YARN, Kubernetes or a standalone cluster.");
        } else if (!value.equals("local")
                && Stream.of("yarn", "spark", "mesos", "k8s", "local[", "local-cluster[")
                        .noneMatch(value::startsWith)
                && !value.contains("://")
                && master.source() != Setting.Source.FILE) {
            findings.error(master.valuePlace(), name + " is none that Spark knows; it refuses to start.")
                    .within(launch)
                    .advice("Write `yarn`, `local[*]`, `spark://HOST:PORT` or `k8s://URL`.");
        }
    }

    private static String message(CommandMistakes.Mistake mistake) {
        String word = Labels.code(mistake.word());
        return switch (mistake.kind()) {
            case CRLF ->
                "This script has Windows line ends. On Linux each line keeps its carriage return, so the interpreter is not found and no backslash continues a line.";
            case STRAY_BACKSLASH ->
                "This backslash is followed by a space, so it does not continue the line, and the rest of the command is lost.";
            case LOST_BACKSLASH -> "The command ends here, so " + word + " and what follows it never reach Spark.";
            case UNKNOWN_OPTION -> word + " is not an option of `spark-submit`, which refuses to start.";
            case UNICODE_DASH -> word + " starts with a typographic dash, so Spark takes it for the application.";
            case MISSING_VALUE -> word + " has no value, so it swallows the next word or stops Spark from starting.";
            case AFTER_APPLICATION, PERHAPS_APPLICATIONS ->
                word + " comes after " + Labels.code(mistake.meant())
                        + ", so Spark passes it to the application and does not apply it.";
            case CONF_WITHOUT_EQUALS -> "`--conf` is given " + word + ", which has no `=`; Spark refuses to start.";
            case CONF_WITH_SPACE -> "`--conf` has a space beside its `=`, so Spark does not get this setting.";
            case SETTING_WITHOUT_CONF -> word + " has no `--conf` before it, so Spark takes it for the application.";
            case SPACE_IN_LIST ->
                "The list of " + Labels.code(mistake.meant())
                        + " has a space in it, so Spark takes what follows for the application, or for part of a name.";
            case COORDINATES -> word + " does not name a package; Spark refuses to start.";
            case PROXY_AND_PRINCIPAL -> "`--proxy-user` cannot be used with `--principal`; Spark refuses to start.";
        };
    }

    private static String advice(CommandMistakes.Mistake mistake) {
        return switch (mistake.kind()) {
            case CRLF -> "Save it with LF, and add `*.sh text eol=lf` to `.gitattributes`.";
            case STRAY_BACKSLASH -> "Make the backslash the last character of the line.";
            case LOST_BACKSLASH ->
                "End the line with a backslash, and leave no blank line or comment inside the command.";
            case UNKNOWN_OPTION, UNICODE_DASH ->
                "Did you mean " + Labels.code(mistake.meant()) + "? An option of your own goes after the jar.";
            case MISSING_VALUE -> "Give it a value, or remove it.";
            case AFTER_APPLICATION -> "Move it before the jar.";
            case PERHAPS_APPLICATIONS -> "Move it before the jar, unless the application reads it itself.";
            case CONF_WITHOUT_EQUALS, CONF_WITH_SPACE -> "Write `--conf key=value`, with no spaces.";
            case SETTING_WITHOUT_CONF -> "Give each setting a `--conf` of its own.";
            case SPACE_IN_LIST -> "Separate the items with commas alone.";
            case COORDINATES ->
                "Write `group:artifact:version`, with the Scala version after an underscore, as in `spark-avro_2.12`.";
            case PROXY_AND_PRINCIPAL -> "Remove one of them.";
        };
    }
}
