import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.internal.project.ProjectInternal;
import org.gradle.api.tasks.JavaExec;
import org.gradle.testfixtures.ProjectBuilder;

/**
 * Stands in for {@code gradle check --continue}, whose launcher is in no Maven repository: Gradle runs the build files in
 * the current folder, and the programs that each {@code check} task depends on are run. The arguments are Gradle's home
 * and the subprojects.
 */
public final class GradleCheck {
    public static void main(String[] args) {
        Project root = ProjectBuilder.builder()
                .withGradleUserHomeDir(new File(args[0]))
                .withProjectDir(new File("").getAbsoluteFile())
                .build();
        for (String name : List.of(args).subList(1, args.length)) {
            ProjectBuilder.builder().withParent(root).withName(name).withProjectDir(root.file(name)).build();
        }
        root.getAllprojects().forEach(GradleCheck::configure);
        List<String> failed = new ArrayList<>();
        for (Project project : root.getAllprojects()) {
            Task check = project.getTasks().getByName("check");
            for (Task task : check.getTaskDependencies().getDependencies(check)) {
                if (task instanceof JavaExec program && !passes(program)) {
                    failed.add(task.getPath());
                }
            }
        }
        System.out.println("failed: " + failed);
        System.exit(failed.isEmpty() ? 0 : 1);
    }

    /** Gradle's own evaluation needs the files of a whole distribution. */
    private static void configure(Project project) {
        project.apply(Map.of("from", project.file("build.gradle")));
        ((ProjectInternal) project).getState().configured();
    }

    private static boolean passes(JavaExec program) {
        try {
            program.exec();
            return true;
        } catch (GradleException e) {
            e.printStackTrace(System.out);
            return false;
        }
    }
}
