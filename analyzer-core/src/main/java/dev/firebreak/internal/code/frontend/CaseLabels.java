package dev.firebreak.internal.code.frontend;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.IntegerLiteralExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import dev.firebreak.internal.code.tree.Branch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import scala.meta.Case;
import scala.meta.Lit;
import scala.meta.Pat;
import scala.meta.Term;

/** Reads the constants that select the arms of a {@code switch} or {@code match}. */
final class CaseLabels {
    /** A longer literal may be out of range, which only the compiler would say. */
    private static final int MAX_DIGITS = 9;

    private CaseLabels() {}

    /** An entry with no statements shares the arm of the next. */
    static List<Branch.Label> ofJava(List<SwitchEntry> entries) {
        List<Branch.Label> labels = new ArrayList<>();
        List<Optional<Object>> constants = new ArrayList<>();
        for (SwitchEntry entry : entries) {
            entry.getLabels().forEach(label -> constants.add(constant(label)));
            if (entry.isDefault() || entry.getLabels().isEmpty()) {
                constants.add(Optional.empty());
            }
            if (entry.getStatements().isNonEmpty()) {
                Statement last = entry.getStatement(entry.getStatements().size() - 1);
                boolean fallsThrough = entry.getType() == SwitchEntry.Type.STATEMENT_GROUP && !jumps(last);
                labels.add(new Branch.Label(allOf(constants), entry.getGuard().isPresent(), fallsThrough));
                constants.clear();
            }
        }
        return labels;
    }

    private static boolean jumps(Statement statement) {
        if (statement.isBlockStmt()) {
            return statement
                    .asBlockStmt()
                    .getStatements()
                    .getLast()
                    .filter(CaseLabels::jumps)
                    .isPresent();
        }
        return statement.isBreakStmt()
                || statement.isReturnStmt()
                || statement.isThrowStmt()
                || statement.isYieldStmt()
                || statement.isContinueStmt();
    }

    private static Optional<Object> constant(Expression label) {
        if (label instanceof StringLiteralExpr text) {
            return Optional.of(text.asString());
        } else if (label instanceof IntegerLiteralExpr number && isPlain(number.getValue())) {
            return Optional.of(number.asNumber().longValue());
        }
        return label instanceof NameExpr name ? Optional.of(new Branch.Name(name.getNameAsString())) : Optional.empty();
    }

    private static boolean isPlain(String number) {
        return number.length() < MAX_DIGITS && (number.length() == 1 || number.charAt(0) != '0');
    }

    static List<Branch.Label> ofScala(List<Case> cases) {
        return cases.stream()
                .map(arm -> new Branch.Label(
                        allOf(constants(arm.pat())), arm.cond().isDefined() || looksInside(arm.pat()), false))
                .toList();
    }

    private static boolean looksInside(Pat pattern) {
        return pattern instanceof Pat.Alternative either
                ? looksInside(either.lhs()) || looksInside(either.rhs())
                : pattern instanceof Pat.Extract extract
                        && !ScalaTrees.<Pat>list(extract.argClause().values()).stream()
                                .allMatch(part -> part instanceof Pat.Var || part instanceof Pat.Wildcard);
    }

    private static List<Optional<Object>> constants(Pat pattern) {
        if (pattern instanceof Pat.Alternative either) {
            return Stream.concat(constants(either.lhs()).stream(), constants(either.rhs()).stream())
                    .toList();
        }
        return List.of(constant(pattern));
    }

    private static Optional<Object> constant(Pat pattern) {
        if (pattern instanceof Lit.Boolean || pattern instanceof Lit.String) {
            return Optional.of(((Lit) pattern).value());
        } else if (pattern instanceof Lit.Null) {
            return Optional.of(new Branch.Name("null"));
        } else if (pattern instanceof Lit.Int number) {
            return Optional.of(((Number) ((Lit) number).value()).longValue());
        } else if (pattern instanceof Term.Name name) {
            return Optional.of(new Branch.Name(name.value()));
        } else if (pattern instanceof Term.Select path) {
            return Optional.of(new Branch.Name(path.name().value()));
        }
        boolean isSome = pattern instanceof Pat.Extract extract
                && ScalaTrees.path(extract.fun()).equals("Some");
        return isSome ? Optional.of(new Branch.Name("Some")) : Optional.empty();
    }

    private static List<Object> allOf(List<Optional<Object>> constants) {
        return constants.stream().allMatch(Optional::isPresent)
                ? constants.stream().flatMap(Optional::stream).toList()
                : List.of();
    }
}
