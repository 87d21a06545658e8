package dev.firebreak.internal.check.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.jcup.sarif_2_1_0.model.ArtifactChange;
import de.jcup.sarif_2_1_0.model.ArtifactContent;
import de.jcup.sarif_2_1_0.model.ArtifactLocation;
import de.jcup.sarif_2_1_0.model.CodeFlow;
import de.jcup.sarif_2_1_0.model.Fix;
import de.jcup.sarif_2_1_0.model.Invocation;
import de.jcup.sarif_2_1_0.model.Location;
import de.jcup.sarif_2_1_0.model.Message;
import de.jcup.sarif_2_1_0.model.MultiformatMessageString;
import de.jcup.sarif_2_1_0.model.Notification;
import de.jcup.sarif_2_1_0.model.PartialFingerprints;
import de.jcup.sarif_2_1_0.model.PhysicalLocation;
import de.jcup.sarif_2_1_0.model.PropertyBag;
import de.jcup.sarif_2_1_0.model.Region;
import de.jcup.sarif_2_1_0.model.Replacement;
import de.jcup.sarif_2_1_0.model.ReportingConfiguration;
import de.jcup.sarif_2_1_0.model.ReportingDescriptor;
import de.jcup.sarif_2_1_0.model.Result;
import de.jcup.sarif_2_1_0.model.Run;
import de.jcup.sarif_2_1_0.model.SarifSchema210;
import de.jcup.sarif_2_1_0.model.ThreadFlow;
import de.jcup.sarif_2_1_0.model.ThreadFlowLocation;
import de.jcup.sarif_2_1_0.model.Tool;
import de.jcup.sarif_2_1_0.model.ToolComponent;
import dev.firebreak.api.Problem;
import dev.firebreak.internal.code.source.Texts;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a report as SARIF 2.1.0. It holds no time and no absolute path, so the same input gives the same bytes. */
public final class SarifWriter {
    /** What GitHub accepts in one run. */
    public static final int MAX_RESULTS = 25_000;

    static final int FORMAT_VERSION = 1;
    static final String GITHUB_HASH = "primaryLocationLineHash";
    static final String LINE_HASH = "firebreakLine/v1";
    static final String SHAPE_HASH = "firebreakShape/v1";
    static final String SCOPE_HASH = "firebreakScope/v1";

    private static final int MAX_RELATED = 100;

    private SarifWriter() {}

    /** The most severe findings come first, and are the ones kept where there are more than {@code limit}. */
    public static String write(Report report, int limit) {
        List<Alert> kept = report.alerts().stream()
                .sorted(Comparator.comparing(Alert::level).reversed())
                .limit(limit)
                .toList();
        int cut = report.tally().cut() + report.alerts().size() - kept.size();
        List<RuleInfo> rules = report.rules().get();
        List<String> ids = rules.stream().map(RuleInfo::id).toList();
        Run run = new Run();
        run.setTool(tool(rules));
        run.setColumnKind(Run.ColumnKind.fromValue("utf16CodeUnits"));
        run.setResults(kept.stream()
                .map(alert -> result(alert, ids.indexOf(alert.ruleId())))
                .toList());
        run.setInvocations(List.of(invocation(report.problems(), cut)));
        run.setProperties(tally(report.tally(), cut));
        SarifSchema210 log = new SarifSchema210();
        log.set$schema(URI.create(
                "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"));
        log.setVersion(SarifSchema210.Version.fromValue("2.1.0"));
        log.setRuns(List.of(run));
        return json(log);
    }

