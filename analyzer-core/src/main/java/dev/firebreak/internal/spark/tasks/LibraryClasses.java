package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.source.Texts;
import java.util.List;

/** Reads the generated {@code library-classes.txt}, whose header explains it. Rows are found by bisection, not parsed. */
public final class LibraryClasses {
    private static final String TABLE = Texts.resource(LibraryClasses.class, "library-classes.txt");

    private LibraryClasses() {}

    static boolean lists(String className) {
        return !row(className).isEmpty();
    }

    /** Whether an object of exactly this class is refused. */
    static boolean isPlain(String className) {
        List<String> row = row(className);
        return !row.isEmpty() && !row.get(0).equals("unsure");
    }

    /** Whether any object of this type is refused, wherever it comes from. */
    public static boolean isNeverSerializable(String className) {
        List<String> row = row(className);
        return !row.isEmpty() && row.get(0).equals("never");
    }

    /** The type of a method's result, if the libraries have no Serializable class of that type; else empty. */
    public static String refusedResult(String className, String method) {
        for (String entry : row(className)) {
            int sign = entry.indexOf('=');
            if (sign > 0 && ("," + entry.substring(sign + 1) + ",").contains("," + method + ",")) {
                String result = entry.substring(0, sign);
                return Character.isUpperCase(result.charAt(0)) ? packageOf(className) + result : result;
            }
        }
        return "";
    }

    /** With its last dot. */
    private static String packageOf(String className) {
        int end = 0;
        while (end < className.length() && !Character.isUpperCase(className.charAt(end))) {
            end++;
        }
        return className.substring(0, end);
    }

    /** The words after the class's name. */
    private static List<String> row(String className) {
        String key = className + " ";
        int low = 0;
        int high = className.contains(".") ? TABLE.length() : 0;
        while (low < high) {
            int start = TABLE.lastIndexOf('\n', (low + high) / 2 - 1) + 1;
            int end = TABLE.indexOf('\n', start);
            String line = TABLE.substring(start, end);
            if (line.startsWith(key)) {
                return Texts.words(line.substring(key.length()).strip());
            }
            if (line.compareTo(key) < 0) {
                low = end + 1;
            } else {
                high = start;
            }
        }
        return List.of();
    }
}
