package dev.firebreak.internal.launch.builds;

import java.util.Set;

/**
 * What the rest of the project shows of how a module is used.
 *
 * @param idleModules Spark's modules that none of its code names
 * @param comesFirst whether a launch puts the job's classes before Spark's
 */
public record Usage(Set<String> idleModules, boolean comesFirst) {
    static final Usage UNKNOWN = new Usage(Set.of(), false);
}
