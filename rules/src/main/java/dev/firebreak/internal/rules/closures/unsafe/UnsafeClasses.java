package dev.firebreak.internal.rules.closures.unsafe;

import dev.firebreak.api.Level;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JDK's classes that are not thread-safe, and the methods that work on their state. */
final class UnsafeClasses {
    private static final Set<String> DATE_FORMAT = Set.of("format", "parse", "parseObject");
    private static final Set<String> NUMBER_FORMAT = Set.of("parse", "parseObject");
    private static final Set<String> CALENDAR = Set.of("set", "setTime", "setTimeInMillis", "add", "roll");

    private static final Map<String, Set<String>> CORRUPTING = Map.ofEntries(
            Map.entry("java.text.SimpleDateFormat", DATE_FORMAT),
            Map.entry("java.text.DateFormat", DATE_FORMAT),
            Map.entry("java.text.DecimalFormat", NUMBER_FORMAT),
            Map.entry("java.text.NumberFormat", NUMBER_FORMAT),
            Map.entry("java.util.Calendar", CALENDAR),
            Map.entry("java.util.GregorianCalendar", CALENDAR),
            Map.entry("java.security.MessageDigest", Set.of("update", "digest")),
            Map.entry("javax.crypto.Cipher", Set.of("init", "update", "doFinal")),
            Map.entry("javax.crypto.Mac", Set.of("update", "doFinal")),
            Map.entry("java.security.Signature", Set.of("update", "sign", "verify")),
            Map.entry("java.util.zip.CRC32", Set.of("update")),
            Map.entry("java.nio.charset.CharsetDecoder", Set.of("decode")),
            Map.entry("java.nio.charset.CharsetEncoder", Set.of("encode")),
            Map.entry("javax.xml.validation.Validator", Set.of("validate")),
            Map.entry("java.util.regex.Matcher", Set.of("reset", "find")),
            Map.entry("javax.xml.parsers.DocumentBuilder", Set.of("parse")),
            Map.entry("javax.xml.parsers.SAXParser", Set.of("parse")),
            Map.entry("javax.xml.transform.Transformer", Set.of("transform")));

    /** These promise no safety, but whether they fail depends on the JDK or on the provider. */
    private static final Map<String, Set<String>> UNPROMISED = Map.of(
            "java.text.DecimalFormat", Set.of("format"),
            "java.text.NumberFormat", Set.of("format"),
            "javax.xml.parsers.DocumentBuilderFactory", Set.of("newDocumentBuilder"),
            "javax.xml.parsers.SAXParserFactory", Set.of("newSAXParser"),
            "javax.xml.transform.TransformerFactory", Set.of("newTransformer"),
            "javax.xml.xpath.XPathFactory", Set.of("newXPath"),
            "javax.xml.xpath.XPath", Set.of("evaluate", "compile"),
            "javax.xml.xpath.XPathExpression", Set.of("evaluate"));

    private static final Set<String> METHODS = Stream.of(CORRUPTING, UNPROMISED)
            .flatMap(table -> table.values().stream())
            .flatMap(Set::stream)
            .collect(Collectors.toUnmodifiableSet());

    private UnsafeClasses() {}

    static boolean listsMethod(String name) {
        return METHODS.contains(name);
    }

    /** How bad it is for several threads to call the method on one object; empty where it is safe or not known. */
    static Optional<Level> harmOf(String className, String method) {
        if (CORRUPTING.getOrDefault(className, Set.of()).contains(method)) {
            return Optional.of(Level.ERROR);
        }
        return UNPROMISED.getOrDefault(className, Set.of()).contains(method)
                ? Optional.of(Level.WARNING)
                : Optional.empty();
    }
}
