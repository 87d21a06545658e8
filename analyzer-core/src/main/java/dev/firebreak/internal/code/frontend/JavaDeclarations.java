package dev.firebreak.internal.code.frontend;

import com.github.javaparser.Range;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.CompactConstructorDeclaration;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.EnumConstantDeclaration;
import com.github.javaparser.ast.body.EnumDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.InitializerDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithAnnotations;
import com.github.javaparser.ast.nodeTypes.NodeWithExtends;
import com.github.javaparser.ast.nodeTypes.NodeWithImplements;
import com.github.javaparser.ast.nodeTypes.NodeWithModifiers;
import com.github.javaparser.ast.nodeTypes.NodeWithTypeParameters;
import com.github.javaparser.ast.type.ArrayType;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.PrimitiveType;
import com.github.javaparser.ast.type.Type;
import com.github.javaparser.ast.type.WildcardType;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Header;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers Java's classes, members and types. */
final class JavaDeclarations {
    private final JavaText source;
    private final boolean usesLombok;
    private final String packageName;
    private final JavaExpressions expressions = new JavaExpressions(this);
    private final JavaStatements statements = new JavaStatements(this);

    JavaDeclarations(JavaText source, String packageName) {
        this.source = source;
        this.usesLombok = source.text().contains("lombok");
        this.packageName = packageName;
    }

    Span span(com.github.javaparser.ast.Node node) {
        Range range = node.getRange().orElse(null);
        return range == null ? span(node.getParentNode().orElseThrow()) : source.span(range);
    }

    JavaExpressions expressions() {
        return expressions;
    }

    JavaStatements statements() {
        return statements;
    }

    /** Whether it is the class that a compact source file declares without saying so. */
    static boolean isCompact(TypeDeclaration<?> type) {
        return type instanceof ClassOrInterfaceDeclaration declared && declared.isCompact();
    }

    /** The class of a compact source file has the file's name. */
    ClassDecl compact(TypeDeclaration<?> type, SourceFile file) {
        List<Node> members = new ArrayList<>();
        type.getMembers().forEach(member -> member(member, false, members));
        String name = file.path().substring(file.path().lastIndexOf('/') + 1).replace(".java", "");
        return new ClassDecl(
                new Span(file, 0, file.text().length()),
                Header.of(name, new Span(file, 0, 0), TypeRef.INFERRED, Modifier.FINAL),
                new ClassDecl.Shape(ClassDecl.Kind.CLASS, packageName, List.of(), List.of()),
                List.of(),
                members);
    }

    ClassDecl type(TypeDeclaration<?> type) {
        if (type.getNameAsString().equals(Respelling.ENUM_HOLDER)) {
            return type(type.getMember(0).asTypeDeclaration());
        }
        List<TypeRef> supertypes = new ArrayList<>();
        if (type instanceof NodeWithExtends<?> extending) {
            extending.getExtendedTypes().forEach(parent -> supertypes.add(typeRef(parent)));
        }
        if (type instanceof NodeWithImplements<?> implementing) {
            implementing.getImplementedTypes().forEach(parent -> supertypes.add(typeRef(parent)));
        }
        boolean isInterface = type instanceof ClassOrInterfaceDeclaration declared && declared.isInterface();
        ClassDecl.Kind kind = type.isEnumDeclaration()
                ? ClassDecl.Kind.ENUM
                : isInterface ? ClassDecl.Kind.INTERFACE : ClassDecl.Kind.CLASS;
        Header header = header(type, type.getName(), TypeRef.INFERRED);
        List<Variable> components = List.of();
        List<Node> members = new ArrayList<>();
        if (type instanceof RecordDeclaration declared) {
            components = parameters(declared.getParameters());
            header.modifiers().add(Modifier.DATA);
        } else if (type instanceof EnumDeclaration declared) {
            for (EnumConstantDeclaration constant : declared.getEntries()) {
                members.add(new Variable(
                        span(constant),
                        Header.of(
                                constant.getNameAsString(),
                                span(constant.getName()),
                                TypeRef.of(type.getNameAsString()),
                                Modifier.STATIC,
                                Modifier.FINAL),
                        null));
            }
        }
        if (kind != ClassDecl.Kind.CLASS || type.isRecordDeclaration()) {
            header.modifiers().add(Modifier.STATIC);
        }
        type.getMembers().forEach(member -> member(member, isInterface, members));
        if (usesLombok) {
            if (Lombok.has(type, "Data", "Value", "EqualsAndHashCode")) {
                header.modifiers().add(Modifier.EQUATABLE);
            }
            if (Lombok.has(type, "UtilityClass")) {
                members.stream()
                        .filter(Declaration.class::isInstance)
                        .forEach(member ->
                                ((Declaration) member).header().modifiers().add(Modifier.STATIC));
            }
            members.addAll(Lombok.members(type, members));
        }
        return new ClassDecl(
                span(type),
                header,
                new ClassDecl.Shape(kind, packageName, typeParameters(type), supertypes),
                components,
                members);
    }

    ClassDecl anonymous(ObjectCreationExpr creation, List<BodyDeclaration<?>> body) {
        List<Node> members = new ArrayList<>();
        body.forEach(member -> member(member, false, members));
        return new ClassDecl(
                span(creation),
                Header.of("", span(creation).to(span(creation.getType())), TypeRef.INFERRED),
                new ClassDecl.Shape(ClassDecl.Kind.CLASS, packageName, List.of(), List.of(typeRef(creation.getType()))),
                List.of(),
                members);
    }

