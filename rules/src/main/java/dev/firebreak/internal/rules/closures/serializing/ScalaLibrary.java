package dev.firebreak.internal.rules.closures.serializing;

import dev.firebreak.internal.check.model.SparkModel;
import java.util.List;

/** Which of Scala's two collection libraries a file is built with. */
enum ScalaLibrary {
    /** That of 2.12 and before, which is also assumed where there is no build. */
    OLD,
    /** That of 2.13 and later, alone. */
    NEW,
    /** There is a build, and it does not tell. */
    UNKNOWN;

    static ScalaLibrary of(SparkModel model) {
        List<String> versions = model.scalaVersions().of(model.path());
        if (model.runsOnAtLeast(4, 0)) {
            return NEW;
        }
        if (versions.contains("2.11")
                || versions.contains("2.12")
                || model.runsBefore(3, 2)
                || !model.scalaVersions().hasBuild(model.path())) {
            return OLD;
        }
        return versions.isEmpty() ? UNKNOWN : NEW;
    }
}
