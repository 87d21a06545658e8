package dev.firebreak.catalogue;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** One release's jars, in a class loader of their own, and the means to ask Scala's objects from Java. */
final class Spark implements AutoCloseable {
    private static final Pattern KEY = Pattern.compile("spark(\\.[a-zA-Z][a-zA-Z0-9_-]*)+");

    private final List<Path> jars = new ArrayList<>();
    private final URLClassLoader loader;
    private final String version;

    Spark(Path classpathFile) throws IOException {
        version = classpathFile.getFileName().toString().replace(".classpath", "");
        List<URL> urls = new ArrayList<>();
        for (String entry : Files.readString(classpathFile).strip().split(File.pathSeparator, -1)) {
            jars.add(Path.of(entry));
            urls.add(Path.of(entry).toUri().toURL());
        }
        loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
    }

    /** As {@code 3.5}. */
    String release() {
        return version.substring(0, version.lastIndexOf('.'));
    }

    /** Empty where the release does not depend on it. */
    String versionOf(String artifact) {
        return jars.stream()
                .map(jar -> requireNonNull(jar.getParent()))
                .filter(folder -> requireNonNull(folder.getParent()).endsWith(artifact))
                .map(folder -> folder.getFileName().toString())
                .findFirst()
                .orElse("");
    }

    /** The text of Spark's own parent POM, which lies near its jars in the local repository. */
    String parentPom() throws IOException {
        Path core = jars.stream()
                .filter(jar -> jar.getFileName().toString().startsWith("spark-core_"))
                .findFirst()
                .orElseThrow();
        return Files.readString(
                Path.of(core.toString().replace("spark-core_", "spark-parent_").replace(".jar", ".pom")));
    }

    /** Initializes every object that declares settings, and gives the keys that any class spells out. */
    Set<String> registerAndListKeys() throws IOException, ReflectiveOperationException {
        Set<String> keys = new TreeSet<>();
        for (Path jar : jars.stream()
                .filter(path -> path.getFileName().toString().startsWith("spark-"))
                .toList()) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                for (ZipEntry entry : zip.stream()
                        .filter(found -> found.getName().endsWith(".class")
                                && found.getName().startsWith("org/apache/spark/"))
                        .toList()) {
                    List<String> constants =
                            textConstants(zip.getInputStream(entry).readAllBytes());
                    constants.stream()
                            .filter(text -> KEY.matcher(text).matches())
                            .forEach(keys::add);
                    if (entry.getName().endsWith("$.class")
                            && constants.contains("org/apache/spark/internal/config/ConfigBuilder")) {
                        type(entry.getName().replace('/', '.').replace(".class", ""));
                    }
                }
            }
        }
        return keys;
    }

    private static List<String> textConstants(byte[] classFile) throws IOException {
        java.io.DataInputStream in = new java.io.DataInputStream(new ByteArrayInputStream(classFile));
        in.skipNBytes(8);
        List<String> texts = new ArrayList<>();
        for (int left = in.readUnsignedShort() - 1; left > 0; left--) {
            int tag = in.readUnsignedByte();
            switch (tag) {
                case 1 -> texts.add(in.readUTF());
                case 5, 6 -> {
                    in.skipNBytes(8);
                    left--;
                }
                case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
                default -> in.skipNBytes(tag == 15 ? 3 : 4);
            }
        }
        return texts;
    }

    Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName(name, true, loader);
    }

    Object object(String name) throws ReflectiveOperationException {
        return type("org.apache.spark." + name + "$").getField("MODULE$").get(null);
    }

    /** A field, whatever its access or the prefix that Scala gives it; empty if there is none. */
    static Optional<Object> field(Object owner, String name) throws IllegalAccessException {
        for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name) || field.getName().endsWith("$$" + name)) {
                    field.setAccessible(true);
                    return Optional.ofNullable(field.get(owner));
                }
            }
        }
        return Optional.empty();
    }

    static Object call(Object owner, String name, Object... arguments)
            throws IllegalAccessException, InvocationTargetException {
        Method method = Arrays.stream(owner.getClass().getMethods())
                .filter(found -> found.getName().equals(name)
                        && found.getParameterCount() == arguments.length
                        && (arguments.length == 0 || found.getParameterTypes()[0] == Object.class))
                .findFirst()
                .orElseThrow();
        method.setAccessible(true);
        return method.invoke(owner, arguments);
    }

    /** Of a Scala collection. */
    static List<Object> elements(Object collection) throws ReflectiveOperationException {
        List<Object> all = new ArrayList<>();
        Object iterator = call(collection, "iterator");
        while ((Boolean) call(iterator, "hasNext")) {
            all.add(call(iterator, "next"));
        }
        return all;
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
