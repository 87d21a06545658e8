package dev.firebreak.internal.code.frontend;

import dev.firebreak.internal.code.tree.TypeRef;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.StringContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.meta.Lit;
import scala.meta.Term;
import scala.meta.Tree;
import scala.meta.Type;

/** Reads Scalameta's lists, options, paths and types from Java. */
final class ScalaTrees {
    private static final Pattern LEADING_FORMAT = Pattern.compile("^%[0-9.,+#-]*+[a-mo-zA-Z]");

    private ScalaTrees() {}

    static <T> List<T> list(scala.collection.Seq<T> items) {
        List<T> copy = new ArrayList<>();
        CollectionConverters.asJava(items.iterator()).forEachRemaining(copy::add);
        return copy;
    }

    static <T> @Nullable T orNull(Option<T> option) {
        return option.isDefined() ? option.get() : null;
    }

    static String path(Tree tree) {
        if (tree instanceof Term.Select select) {
            String qualifier = path(select.qual());
            return qualifier.equals("_root_")
                    ? select.name().value()
                    : qualifier + "." + select.name().value();
        }
        return tree instanceof scala.meta.Name name ? name.value() : "this";
    }

    static TypeRef typeRef(Option<Type> type) {
        return type.isDefined() ? typeRef(type.get()) : TypeRef.INFERRED;
    }

    static TypeRef typeRef(Tree type) {
        if (type instanceof Type.Name name) {
            return TypeRef.of(name.value());
        } else if (type instanceof Type.Apply applied) {
            return new TypeRef(
                    typeRef(applied.tpe()).name(), typeRefs(applied.argClause().values()));
        } else if (type instanceof Type.Select select) {
            return TypeRef.of(path(select.qual()) + "." + select.name().value());
        } else if (type instanceof Type.Tuple tuple) {
            return new TypeRef("Tuple" + tuple.args().size(), typeRefs(tuple.args()));
        } else if (type instanceof Type.Function function) {
            List<TypeRef> parts = typeRefs(function.paramClause().values());
            parts.add(typeRef(function.res()));
            return new TypeRef("Function" + (parts.size() - 1), parts);
        } else if (type instanceof Type.Repeated repeated) {
            return TypeRef.of("Seq", typeRef(repeated.tpe()));
        } else if (type instanceof Type.ByName byName) {
            return typeRef(byName.tpe());
        } else if (type instanceof Type.With compound) {
            return typeRef(compound.lhs());
        } else if (type instanceof Type.Annotate annotated) {
            return typeRef(annotated.tpe());
        } else if (type instanceof Type.Existential existential) {
            return typeRef(existential.tpe());
        }
        return TypeRef.INFERRED;
    }

    static List<TypeRef> typeRefs(scala.collection.Seq<Type> types) {
        List<TypeRef> lowered = new ArrayList<>();
        for (Type type : list(types)) {
            lowered.add(typeRef(type));
        }
        return lowered;
    }

    /** What a written part of an interpolated text stands for. In {@code f"$n%d"}, the format is no part of it. */
    static String interpolated(Lit part, String prefix, boolean followsHole) {
        String written = String.valueOf(part.value());
        if (prefix.equals("f")) {
            written = (followsHole ? LEADING_FORMAT.matcher(written).replaceFirst("") : written).replace("%%", "%");
        }
        try {
            return prefix.equals("s") || prefix.equals("f") ? StringContext.processEscapes(written) : written;
        } catch (IllegalArgumentException invalidEscape) {
            return written;
        }
    }
}
