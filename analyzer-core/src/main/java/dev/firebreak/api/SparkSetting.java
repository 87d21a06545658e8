package dev.firebreak.api;

import java.util.Optional;

/** One Spark setting, where it is written. Not for others to implement. */
public interface SparkSetting {
    /** In Spark's order of precedence, from the lowest. */
    enum Origin {
        FILE,
        COMMAND_LINE,
        /** Set by code on some paths, as a default, or for another application. */
        CODE_AT_TIMES,
        /** Set by code before the context starts. */
        CODE,
        /** Set on a running session. */
        SESSION
    }

    String key();

    /** Empty where it is known only at run time. */
    Optional<String> value();

    Origin origin();

    Location keyLocation();

    Location valueLocation();
}
