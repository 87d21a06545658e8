package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.source.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Reads what a programmer's names and literals say of data. They may only ever speak for less cost. */
final class Names {
    private static final Set<String> SIDE_TABLES = Texts.wordSet("""
            conf config configs configuration cfg settings properties props params parameters lookup lookups lkp dict
            dictionary dictionaries codes mapping mappings stopwords whitelist blacklist allowlist denylist blocklist meta
            metadata schema schemas rules dim vocab vocabulary synonyms manifest offsets watermark holidays calendar
            countries currencies categories thresholds patterns keywords centroids centers weights model header""");

    private static final Set<String> SIDE_TABLE_PREFIXES =
            Texts.wordSet("dim lkp lookup ref config conf meta small stop");

    /** Words that say how data is kept, and not what it is. */
    private static final Set<String> CONTAINERS = Texts.wordSet("""
            df ds rdd data dataset frame dataframe file files filename path paths dir directory folder uri url location
            table tbl name list map rows records lines raw input in str string csv tsv json txt xml parquet orc avro dat""");

    private static final Set<String> EXCEPTIONS =
            Texts.wordSet("error errors exception fail failed failure failures invalid corrupt rejected");

    private static final Set<String> FEW_VALUES = Texts.wordSet("""
            country region state province continent status type kind category class level tier gender sex year month
            quarter week weekday day date dt hour source channel platform language lang currency flag label bucket band
            severity reason outcome result department segment version""");

    private static final Set<String> IDENTIFIERS = Texts.wordSet("id uuid guid identifier");

    private static final Set<String> METADATA_TABLES = Texts.wordSet(
            "snapshots manifests all_manifests data_files delete_files all_data_files all_delete_files metadata_log_entries");

    /** Also the names of ordinary tables, unless a database and a table come before them. */
    private static final Set<String> PLAIN_METADATA_TABLES = Texts.wordSet("files history partitions refs");

    private static final Set<String> COLUMNS = Texts.wordSet("field fields column columns col cols");
    private static final Set<String> NAME_TABLES =
            Texts.wordSet("name names index indexes indices map list set lookup by to");

    private Names() {}

    /** A name is judged by its head noun, and a path by its last part: {@code /conf/mappingResults} is neither. */
    static boolean isSideTable(String name) {
        String last = Stream.of(name.split("/"))
                .filter(part -> !words(part).isEmpty())
                .reduce("", (earlier, later) -> later);
        List<String> nouns = Stream.of(last.split("\\."))
                .map(part -> words(part).stream()
                        .filter(word -> !CONTAINERS.contains(word))
                        .toList())
                .reduce(List.of(), (earlier, later) -> later.isEmpty() ? earlier : later);
        return !nouns.isEmpty()
                && (SIDE_TABLES.contains(nouns.get(nouns.size() - 1)) || SIDE_TABLE_PREFIXES.contains(nouns.get(0)));
    }

    /** A data source's class or package, such as one that lists files' metadata, or one for spreadsheets. */
    static boolean isSideFormat(String format) {
        return format.contains(".") && (isSideTable(format) || format.endsWith("excel"));
    }

    static boolean isMetadataTable(String table) {
        List<String> parts = List.of(table.toLowerCase(Locale.ROOT).split("\\.", -1));
        String last = parts.get(parts.size() - 1);
        return (parts.size() > 1 && METADATA_TABLES.contains(last))
                || (parts.size() > 3 && PLAIN_METADATA_TABLES.contains(last));
    }

    /** As {@code fieldMap} or {@code columnNames}, and unlike {@code columnValues}. */
    static boolean isOfColumnNames(String name) {
        List<String> nouns =
                words(name).stream().filter(word -> !NAME_TABLES.contains(word)).toList();
        return !nouns.isEmpty() && COLUMNS.containsAll(nouns);
    }

    static boolean loadsModel(String method) {
        List<String> action =
                words(method).stream().takeWhile(word -> !word.equals("from")).toList();
        return action.size() > 1
                && List.of("load", "read").contains(action.get(0))
                && action.get(action.size() - 1).equals("model");
    }

    static boolean isModel(String name) {
        return words(name).contains("model");
    }

    static boolean speaksOfFailures(String name) {
        return words(name).stream().anyMatch(EXCEPTIONS::contains);
    }

    static boolean hasFewValues(String column) {
        return words(column).stream().anyMatch(FEW_VALUES::contains);
    }

    static boolean isIdentifier(String column) {
        List<String> words = words(column);
        return !words.isEmpty() && IDENTIFIERS.contains(words.get(words.size() - 1));
    }

    /** The words of {@code stop_words}, {@code stopWords} or {@code STOP-WORDS}, in lower case. */
    private static List<String> words(String name) {
        return Stream.of(name.split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
