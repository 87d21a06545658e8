package dev.firebreak.internal.launch.catalogue;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the catalogue's files. */
final class Tables {
    private Tables() {}

    /** Each row has at least as many cells as asked for. */
    static List<List<String>> rows(String file, int cells) {
        List<List<String>> rows = new ArrayList<>();
        for (String line : Texts.resource(Tables.class, file).lines().toList()) {
            if (!line.startsWith("#")) {
                List<String> row = new ArrayList<>(Arrays.asList(line.split("\t", -1)));
                while (row.size() < cells) {
                    row.add("");
                }
                rows.add(row);
            }
        }
        return rows;
    }

    static SparkVersion version(String text) {
        int dot = text.indexOf('.');
        return new SparkVersion(Integer.parseInt(text.substring(0, dot)), Integer.parseInt(text.substring(dot + 1)));
    }
}
