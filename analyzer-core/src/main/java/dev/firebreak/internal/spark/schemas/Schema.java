package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is known of a relation's columns.
 *
 * @param hiddenKeys the keys of earlier joins, which a qualified name can still reach
 * @param origin the last step that settled which columns there are
 */
public record Schema(List<Field> fields, Extent extent, Set<String> hiddenKeys, Position origin) {
    /** From the most that can be known to the least. */
    public enum Extent {
        /** Just these columns, in this order. */
        EXACT,
        /** No other columns, but perhaps fewer, or in another order. */
        COMPLETE,
        /** There may be any others. */
        PARTIAL;

        Extent orLess(Extent other) {
            return compareTo(other) > 0 ? this : other;
        }
    }

    /** Where a column's name comes from. */
    public enum Kind {
        WRITTEN,
        /** Spark makes it of the expression, as in {@code sum(fee)}. */
        GENERATED,
        /** Stands for the columns that the names of a source's folders may add. It has no name. */
        FOLDERS
    }

    /**
     * @param qualifiers in lower case; empty where they are not known
     * @param definition where it is declared or computed
     * @param members the names of a struct's fields; empty where they are not known
     */
    public record Field(String name, Kind kind, Set<String> qualifiers, Position definition, List<String> members) {
        static Field of(String name, Kind kind, Position definition) {
            return new Field(name, kind, Set.of(), definition, List.of());
        }

        static Field named(String name, Position definition) {
            return of(name, Kind.WRITTEN, definition);
        }

        static Field computed(Expr.Alias alias) {
            return new Field(alias.name(), Kind.WRITTEN, Set.of(), alias.position(), Structs.fieldsOf(alias.value()));
        }

        public boolean isNamed(String wanted) {
            return kind != Kind.FOLDERS && name.equalsIgnoreCase(wanted);
        }

        Field qualified(Set<String> names) {
            return new Field(name, kind, names, definition, members);
        }
    }

    static Schema unknown(Position origin) {
        return new Schema(List.of(), Extent.PARTIAL, Set.of(), origin);
    }

    /** It is partial if any name is not known. */
    static Schema of(List<String> names, Extent extent, Position origin) {
        List<Field> known = names.stream()
                .filter(name -> !name.contains(Constants.HOLE))
                .map(name -> Field.named(name, origin))
                .toList();
        return new Schema(known, known.size() == names.size() ? extent : Extent.PARTIAL, Set.of(), origin);
    }

    Schema with(List<Field> others, Extent atMost) {
        return new Schema(others, extent.orLess(atMost), hiddenKeys, origin);
    }

    Schema settledAt(Position step) {
        return new Schema(fields, extent, hiddenKeys, step);
    }

    /** What holds of something that is either this or the other. */
    Schema or(Schema other) {
        List<Field> all = new ArrayList<>(fields);
        other.fields.stream()
                .filter(field -> fields.stream()
                        .noneMatch(own -> own.name.equals(field.name)
                                && own.kind == field.kind
                                && own.members.equals(field.members)
                                && own.qualifiers.equals(field.qualifiers)))
                .forEach(all::add);
        Extent both = names().equals(other.names()) && all.size() == fields.size() ? Extent.EXACT : Extent.COMPLETE;
        return new Schema(all, extent.orLess(other.extent).orLess(both), union(hiddenKeys, other.hiddenKeys), origin);
    }

    static Set<String> union(Set<String> some, Set<String> others) {
        return Stream.concat(some.stream(), others.stream()).collect(Collectors.toSet());
    }

    /** Those that are written in the code, in order. */
    public List<String> names() {
        return fields.stream()
                .filter(field -> field.kind == Kind.WRITTEN)
                .map(Field::name)
                .toList();
    }

    public Optional<Field> first(Kind kind) {
        return fields.stream().filter(field -> field.kind == kind).findFirst();
    }

    /** Whether a name can be one of its columns, or a field of one. Folders' columns do not count. */
    public boolean mayHave(List<String> path) {
        if (extent == Extent.PARTIAL || hasNamed(path.get(0))) {
            return true;
        }
        if (first(Kind.GENERATED).isPresent() && !isPlainName(path.get(path.size() - 1), path.size())) {
            return true;
        }
        if (path.size() == 1) {
            return false;
        }
        String qualifier = path.get(0).toLowerCase(Locale.ROOT);
        return hiddenKeys.contains(path.get(1).toLowerCase(Locale.ROOT))
                || path.stream().skip(2).anyMatch(this::hasNamed)
                || fields.stream()
                        .anyMatch(field -> field.isNamed(path.get(1))
                                && (field.qualifiers.isEmpty() || field.qualifiers.contains(qualifier)));
    }

    private boolean hasNamed(String name) {
        return fields.stream().anyMatch(field -> field.isNamed(name));
    }

    /** A generated name has brackets or signs in it, or is a number. */
    private static boolean isPlainName(String name, int parts) {
        return !name.isEmpty()
                && (parts > 1 || !Character.isDigit(name.charAt(0)))
                && name.chars().allMatch(letter -> Character.isLetterOrDigit(letter) || letter == '_');
    }
}
