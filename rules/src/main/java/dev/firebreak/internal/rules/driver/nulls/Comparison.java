package dev.firebreak.internal.rules.driver.nulls;

import dev.firebreak.internal.spark.query.Expr;
import java.util.List;
import java.util.stream.Stream;

/** An {@code =} or a {@code <>} with its two sides, of which {@code nothing} is the null. */
record Comparison(Expr test, Expr subject, Expr nothing) {
    /** What was meant, as the API or SQL spells it. */
    String properTest() {
        if (test.position().isInText()) {
            return test.is("=") ? "IS NULL" : "IS NOT NULL";
        }
        return test.is("=") ? "isNull" : "isNotNull";
    }

    /** {@code CASE a WHEN NULL} compares with no sign. */
    boolean isArmOfCase() {
        return test.position().written().equalsIgnoreCase("when");
    }

    /** Those among some expressions that have a part as an operand. */
    static Stream<Expr> usersOf(Expr part, List<Expr> all) {
        return all.stream()
                .filter(user -> user.children().stream()
                        .anyMatch(operand -> operand.position().equals(part.position())));
    }
}