    /** Stands in for the model's classes, which would leave out an empty list of results and write all other empty lists. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    interface Compact {
        @JsonInclude(JsonInclude.Include.ALWAYS)
        List<Result> getResults();
    }

    private static String json(SarifSchema210 log) {
        ObjectMapper mapper = new ObjectMapper();
        for (Class<?> type : List.of(
                SarifSchema210.class,
                Run.class,
                ToolComponent.class,
                Tool.class,
                ReportingDescriptor.class,
                Result.class,
                Location.class,
                Message.class,
                Invocation.class,
                Notification.class,
                ArtifactLocation.class,
                Region.class,
                CodeFlow.class,
                ThreadFlow.class,
                ThreadFlowLocation.class,
                ReportingConfiguration.class,
                PropertyBag.class)) {
            mapper.addMixIn(type, Compact.class);
        }
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return JsonText.escapingControls(mapper.writer(printer).writeValueAsString(log)) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Tool tool(List<RuleInfo> rules) {
        ToolComponent driver = new ToolComponent();
        driver.setName("Firebreak");
        driver.setFullName("Firebreak " + Report.version());
        driver.setVersion(Report.version());
        driver.setSemanticVersion(Report.version());
        driver.setLanguage(null);
        driver.setContents(null);
        driver.setIsComprehensive(null);
        driver.setRules(rules.stream().map(SarifWriter::rule).collect(Collectors.toCollection(LinkedHashSet::new)));
        Tool tool = new Tool();
        tool.setDriver(driver);
        return tool;
    }

    private static ReportingDescriptor rule(RuleInfo info) {
        ReportingDescriptor rule = new ReportingDescriptor();
        rule.setId(info.id());
        rule.setName(Texts.words(info.id().replace('-', ' ')).stream()
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining()));
        rule.setShortDescription(text(info.title()));
        rule.setFullDescription(text(info.page()
                .lines()
                .dropWhile(line -> line.isBlank() || line.startsWith("#"))
                .takeWhile(line -> !line.isBlank())
                .reduce((one, next) -> one + " " + next)
                .orElse(info.title())));
        MultiformatMessageString help = text(info.page());
        help.setMarkdown(info.page());
        rule.setHelp(help);
        ReportingConfiguration configuration = new ReportingConfiguration();
        configuration.setLevel(
                ReportingConfiguration.Level.fromValue(info.level().label()));
        configuration.setRank(null);
        rule.setDefaultConfiguration(configuration);
        PropertyBag properties = new PropertyBag();
        properties.setTags(new LinkedHashSet<>(info.tags()));
        rule.setProperties(properties);
        return rule;
    }

    private static Result result(Alert alert, int ruleIndex) {
        Result result = new Result();
        result.setRuleId(alert.ruleId());
        result.setRuleIndex(ruleIndex < 0 ? null : ruleIndex);
        result.setKind(null);
        result.setRank(null);
        result.setLevel(Result.Level.fromValue(alert.level().label()));
        result.setMessage(message(alert.text()));
        result.setLocations(List.of(location(alert.place())));
        Set<Location> related = new LinkedHashSet<>();
        for (Alert.Evidence evidence :
                alert.evidence().stream().limit(MAX_RELATED).toList()) {
            Location location = location(evidence.place());
            location.setId(related.size() + 1);
            location.setMessage(message(evidence.message()));
            related.add(location);
        }
        result.setRelatedLocations(related);
        if (!related.isEmpty()) {
            result.setCodeFlows(List.of(flow(alert)));
        }
        result.setPartialFingerprints(fingerprints(alert.fingerprint()));
        PropertyBag properties = new PropertyBag();
        properties.setAdditionalProperty("advice", alert.advice());
        if (!alert.job().isEmpty()) {
            properties.setAdditionalProperty("job", alert.job());
        }
        if (alert.cost() != null) {
            properties.setAdditionalProperty("cost", alert.cost());
        }
        if (alert.fix() != null) {
            result.setFixes(Set.of(fix(alert.fix(), alert.place().path())));
        }
        result.setProperties(properties);
        return result;
    }

    /** GitHub shows a related location only where the message links it, but it shows every code flow. */
    private static CodeFlow flow(Alert alert) {
        ThreadFlow thread = new ThreadFlow();
        thread.setLocations(Stream.concat(
                        alert.evidence().stream().limit(MAX_RELATED),
                        Stream.of(new Alert.Evidence(alert.place(), "the finding is here")))
                .map(SarifWriter::step)
                .toList());
        CodeFlow flow = new CodeFlow();
        flow.setThreadFlows(List.of(thread));
        return flow;
    }

    private static ThreadFlowLocation step(Alert.Evidence evidence) {
        Location location = location(evidence.place().path(), region(evidence.place()));
        location.setMessage(message(evidence.message()));
        ThreadFlowLocation step = new ThreadFlowLocation();
        step.setIndex(null);
        step.setExecutionOrder(null);
        step.setImportance(null);
        step.setLocation(location);
        return step;
    }

    private static PartialFingerprints fingerprints(Alert.Fingerprint print) {
        PartialFingerprints written = new PartialFingerprints();
        new TreeMap<>(Map.of(
                        GITHUB_HASH, print.gitHub(),
                        SHAPE_HASH, print.shape(),
                        SCOPE_HASH, print.scope(),
                        LINE_HASH, print.lines().get(0)))
                .forEach((key, value) -> {
                    if (!value.isEmpty()) {
                        written.setAdditionalProperty(key, value);
                    }
                });
        return written;
    }

