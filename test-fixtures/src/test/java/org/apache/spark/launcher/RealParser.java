package org.apache.spark.launcher;

import java.util.ArrayList;
import java.util.List;

/** Spark's own reading of a command line. Its parser is private to this package. */
public final class RealParser extends SparkSubmitOptionParser {
    private final List<String> parts = new ArrayList<>();

    private RealParser() {}

    /** The options, then the first word that is none, then the rest; or only that a value is missing. */
    public static List<String> read(List<String> words) {
        RealParser parser = new RealParser();
        try {
            parser.parse(words);
        } catch (IllegalArgumentException missing) {
            return List.of("missing value");
        }
        return parser.parts;
    }

    @Override
    protected boolean handle(String option, String value) {
        return parts.add(option + (value == null ? "" : " is " + value));
    }

    @Override
    protected boolean handleUnknown(String word) {
        parts.add((word.startsWith("-") ? "unknown " : "application ") + word);
        return false;
    }

    @Override
    protected void handleExtraArgs(List<String> arguments) {
        if (parts.stream().noneMatch(part -> part.startsWith("unknown "))) {
            arguments.forEach(argument -> parts.add("argument " + argument));
        }
    }
}
