package dev.firebreak.internal.code.frontend;

import com.github.javaparser.JavaParser;
import com.github.javaparser.JavaToken;
import com.github.javaparser.ParseException;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ParserConfiguration.LanguageLevel;
import com.github.javaparser.Problem;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.body.TypeDeclaration;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs JavaParser on a file. */
final class JavaFrontEnd {
    private static final Pattern LINE_IN_MESSAGE = Pattern.compile("at line (\\d+)");

    private JavaFrontEnd() {}

    static Unit parse(SourceFile file) throws SyntaxException {
        JavaText lean = new LeanText(file);
        ParseResult<CompilationUnit> result = parse(lean);
        if (result.isSuccessful()) {
            return lower(file, lean, result.getResult().orElseThrow());
        }
        JavaText respelt = Respelling.of(file);
        result = parse(respelt);
        if (!result.isSuccessful()) {
            throw describe(result.getProblem(0));
        }
        return lower(file, respelt, result.getResult().orElseThrow());
    }

    private static ParseResult<CompilationUnit> parse(JavaText source) {
        ParseResult<CompilationUnit> result = parser(LanguageLevel.JAVA_25).parse(source.text());
        if (result.isSuccessful()) {
            return result;
        }
        // Older code may use later keywords, such as yield, as names.
        ParseResult<CompilationUnit> older = parser(LanguageLevel.JAVA_8).parse(source.text());
        return older.isSuccessful() ? older : result;
    }

    private static Unit lower(SourceFile file, JavaText source, CompilationUnit parsed) {
        String packageName = parsed.getPackageDeclaration()
                .map(declared -> declared.getNameAsString())
                .orElse("");
        JavaDeclarations declarations = new JavaDeclarations(source, packageName);
        List<Node> classes = new ArrayList<>();
        for (TypeDeclaration<?> type : parsed.getTypes()) {
            classes.add(JavaDeclarations.isCompact(type) ? declarations.compact(type, file) : declarations.type(type));
        }
        return Unit.link(file, JavaImports.of(parsed, source), classes, directives(source, parsed));
    }

    private static JavaParser parser(LanguageLevel level) {
        ParserConfiguration configuration = new ParserConfiguration()
                .setLanguageLevel(level)
                .setAttributeComments(false)
                .setDetectOriginalLineSeparator(false);
        // The processors repeat the compiler's checks, at the price of many passes over the tree.
        configuration.getProcessors().clear();
        return new JavaParser(configuration);
    }

    private static List<Span> directives(JavaText source, CompilationUnit parsed) {
        List<Span> found = new ArrayList<>();
        if (source.text().contains(FrontEnds.DIRECTIVE)) {
            JavaToken token = parsed.getTokenRange().orElseThrow().getBegin().findFirstToken();
            for (; token != null; token = token.getNextToken().orElse(null)) {
                if (token.getCategory().isComment() && token.getText().contains(FrontEnds.DIRECTIVE)) {
                    found.add(source.span(token.getRange().orElseThrow()));
                }
            }
        }
        return found;
    }

    private static SyntaxException describe(Problem problem) {
        if (problem.getCause().orElse(null) instanceof ParseException failure
                && failure.currentToken != null
                && failure.currentToken.next != null) {
            String found = failure.currentToken.next.image;
            return new SyntaxException(
                    Math.max(1, failure.currentToken.next.beginLine),
                    failure.currentToken.next.kind == 0 ? "unexpected end of file" : "unexpected `" + found + "`");
        }
        String message = problem.getMessage().lines().findFirst().orElse("syntax error");
        Matcher named = LINE_IN_MESSAGE.matcher(message);
        int line = problem.getLocation()
                .flatMap(tokens -> tokens.getBegin().getRange())
                .map(range -> range.begin.line)
                .orElseGet(() -> named.find() ? Integer.parseInt(named.group(1)) : 1);
        return new SyntaxException(line, message);
    }
}