    private static Fix fix(Rewrite rewrite, String path) {
        List<Replacement> replacements = new ArrayList<>();
        for (Rewrite.Replacement own : rewrite.replacements()) {
            ArtifactContent content = new ArtifactContent();
            content.setText(own.text());
            Replacement replacement = new Replacement();
            replacement.setDeletedRegion(region(own.place()));
            replacement.setInsertedContent(content);
            replacements.add(replacement);
        }
        ArtifactChange change = new ArtifactChange();
        change.setArtifactLocation(artifact(path));
        change.setReplacements(replacements);
        PropertyBag properties = new PropertyBag();
        properties.setAdditionalProperty("safe", rewrite.isSafe());
        properties.setAdditionalProperty("preview", rewrite.preview());
        Fix fix = new Fix();
        fix.setDescription(message(rewrite.title()));
        fix.setArtifactChanges(Set.of(change));
        fix.setProperties(properties);
        return fix;
    }

    private static Region region(Place place) {
        Region region = region(place.line());
        region.setStartColumn(place.column());
        region.setEndLine(place.endLine());
        region.setEndColumn(place.endColumn());
        return region;
    }

    private static Region region(Excerpt excerpt) {
        List<String> lines = excerpt.lines();
        ArtifactContent snippet = new ArtifactContent();
        snippet.setText(String.join("\n", lines));
        Region region = region(excerpt.firstLine());
        region.setEndLine(excerpt.firstLine() + lines.size() - 1);
        region.setSnippet(snippet);
        return region;
    }

    private static Location location(Place place) {
        Location location = location(place.path(), region(place));
        if (!place.excerpt().lines().isEmpty()) {
            location.getPhysicalLocation().setContextRegion(region(place.excerpt()));
        }
        if (!place.sourceLine().isEmpty()) {
            PropertyBag properties = new PropertyBag();
            properties.setAdditionalProperty("sourceLine", place.sourceLine());
            location.setProperties(properties);
        }
        return location;
    }

    private static Location location(String path, @Nullable Region region) {
        PhysicalLocation physical = new PhysicalLocation();
        physical.setArtifactLocation(artifact(path));
        physical.setRegion(region);
        Location location = new Location();
        location.setId(null);
        location.setPhysicalLocation(physical);
        return location;
    }

    private static ArtifactLocation artifact(String path) {
        ArtifactLocation artifact = new ArtifactLocation();
        artifact.setUri(SarifText.uri(path));
        artifact.setIndex(null);
        return artifact;
    }

    private static Region region(int line) {
        Region region = new Region();
        region.setStartLine(line);
        region.setCharOffset(null);
        region.setByteOffset(null);
        return region;
    }

    private static Invocation invocation(List<Problem> problems, int cut) {
        Invocation invocation = new Invocation();
        invocation.setExecutionSuccessful(true);
        List<Notification> notifications = new ArrayList<>();
        for (Problem problem : problems) {
            Notification notification = notification(problem.cause());
            notification.setLocations(
                    Set.of(location(problem.path(), problem.line() > 0 ? region(problem.line()) : null)));
            notifications.add(notification);
        }
        if (cut > 0) {
            notifications.add(notification(
                    "The " + cut + " least severe findings are left out, to stay within GitHub's limit on results."));
        }
        invocation.setToolExecutionNotifications(notifications);
        return invocation;
    }

    private static Notification notification(String text) {
        Notification notification = new Notification();
        notification.setMessage(message(text));
        return notification;
    }

    private static PropertyBag tally(Report.Tally tally, int cut) {
        Map<String, Integer> counts = new TreeMap<>(Map.of(
                "files", tally.files(), "suppressed", tally.suppressed(), "baselined", tally.baselined(), "cut", cut));
        Map.of(
                        "stale",
                        tally.stale(),
                        "skipped",
                        tally.skipped(),
                        "output-folders",
                        tally.outputFolders(),
                        "old",
                        tally.old())
                .forEach((name, count) -> counts.compute(name, (key, none) -> count > 0 ? count : null));
        tally.hidden().forEach((level, count) -> counts.put("hidden-" + level.label(), count));
        PropertyBag properties = new PropertyBag();
        properties.setAdditionalProperty("formatVersion", FORMAT_VERSION);
        properties.setAdditionalProperty("counts", counts);
        return properties;
    }

    private static Message message(String text) {
        Message message = new Message();
        message.setText(SarifText.escape(text));
        return message;
    }

    private static MultiformatMessageString text(String text) {
        MultiformatMessageString string = new MultiformatMessageString();
        string.setText(text);
        return string;
    }
}
