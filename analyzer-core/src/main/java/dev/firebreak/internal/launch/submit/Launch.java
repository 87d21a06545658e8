package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.launch.catalogue.KeyCatalogue;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One job's settings, from wherever they are written.
 *
 * @param submit null where no script in sight starts the job
 * @param release null where it is not known
 * @param jdk the least that the job can run on
 * @param isOpen whether some of the job's settings are out of sight
 */
public record Launch(
        @Nullable Submit submit,
        List<CommandMistakes.Mistake> mistakes,
        List<Setting> settings,
        List<CodeSettings.Late> late,
        @Nullable SparkVersion release,
        int jdk,
        @Nullable Cluster cluster,
        boolean isOpen,
        KeyReads reads) {
    private static final Comparator<Setting> PRECEDENCE = Comparator.comparing(Setting::source);

    /** The setting that wins. One that holds only on some paths has no known value. */
    public Optional<Setting> get(String key) {
        return settings.stream()
                .filter(setting -> KeyCatalogue.get().current(setting.key()).equals(key)
                        && (setting.source() != Setting.Source.SESSION || key.startsWith("spark.sql.")))
                .reduce((one, later) -> PRECEDENCE.compare(later, one) >= 0 ? later : one)
                .map(won -> won.source() == Setting.Source.BRANCH
                        ? new Setting(won.key(), null, won.keyPlace(), won.valuePlace(), null, won.source())
                        : won);
    }

    /** Also those that another overrides, or that come too late. */
    public List<Setting> written() {
        return Stream.concat(settings.stream(), late.stream().map(CodeSettings.Late::setting))
                .toList();
    }

    public Optional<Long> whole(String key) {
        return get(key).flatMap(Setting::whole);
    }

    public Optional<Long> mebibytes(String key) {
        return get(key).flatMap(Setting::mebibytes);
    }

    /** Empty where it is not set, or not known. */
    public String text(String key) {
        return get(key).map(Setting::value).orElse("").trim();
    }

    public boolean isOn(String key) {
        return text(key).equalsIgnoreCase("true");
    }

    /** Whether it is set, and is not known to be false. */
    public boolean mayBeOn(String key) {
        return get(key).filter(setting -> !setting.is("false")).isPresent();
    }

    public boolean isLocal() {
        return text("spark.master").startsWith("local");
    }

    /** False where the release is not known. */
    public boolean isAtLeast(int major, int minor) {
        return release != null && release.isAtLeast(major, minor);
    }

    /** False where the release is not known. */
    public boolean isBefore(int major, int minor) {
        return release != null && !release.isAtLeast(major, minor);
    }

    /** Whether the driver's JVM is started by the command itself, and not by the cluster. */
    public boolean isClientMode() {
        return submit != null
                && !isOpen
                && get("spark.submit.deployMode").map(mode -> mode.is("client")).orElse(true)
                && get("spark.master")
                        .map(master -> master.value() != null && !master.is("yarn-cluster"))
                        .orElse(true);
    }

    /** The cores that one task takes; empty where that is not known, or GPUs and the like limit the tasks too. */
    public Optional<Long> coresPerTask() {
        if (settings.stream().anyMatch(setting -> setting.key().startsWith("spark.task.resource."))) {
            return Optional.empty();
        }
        return wholeOrOne("spark.task.cpus");
    }

    /** The tasks that a job with a fixed number of executors can run at once. */
    public Optional<Long> requestedSlots() {
        long cpus = coresPerTask().orElse(0L);
        if (cpus == 0 || isLocal() || mayBeOn("spark.dynamicAllocation.enabled")) {
            return Optional.empty();
        }
        if (text("spark.master").startsWith("spark:")
                || get("spark.executor.instances").isEmpty()) {
            long each = whole("spark.executor.cores").filter(cores -> cores > 0).orElse(cpus);
            return whole("spark.cores.max").map(total -> total / each * (each / cpus));
        }
        return wholeOrOne("spark.executor.instances")
                .flatMap(count -> wholeOrOne("spark.executor.cores").map(cores -> count * (cores / cpus)));
    }

    private Optional<Long> wholeOrOne(String key) {
        return get(key).isEmpty()
                ? Optional.of(1L)
                : whole(key).filter(count -> count > 0 && count <= Integer.MAX_VALUE);
    }

    /** False for a setting that comes too late, or that another one always replaces. */
    public boolean mayApply(Setting setting) {
        boolean isReplaced = setting.source() != Setting.Source.SESSION
                && settings.stream()
                        .filter(other -> other.key().equals(setting.key()))
                        .filter(other -> !other.isInCode() || !other.key().startsWith("spark.driver."))
                        .map(Setting::source)
                        .anyMatch(source -> source.compareTo(setting.source()) > 0
                                && source != Setting.Source.BRANCH
                                && source != Setting.Source.SESSION);
        return !isReplaced && settings.contains(setting);
    }

    /** Of several settings that are wrong together, the one that is closest to the job. */
    public static Setting foremost(List<Setting> settings) {
        return Collections.max(settings, PRECEDENCE);
    }
}