    private void member(BodyDeclaration<?> member, boolean inInterface, List<Node> members) {
        if (member instanceof FieldDeclaration field) {
            for (VariableDeclarator declarator : field.getVariables()) {
                Variable variable = variable(field, declarator);
                if (inInterface) {
                    variable.header().modifiers().addAll(List.of(Modifier.STATIC, Modifier.FINAL));
                }
                if (variable.is(Modifier.FINAL)
                        && variable.initializer() instanceof Literal
                        && (declarator.getType().isPrimitiveType()
                                || declarator.getTypeAsString().equals("String"))) {
                    variable.header().modifiers().add(Modifier.CONSTANT);
                }
                members.add(variable);
            }
        } else if (member instanceof MethodDeclaration method) {
            members.add(method(
                    method,
                    header(method, method.getName(), typeRef(method.getType())),
                    method.getBody().map(statements::lower).orElse(null)));
        } else if (member instanceof ConstructorDeclaration constructor) {
            Header written = header(constructor, constructor.getName(), TypeRef.INFERRED);
            members.add(method(
                    constructor,
                    new Header(
                            Method.CONSTRUCTOR,
                            written.nameSpan(),
                            written.type(),
                            written.modifiers(),
                            written.suppressed()),
                    statements.lower(constructor.getBody())));
        } else if (member instanceof CompactConstructorDeclaration constructor) {
            members.add(statements.lower(constructor.getBody()));
        } else if (member instanceof InitializerDeclaration initializer) {
            members.add(statements.lower(initializer.getBody()));
        } else if (member instanceof TypeDeclaration<?> nested) {
            members.add(type(nested));
        }
    }

    private Method method(CallableDeclaration<?> callable, Header header, @Nullable Node body) {
        return new Method(span(callable), header, typeParameters(callable), parameters(callable.getParameters()), body);
    }

    Variable variable(com.github.javaparser.ast.Node declaration, VariableDeclarator declarator) {
        return new Variable(
                span(declarator),
                header(declaration, declarator.getName(), typeRef(declarator.getType())),
                declarator.getInitializer().map(expressions::lower).orElse(null));
    }

    List<Variable> parameters(List<Parameter> parameters) {
        List<Variable> lowered = new ArrayList<>(parameters.size());
        for (Parameter parameter : parameters) {
            TypeRef type = typeRef(parameter.getType());
            Header header =
                    header(parameter, parameter.getName(), parameter.isVarArgs() ? TypeRef.of("Array", type) : type);
            if (parameter.isVarArgs()) {
                header.modifiers().add(Modifier.VARARGS);
            }
            lowered.add(new Variable(span(parameter), header, null));
        }
        return lowered;
    }

    private Header header(com.github.javaparser.ast.Node declaration, SimpleName name, TypeRef type) {
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        if (declaration instanceof NodeWithModifiers<?> modified) {
            for (com.github.javaparser.ast.Modifier modifier : modified.getModifiers()) {
                switch (modifier.getKeyword()) {
                    case STATIC -> modifiers.add(Modifier.STATIC);
                    case FINAL -> modifiers.add(Modifier.FINAL);
                    case ABSTRACT -> modifiers.add(Modifier.ABSTRACT);
                    case PRIVATE -> modifiers.add(Modifier.PRIVATE);
                    case SYNCHRONIZED -> modifiers.add(Modifier.SYNCHRONIZED);
                    case TRANSIENT -> modifiers.add(Modifier.TRANSIENT);
                    default -> {}
                }
            }
        }
        List<String> suppressed = new ArrayList<>(0);
        if (declaration instanceof NodeWithAnnotations<?> annotated) {
            for (AnnotationExpr annotation : annotated.getAnnotations()) {
                if (annotation.getName().getIdentifier().equals("SuppressWarnings")) {
                    annotation.findAll(StringLiteralExpr.class).forEach(text -> suppressed.add(text.asString()));
                } else if (!List.of("Deprecated", "SafeVarargs")
                        .contains(annotation.getName().getIdentifier())) {
                    modifiers.add(Modifier.ANNOTATED);
                }
            }
        }
        return new Header(name.getIdentifier(), span(name), type, modifiers, suppressed);
    }

    private static List<String> typeParameters(com.github.javaparser.ast.Node declaration) {
        List<String> names = new ArrayList<>(0);
        if (declaration instanceof NodeWithTypeParameters<?> generic) {
            generic.getTypeParameters().forEach(parameter -> names.add(parameter.getNameAsString()));
        }
        return names;
    }

    static TypeRef typeRef(Type type) {
        if (type instanceof ClassOrInterfaceType named) {
            String name = named.getNameWithScope();
            // Lombok's val infers as var does.
            return name.equals("var") || name.equals("val")
                    ? TypeRef.INFERRED
                    : new TypeRef(name, typeRefs(named.getTypeArguments()));
        } else if (type instanceof ArrayType array) {
            return TypeRef.of("Array", typeRef(array.getComponentType()));
        } else if (type instanceof PrimitiveType primitive) {
            return TypeRef.of(primitive.asString());
        } else if (type instanceof WildcardType wildcard) {
            return wildcard.getExtendedType()
                    .or(wildcard::getSuperType)
                    .map(JavaDeclarations::typeRef)
                    .orElse(TypeRef.INFERRED);
        }
        return type.isVoidType() ? TypeRef.of("Unit") : TypeRef.INFERRED;
    }

    static List<TypeRef> typeRefs(Optional<? extends List<Type>> types) {
        return types.isEmpty()
                ? List.of()
                : types.get().stream().map(JavaDeclarations::typeRef).toList();
    }
}
