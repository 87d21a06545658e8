package dev.firebreak.internal.spark.datasets;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import java.util.ArrayList;
import java.util.List;

/** Reads a column's name as {@code col} does: dots divide it, except between backticks. It is no SQL. */
final class ColumnNames {
    private ColumnNames() {}

    static Expr reference(String name, Position position, List<Site> owners) {
        List<String> path = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        boolean isQuoted = false;
        for (int i = 0; i < name.length(); i++) {
            char next = name.charAt(i);
            if (next == '`') {
                isQuoted = !isQuoted;
            } else if (next == '.' && !isQuoted) {
                path.add(part.toString());
                part.setLength(0);
            } else {
                part.append(next);
            }
        }
        if (name.equals("*") || name.endsWith(".*")) {
            return new Expr.Star(position, path, owners);
        }
        path.add(part.toString());
        return new Expr.Column(position, path, owners);
    }
}
