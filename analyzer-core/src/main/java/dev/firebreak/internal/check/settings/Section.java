package dev.firebreak.internal.check.settings;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.code.source.Spelling;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of the settings file. Every complaint names the file and the line. */
final class Section {
    private final String file;
    private final TomlTable table;

    Section(String file, TomlTable table) {
        this.file = file;
        this.table = table;
    }

    Set<String> keys() {
        return table.keySet();
    }

    void allow(String what, Collection<String> valid) {
        keys().stream()
                .filter(key -> !valid.contains(key))
                .min(Comparator.comparingInt(this::lineOf))
                .ifPresent(key -> {
                    throw error(key, Spelling.unknown(what, key, valid));
                });
    }

    boolean isTable(String key) {
        return table.isTable(List.of(key));
    }

    Optional<Section> table(String key) {
        return value(key, TomlTable.class, "a table").map(inner -> new Section(file, inner));
    }

    Optional<String> text(String key) {
        return value(key, String.class, "a quoted text");
    }

    Optional<Boolean> flag(String key) {
        return value(key, Boolean.class, "true or false");
    }

    Optional<Long> whole(String key, long least) {
        Optional<Long> value = value(key, Long.class, "a whole number");
        if (value.isPresent() && (value.get() < least || value.get() > Integer.MAX_VALUE)) {
            throw error(key, "`" + key + "` must be between " + least + " and " + Integer.MAX_VALUE);
        }
        return value;
    }

    Optional<Long> size(String key) {
        return parsed(key, ByteSizes::withUnit, "a whole number with a unit, such as \"512k\" or \"64g\"");
    }

    <T> Optional<T> parsed(String key, Function<String, Optional<T>> parser, String wanted) {
        return value(key, String.class, wanted)
                .map(text -> parser.apply(text)
                        .orElseThrow(() -> error(key, "`" + key + "` must be " + wanted + ", not \"" + text + "\"")));
    }

    Optional<String> choice(String key, List<String> valid) {
        Optional<String> value = value(key, String.class, "one of \"" + String.join("\", \"", valid) + "\"");
        if (value.isPresent() && !valid.contains(value.get())) {
            throw error(key, Spelling.unknown("value", value.get(), valid));
        }
        return value;
    }

    List<String> texts(String key) {
        List<Object> values = value(key, TomlArray.class, "a list of quoted texts")
                .map(TomlArray::toList)
                .orElse(List.of());
        if (!values.stream().allMatch(String.class::isInstance)) {
            throw error(key, "`" + key + "` must be a list of quoted texts");
        }
        return values.stream().map(String.class::cast).toList();
    }

    <T> Optional<T> value(String key, Class<T> type, String wanted) {
        Object value = table.get(List.of(key));
        if (value != null && !type.isInstance(value)) {
            throw error(key, "`" + key + "` must be " + wanted);
        }
        return Optional.ofNullable(value).map(type::cast);
    }

    FirebreakException error(String key, String complaint) {
        return new FirebreakException(file + ":" + lineOf(key) + ": " + complaint);
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? 1 : position.line();
    }
}
