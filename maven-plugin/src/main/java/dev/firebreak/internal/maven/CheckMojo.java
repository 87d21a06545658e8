package dev.firebreak.internal.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.Gate;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.engine.Verdict;
import dev.firebreak.internal.check.render.Printable;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.check.render.TextRenderer;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.SarifWriter;
import dev.firebreak.internal.check.settings.FailOn;
import dev.firebreak.internal.code.source.AtomicFiles;
import dev.firebreak.internal.code.source.Texts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Checks a module's sources, scripts, settings and POM. */
@Mojo(
        name = "check",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class CheckMojo extends AbstractMojo {
    /** The lowest level that fails the build: note, warning, error or never. By default as in firebreak.toml. */
    @Parameter(property = "firebreak.failOn")
    private @Nullable String failOn;

    /** The lowest level that is reported. */
    @Parameter(property = "firebreak.level", defaultValue = "warning")
    private String level = "";

    /** Fails the build if any file could not be checked, whatever firebreak.toml says. */
    @Parameter(property = "firebreak.strict")
    private boolean strict;

    /** Jars with more rules. Those among this plugin's dependencies are loaded without being named. */
    @Parameter(property = "firebreak.plugins")
    private List<File> plugins = List.of();

    /** Leaves the module unchecked. */
    @Parameter(property = "firebreak.skip")
    private boolean skip;

    @Parameter(defaultValue = "${project.compileSourceRoots}", readonly = true)
    private List<String> sourceRoots = List.of();

    @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
    private List<String> classpath = List.of();

    @Parameter(defaultValue = "${project.build.sourceEncoding}", readonly = true)
    private @Nullable String encoding;

    @Parameter(defaultValue = "${project.modules}", readonly = true)
    private List<String> modules = List.of();

    /** Where the POM was read. Shade moves {@code basedir} to its reduced POM. */
    @Parameter(defaultValue = "${project.model.projectDirectory}", readonly = true, required = true)
    private File folder = new File("");

    @Parameter(defaultValue = "${project.build.directory}", readonly = true)
    private File output = new File("");

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            return;
        }
        try {
            ModuleFiles files = new ModuleFiles(folder.toPath(), output.toPath(), sourceRoots, modules);
            RuleSet rules = RuleSet.load(plugins.stream().map(File::toPath).toList());
            Verdict verdict = new Gate(request(files), rules).run();
            Report report = verdict.report().showing(level());
            AtomicFiles.write(
                    output.toPath().resolve("firebreak.sarif"), SarifWriter.write(report, SarifWriter.MAX_RESULTS));
            log(report, verdict.notices());
            if (verdict.status() == Verdict.Status.FINDINGS) {
                throw new MojoFailureException("Firebreak: " + Summary.of(report));
            }
            // The settings may leave out one module of several, and the build still be checked.
            boolean isLeftOut = report.problems().isEmpty() && files.isOneOfSeveral();
            if (verdict.status() == Verdict.Status.FAILED && !isLeftOut) {
                throw new FirebreakException("a strict check fails: " + Summary.of(report));
            }
        } catch (FirebreakException e) {
            throw new MojoExecutionException("Firebreak: " + e.getMessage(), e);
        }
    }

    private void log(Report report, List<String> notices) {
        notices.forEach(notice -> getLog().warn(Printable.of(notice)));
        report.problems().forEach(problem -> getLog().warn(Summary.line(problem)));
        if (report.alerts().isEmpty()) {
            getLog().info(Summary.of(report));
        } else {
            TextRenderer.render(report, false).lines().forEach(getLog()::warn);
        }
    }

    private Request request(ModuleFiles files) {
        return files.request()
                .strict(strict)
                .failOn(failOn == null ? null : FailOn.of(failOn))
                .classpath(
                        classpath.stream().map(Path::of).filter(Files::exists).toList())
                .encoding(Optional.ofNullable(encoding)
                        .flatMap(Texts::charset)
                        .filter(charset -> !charset.equals(UTF_8))
                        .orElse(null));
    }

    private Level level() {
        return Arrays.stream(Level.values())
                .filter(known -> known.label().equals(level))
                .findFirst()
                .orElseThrow(() -> new FirebreakException("level must be note, warning or error, not `" + level + "`"));
    }
}
