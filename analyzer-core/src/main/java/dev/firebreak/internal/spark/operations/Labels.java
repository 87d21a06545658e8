package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.Locale;

/** Words for code in messages. */
public final class Labels {
    private static final int LONGEST_QUOTE = 40;

    private Labels() {}

    /** A declaration's name or an expression's text, in backticks, shortened to fit a sentence. */
    public static String of(Node node) {
        if (node instanceof Declaration declared
                && !declared.name().isEmpty()
                && !declared.name().startsWith(Variable.SYNTHETIC)) {
            return code(declared.name());
        }
        String text = String.join(" ", Texts.words(node.span().text()));
        if (text.length() <= LONGEST_QUOTE) {
            return code(text);
        }
        if (node instanceof Call call) {
            return code(call.name() + (call.style() == Call.Style.NAME ? "" : "(...)"));
        }
        return code(text.substring(
                        0, text.offsetByCodePoints(0, Math.min(LONGEST_QUOTE, text.codePointCount(0, text.length()))))
                + "...");
    }

    public static String code(String text) {
        return "`" + text + "`";
    }

    /** The variable that holds an operation's input, else a phrase such as "this RDD". */
    public static String input(Operation operation, Symbols symbols) {
        Variable variable = symbols.variable(operation.input().node());
        if (variable != null && !variable.name().startsWith(Variable.SYNTHETIC)) {
            return of(variable);
        }
        return operation.isOn(SparkApi.RDD)
                ? "this RDD"
                : operation.isOn(SparkApi.DSTREAM) ? "this stream" : "this Dataset";
    }

    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}
