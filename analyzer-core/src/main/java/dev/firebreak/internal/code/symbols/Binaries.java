package dev.firebreak.internal.code.symbols;

import com.github.javaparser.resolution.TypeSolver;
import com.github.javaparser.resolution.declarations.ResolvedMethodDeclaration;
import com.github.javaparser.resolution.declarations.ResolvedReferenceTypeDeclaration;
import com.github.javaparser.resolution.types.ResolvedReferenceType;
import com.github.javaparser.resolution.types.ResolvedType;
import com.github.javaparser.symbolsolver.resolution.typesolvers.CombinedTypeSolver;
import com.github.javaparser.symbolsolver.resolution.typesolvers.JarTypeSolver;
import com.github.javaparser.symbolsolver.resolution.typesolvers.ReflectionTypeSolver;
import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.TypeRef;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiled types, through JavaParser's symbol solver: the JDK's, and those on {@code --classpath}. None is run. */
public final class Binaries {
    /** @param type a method's result or a field's type, with the owner's type parameters left as their names */
    public record Member(TypeRef type, int arity, boolean isStatic) {}

    /** @param supertypes the direct ones */
    public record Compiled(
            List<String> typeParameters, List<TypeRef> supertypes, boolean isEnum, boolean isInterface) {}

    private final List<TypeSolver> classpath = new ArrayList<>();
    private final Map<String, Optional<Compiled>> types = new ConcurrentHashMap<>();
    private final Map<String, List<Member>> members = new ConcurrentHashMap<>();
    private @Nullable TypeSolver solver;

    public Binaries(List<Path> entries) {
        for (Path entry : entries) {
            try {
                entry.getFileSystem().provider().checkAccess(entry, AccessMode.READ);
                classpath.add(
                        Files.isDirectory(entry)
                                ? new JarTypeSolver(new java.io.ByteArrayInputStream(asJar(entry)))
                                : new JarTypeSolver(entry));
            } catch (IOException e) {
                throw new FirebreakException("cannot read the classpath entry " + entry + ": " + Texts.reason(e), e);
            }
        }
    }

    /** The solver reads a folder of classes only by loading them; as a jar, they are just bytes to it. */
    private static byte[] asJar(Path folder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Stream<Path> files = Files.walk(folder);
                java.util.zip.ZipOutputStream jar = new java.util.zip.ZipOutputStream(bytes)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                jar.putNextEntry(new java.util.zip.ZipEntry(ProjectRoot.relative(folder, file)));
                Files.copy(file, jar);
            }
        }
        return bytes.toByteArray();
    }

    public @Nullable Compiled type(String qualifiedName) {
        if (!mayHold(qualifiedName)) {
            return null;
        }
        return types.computeIfAbsent(qualifiedName, name -> solve(name, Binaries::describe))
                .orElse(null);
    }

    /** The type's own methods and fields of that name; a field has arity -1. */
    public List<Member> members(String qualifiedName, String name) {
        if (!mayHold(qualifiedName)) {
            return List.of();
        }
        return members.computeIfAbsent(
                qualifiedName + "#" + name,
                key -> solve(qualifiedName, type -> members(type, name)).orElse(List.of()));
    }

    /** The solver is slow to start, so it is not asked what it cannot know. */
    private boolean mayHold(String name) {
        return name.startsWith("java.") || name.startsWith("javax.") || (!classpath.isEmpty() && name.contains("."));
    }

    private synchronized <T> Optional<T> solve(String name, Function<ResolvedReferenceTypeDeclaration, T> question) {
        if (solver == null) {
            CombinedTypeSolver combined = new CombinedTypeSolver(new ReflectionTypeSolver(true));
            classpath.forEach(combined::add);
            solver = combined;
        }
        try {
            return solver.tryToSolveType(name).getDeclaration().map(question);
        } catch (RuntimeException | LinkageError incomplete) {
            // A class whose own dependencies are missing from the classpath tells us nothing, which is no error.
            return Optional.empty();
        }
    }

    private static Compiled describe(ResolvedReferenceTypeDeclaration type) {
        List<TypeRef> supertypes = new ArrayList<>();
        for (ResolvedReferenceType ancestor : type.getAncestors(true)) {
            supertypes.add(typeRef(ancestor));
        }
        return new Compiled(
                type.getTypeParameters().stream()
                        .map(parameter -> parameter.getName())
                        .toList(),
                supertypes,
                type.isEnum(),
                type.isInterface());
    }

    private static List<Member> members(ResolvedReferenceTypeDeclaration type, String name) {
        List<Member> found = new ArrayList<>();
        for (ResolvedMethodDeclaration method : type.getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                found.add(new Member(typeRef(method.getReturnType()), method.getNumberOfParams(), method.isStatic()));
            }
        }
        if (found.isEmpty() && type.hasField(name)) {
            found.add(new Member(
                    typeRef(type.getField(name).getType()),
                    -1,
                    type.getField(name).isStatic()));
        }
        // The solver's order is a hash set's.
        found.sort(Comparator.comparing(Member::toString));
        return found;
    }

    private static TypeRef typeRef(ResolvedType type) {
        if (type.isReferenceType()) {
            ResolvedReferenceType named = type.asReferenceType();
            return new TypeRef(
                    named.getQualifiedName(),
                    named.typeParametersValues().stream().map(Binaries::typeRef).toList());
        } else if (type.isArray()) {
            return TypeRef.of("Array", typeRef(type.asArrayType().getComponentType()));
        }
        return type.isPrimitive() || type.isTypeVariable() ? TypeRef.of(type.describe()) : TypeRef.INFERRED;
    }

    /** Whether it knows only the JDK. */
    public boolean isEmpty() {
        return classpath.isEmpty();
    }
}
