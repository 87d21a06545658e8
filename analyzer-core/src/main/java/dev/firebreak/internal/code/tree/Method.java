package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method, a constructor or a local {@code def}. */
public final class Method extends Routine implements Declaration {
    public static final String CONSTRUCTOR = "<init>";

    private final Header header;
    private final List<String> typeParameters;
    private final @Nullable Node body;

    public Method(
            Span span, Header header, List<String> typeParameters, List<Variable> parameters, @Nullable Node body) {
        super(span, parameters);
        this.header = header;
        this.typeParameters = typeParameters;
        this.body = body;
    }

    @Override
    public Header header() {
        return header;
    }

    public List<String> typeParameters() {
        return typeParameters;
    }

    /** Null when abstract. */
    public @Nullable Node body() {
        return body;
    }

    public boolean isConstructor() {
        return name().equals(CONSTRUCTOR);
    }

    @Override
    public Span focus() {
        return header.nameSpan();
    }

    @Override
    public List<Node> children() {
        return join(null, parameters(), body);
    }
}
