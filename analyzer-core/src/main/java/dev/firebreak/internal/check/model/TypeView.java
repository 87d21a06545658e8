package dev.firebreak.internal.check.model;

import dev.firebreak.api.SourceType;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Modifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A type as the public API shows it. */
record TypeView(Type type, Symbols symbols) implements SourceType {
    private static final Map<String, SourceType.Kind> KINDS = Map.of(
            "Number", SourceType.Kind.NUMBER,
            "String", SourceType.Kind.TEXT,
            "Seq", SourceType.Kind.SEQUENCE,
            "Map", SourceType.Kind.MAP);

    @Override
    public String simpleName() {
        return shown().simpleName();
    }

    private Type shown() {
        Type inherited = symbols.names().asLibrary(type);
        return inherited.isCollection() ? inherited : type;
    }

    @Override
    public SourceType.Kind kind() {
        return KINDS.getOrDefault(shown().family(), SourceType.Kind.OTHER);
    }

    @Override
    public boolean isOwn() {
        return type.decl() != null;
    }

    @Override
    public List<SourceType> arguments() {
        return views(shown().args().stream());
    }

    @Override
    public List<SourceType> fields() {
        return views(Stream.ofNullable(type.decl())
                .flatMap(declared -> symbols.fields(declared).stream())
                .filter(field -> !field.is(Modifier.LAZY))
                .map(symbols::typeOf));
    }

    private List<SourceType> views(Stream<Type> types) {
        return types.<SourceType>map(part -> new TypeView(part, symbols)).toList();
    }
}
