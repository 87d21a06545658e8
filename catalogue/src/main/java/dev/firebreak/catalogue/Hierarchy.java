package dev.firebreak.catalogue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** All versions of all classes at once. A class counts as Serializable if it is so in any version. */
final class Hierarchy {
    /** An interface this small, such as Kafka's {@code Serializer}, is there for others to implement. */
    private static final int PLUG_IN_METHODS = 4;

    private final Map<String, List<ClassFile>> versions = new HashMap<>();
    private final Map<String, Set<String>> ancestries = new HashMap<>();
    private final Set<String> withSerializableKind = new HashSet<>();
    private final Set<String> withConcreteKind = new HashSet<>();

    /** Adds the classes below a folder, of a jar or of the JDK. */
    void read(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassFile type = ClassFile.read(Files.readAllBytes(file));
                versions.computeIfAbsent(type.name(), name -> new ArrayList<>()).add(type);
            }
        }
    }

    /** To be called once all classes are read. */
    void link() {
        for (String name : versions.keySet()) {
            if (!isPlain(name)) {
                withSerializableKind.addAll(ancestry(name));
            }
            if (versionsOf(name).stream().anyMatch(type -> !type.is(Opcodes.ACC_ABSTRACT))) {
                withConcreteKind.addAll(ancestry(name));
            }
        }
    }

    Set<String> names() {
        return versions.keySet();
    }

    List<ClassFile> versionsOf(String name) {
        return versions.getOrDefault(name, List.of());
    }

    /** The class and all that it inherits from, in any version. */
    Set<String> ancestry(String name) {
        Set<String> all = ancestries.get(name);
        if (all == null) {
            all = new HashSet<>(Set.of(name));
            ancestries.put(name, all);
            for (ClassFile type : versionsOf(name)) {
                for (String parent : type.supertypes()) {
                    all.addAll(ancestry(parent));
                }
            }
        }
        return all;
    }

    /** Whether all that it inherits from was read, and none of it is Serializable. */
    boolean isPlain(String name) {
        return !ancestry(name).contains("java.io.Serializable")
                && versions.keySet().containsAll(ancestry(name));
    }

    /** Whether the jars have classes of this type, and all are plain. A lambda's class is in no jar. */
    boolean isClosed(String name) {
        return withConcreteKind.contains(name) && !withSerializableKind.contains(name) && !isInterfaceOfAtMost(1, name);
    }

    /** Whether not even code out of sight would make a Serializable one: it is final, or stands for something open. */
    boolean isNeverSerializable(String name) {
        return isClosed(name)
                && !isInterfaceOfAtMost(PLUG_IN_METHODS, name)
                && (ancestry(name).contains("java.lang.AutoCloseable")
                        || versionsOf(name).stream().allMatch(type -> type.is(Opcodes.ACC_FINAL)));
    }

    /** Those of every version, inherited ones included. */
    private Stream<ClassFile.Member> methods(String name) {
        return ancestry(name).stream()
                .filter(owner -> !owner.equals("java.lang.Object"))
                .flatMap(owner -> versionsOf(owner).stream())
                .flatMap(type -> type.methods().stream());
    }

    /** The types that a class's methods of each name return, leaving out those that an override narrows. */
    Map<String, Set<String>> results(String name) {
        Map<String, List<ClassFile.Member>> byName =
                methods(name).collect(Collectors.groupingBy(ClassFile.Member::name));
        Map<String, Set<String>> results = new HashMap<>();
        byName.forEach((method, overloads) -> results.put(
                method,
                overloads.stream()
                        .filter(wide -> overloads.stream().noneMatch(other -> narrows(other, wide)))
                        .map(ClassFile.Member::result)
                        .collect(Collectors.toSet())));
        return results;
    }

    private boolean narrows(ClassFile.Member narrow, ClassFile.Member wide) {
        return narrow.parameters().equals(wide.parameters())
                && !narrow.result().equals(wide.result())
                && ancestry(narrow.result()).contains(wide.result());
    }

    private boolean isInterfaceOfAtMost(int abstractMethods, String name) {
        return versionsOf(name).stream().anyMatch(type -> type.is(Opcodes.ACC_INTERFACE))
                && methods(name)
                                .filter(ClassFile.Member::isAbstract)
                                .map(ClassFile.Member::name)
                                .distinct()
                                .count()
                        <= abstractMethods;
    }
}
