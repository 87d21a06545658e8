package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.TypeRef;
import java.util.List;

/** Fills in the type templates of a library table's row for one call. */
final class Templates {
    private final Symbols symbols;
    private final TypeNames names;

    Templates(Symbols symbols, TypeNames names) {
        this.symbols = symbols;
        this.names = names;
    }

    Type result(Target.Listed listed, Call call) {
        // With a partial function, `collect` gives more of what it is called on.
        boolean maps =
                listed.signature().has(MethodTrait.PARTIAL) && !call.args().isEmpty();
        return fill(maps ? TypeRef.of("S", TypeRef.of("R")) : listed.signature().returns(), listed, call);
    }

    List<Type> parameters(Target.Listed listed, Call call, int index) {
        Signature.FunctionSlot slot = listed.signature().slot(index, call.args().size());
        return slot == null
                ? List.of()
                : slot.parameters().stream()
                        .map(parameter -> fill(parameter, listed, call))
                        .toList();
    }

    private Type fill(TypeRef template, Target.Listed listed, Call call) {
        List<Type> args =
                template.args().stream().map(arg -> fill(arg, listed, call)).toList();
        Type receiver = listed.receiver();
        Type element = receiver.arg(0);
        return switch (template.name()) {
            case "_" -> Type.UNKNOWN;
            case "S" ->
                args.isEmpty()
                        ? receiver
                        : receiver.is("Map") && !args.get(0).is("Tuple")
                                ? Type.library("Iterable", "Seq", args.get(0))
                                : receiver.withArgs(args);
            case "T" -> element;
            case "K" -> element.arg(0);
            case "V" -> element.arg(1);
            case "1", "2", "3", "4", "5", "6" -> receiver.arg(Integer.parseInt(template.name()) - 1);
            case "A" -> argument(call, 0);
            case "Z" -> argument(call, call.args().size() - 1);
            case "B" -> names.asLibrary(argument(call, 0)).arg(0);
            case "X" -> typeArgument(call, 0);
            case "Y" -> typeArgument(call, 1);
            case "R" -> functionResult(listed, call);
            case "P" -> Type.library("Tuple" + args.size(), "Tuple").withArgs(args);
            case "in" -> names.asLibrary(args.get(0)).arg(0);
            case "value" -> args.get(0).arg(1);
            case "maybe" ->
                call.language() == Language.SCALA ? Type.library("Option", "Option", args.get(0)) : args.get(0);
            case "or" -> args.get(0).or(args.get(1));
            case "widest" -> Numbers.widest(args.get(0), args.get(1));
            default -> names.external(template.name()).withArgs(args);
        };
    }

    private Type argument(Call call, int index) {
        return index >= 0 && index < call.args().size()
                ? symbols.typeOf(call.args().get(index))
                : Type.UNKNOWN;
    }

    private Type typeArgument(Call call, int index) {
        List<TypeRef> written = call.arguments().types();
        return index < written.size() ? names.resolve(written.get(index), call) : Type.UNKNOWN;
    }

    private Type functionResult(Target.Listed listed, Call call) {
        for (int i = 0; i < call.args().size(); i++) {
            Signature.FunctionSlot slot = listed.signature().slot(i, call.args().size());
            Type result = slot == null
                    ? Type.UNKNOWN
                    : symbols.resultOf(call.args().get(i), slot.parameters().size());
            if (result.isKnown()) {
                return result;
            }
        }
        return Type.UNKNOWN;
    }
}
