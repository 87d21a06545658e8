package dev.firebreak.internal.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.check.render.TextRenderer;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.SarifWriter;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.source.AtomicFiles;
import dev.firebreak.internal.code.source.Texts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
    private static final List<String> OTHER_INPUTS = Texts.words("pom.xml src/main bin conf scripts");

    /** The lowest level that fails the build: note, warning, error or never. By default as in firebreak.toml. */
    @Parameter(property = "firebreak.failOn")
    private @Nullable String failOn;

    /** The lowest level that is reported. */
    @Parameter(property = "firebreak.level", defaultValue = "warning")
    private String level = "";

    /** Leaves the module unchecked. */
    @Parameter(property = "firebreak.skip")
    private boolean skip;

    @Parameter(defaultValue = "${project.compileSourceRoots}", readonly = true)
    private List<String> sourceRoots = List.of();

    @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
    private List<String> classpath = List.of();

    @Parameter(defaultValue = "${project.build.sourceEncoding}", readonly = true)
    private @Nullable String encoding;

    @Parameter(defaultValue = "${project.basedir}", readonly = true)
    private File module = new File("");

    @Parameter(defaultValue = "${project.build.directory}", readonly = true)
    private File output = new File("");

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            return;
        }
        try {
            Check check = new Check(request(), RuleSet.load(List.of()));
            Report report = check.sinceBaseline(check.run()).showing(level("level", level));
            AtomicFiles.write(
                    output.toPath().resolve("firebreak.sarif"), SarifWriter.write(report, SarifWriter.MAX_RESULTS));
            report.problems().forEach(problem -> getLog().warn(Summary.line(problem)));
            if (report.alerts().isEmpty()) {
                getLog().info(Summary.of(report));
            } else {
                TextRenderer.render(report, false).lines().forEach(getLog()::warn);
            }
            boolean fails = failOn == null
                    ? report.levels().anyMatch(check.settings().failOn()::isReachedBy)
                    : !failOn.equals("never") && report.reaches(level("failOn", failOn));
            if (fails) {
                throw new MojoFailureException("Firebreak: " + Summary.of(report));
            }
        } catch (FirebreakException e) {
            throw new MojoExecutionException("Firebreak: " + e.getMessage(), e);
        }
    }

    private Request request() {
        Path base = module.toPath();
        List<Path> paths = Stream.concat(sourceRoots.stream(), OTHER_INPUTS.stream())
                .map(base::resolve)
                .filter(path -> Files.exists(path) && !path.startsWith(output.toPath()))
                .toList();
        // With no firebreak.toml or .git above it, the other modules are context all the same.
        Path top = base;
        while (top.getParent() != null && Files.exists(top.resolveSibling("pom.xml"))) {
            top = top.getParent();
        }
        Path marked = ProjectRoot.of(paths);
        return new Request(paths)
                .root(ProjectRoot.isMarked(marked) || top.startsWith(marked) ? marked : top)
                .classpath(
                        classpath.stream().map(Path::of).filter(Files::exists).toList())
                .encoding(Optional.ofNullable(encoding)
                        .flatMap(Texts::charset)
                        .filter(charset -> !charset.equals(UTF_8))
                        .orElse(null));
    }

    private static Level level(String parameter, String label) {
        return Arrays.stream(Level.values())
                .filter(known -> known.label().equals(label))
                .findFirst()
                .orElseThrow(() ->
                        new FirebreakException(parameter + " must be note, warning or error, not `" + label + "`"));
    }
}
