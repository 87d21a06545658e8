package dev.firebreak.internal.code.frontend;

import static dev.firebreak.internal.code.frontend.ScalaTrees.list;
import static dev.firebreak.internal.code.frontend.ScalaTrees.orNull;
import static dev.firebreak.internal.code.frontend.ScalaTrees.typeRef;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Framework;
import dev.firebreak.internal.code.tree.Header;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import scala.meta.Ctor;
import scala.meta.Decl;
import scala.meta.Defn;
import scala.meta.Importee;
import scala.meta.Importer;
import scala.meta.Init;
import scala.meta.Member;
import scala.meta.Pat;
import scala.meta.Pkg;
import scala.meta.Self;
import scala.meta.Source;
import scala.meta.Stat;
import scala.meta.Template;
import scala.meta.Term;
import scala.meta.Tree;
import scala.meta.Type;

/** Lowers Scala's packages, imports, classes and members. */
final class ScalaDeclarations {
    private final SourceFile file;
    private final Framework.Prelude prelude;
    private final List<Unit.Import> imports = new ArrayList<>();
    private final ScalaTerms terms = new ScalaTerms(this);
    private final ScalaPatterns patterns = new ScalaPatterns(this);
    private String packageName = "";

    ScalaDeclarations(SourceFile file, Framework.Prelude prelude) {
        this.prelude = prelude;
        this.file = file;
    }

    Span span(Tree tree) {
        return new Span(
                file, Math.max(0, tree.pos().start()), Math.max(0, tree.pos().end()));
    }

    List<Unit.Import> imports() {
        return imports;
    }

    ScalaTerms terms() {
        return terms;
    }

    ScalaPatterns patterns() {
        return patterns;
    }

    List<Node> topLevel(Source source) {
        List<Stat> stats = list(source.stats());
        List<Node> classes = new ArrayList<>();
        // A notebook or a shell's script has statements or values outside any class and package.
        if (file.path().endsWith(".sc")
                || stats.stream()
                        .anyMatch(stat -> (stat instanceof Term && !(stat instanceof Term.EndMarker))
                                || stat instanceof Defn.Val
                                || stat instanceof Defn.Var)) {
            classes.add(script(span(source), stats));
        } else {
            packageBody(span(source), stats, classes);
        }
        return classes;
    }

    /** A script runs from top to bottom like a method, with what the shell defines in scope. */
    private ClassDecl script(Span span, List<Stat> stats) {
        prelude.wildcardImports().forEach(path -> imports.add(new Unit.Import(path, "")));
        Span start = new Span(file, 0, 0);
        List<Variable> given = prelude.values().stream()
                .map(value -> new Variable(start, Header.of(value.name(), start, TypeRef.of(value.type())), null))
                .toList();
        Header header = Header.of("<script>", start, TypeRef.INFERRED, Modifier.STATIC);
        Method main = new Method(span, header, List.of(), given, new Block(span, statements(stats), false));
        return new ClassDecl(
                span, header, shape(ClassDecl.Kind.OBJECT, List.of(), List.of()), List.of(), List.of(main));
    }

    private void packageBody(Span span, List<Stat> stats, List<Node> classes) {
        List<Node> loose = new ArrayList<>();
        for (Stat stat : stats) {
            if (stat instanceof Pkg nested) {
                inPackage(
                        ScalaTrees.path(nested.ref()),
                        () -> packageBody(span(nested), list(nested.body().stats()), classes));
            } else if (stat instanceof Pkg.Object object) {
                inPackage(
                        object.name().value(),
                        () -> classes.add(packageObject(
                                span(object),
                                list(object.templ().inits()).stream()
                                        .map(init -> typeRef(init.tpe()))
                                        .toList(),
                                statements(list(object.templ().body().stats())))));
            } else {
                for (Node node : statements(List.of(stat))) {
                    boolean standsAlone = node instanceof ClassDecl declared && !declared.is(Modifier.IMPLICIT);
                    (standsAlone ? classes : loose).add(node);
                }
            }
        }
        if (loose.stream().anyMatch(Declaration.class::isInstance)) {
            classes.add(packageObject(span, List.of(), loose));
        }
    }

    private void inPackage(String name, Runnable lowering) {
        String outer = packageName;
        if (!outer.isEmpty()) {
            imports.add(new Unit.Import(outer, ""));
        }
        packageName = outer.isEmpty() ? name : outer + "." + name;
        lowering.run();
        packageName = outer;
    }

    private ClassDecl packageObject(Span span, List<TypeRef> supertypes, List<Node> members) {
        return new ClassDecl(
                span,
                Header.of(ClassDecl.PACKAGE_OBJECT, span, TypeRef.INFERRED),
                shape(ClassDecl.Kind.OBJECT, List.of(), supertypes),
                List.of(),
                makeStatic(members));
    }

    List<Node> statements(List<? extends Tree> stats) {
        List<Node> lowered = new ArrayList<>();
        for (Tree stat : stats) {
            if (stat instanceof Term term) {
                if (!(term instanceof Term.EndMarker)) {
                    lowered.add(terms.lower(term));
                }
            } else if (stat instanceof Defn.Val value) {
                values(value, list(value.pats()), typeRef(value.decltpe()), terms.lower(value.rhs()), lowered);
            } else if (stat instanceof Defn.Var value) {
                values(
                        value,
                        list(value.pats()),
                        typeRef(value.decltpe()),
                        value.body() instanceof Term.Placeholder ? null : terms.lower(value.body()),
                        lowered);
            } else if (stat instanceof Decl.Val value) {
                values(value, list(value.pats()), typeRef(value.decltpe()), null, lowered);
            } else if (stat instanceof Decl.Var value) {
                values(value, list(value.pats()), typeRef(value.decltpe()), null, lowered);
            } else if (stat instanceof scala.meta.Import clause) {
                list(clause.importers()).forEach(this::addImports);
            } else {
                definition(stat, lowered);
            }
        }
        return lowered;
    }

    private void definition(Tree stat, List<Node> lowered) {
        if (stat instanceof Defn.Def def) {
            lowered.add(method(
                    def,
                    header(def, def.name(), typeRef(def.decltpe())),
                    list(def.paramClauseGroups()),
                    terms.lower(def.body())));
        } else if (stat instanceof Decl.Def def) {
            lowered.add(
                    method(def, header(def, def.name(), typeRef(def.decltpe())), list(def.paramClauseGroups()), null));
        } else if (stat instanceof Defn.Class type) {
            lowered.add(type(type, type.name(), ClassDecl.Kind.CLASS, type.templ()));
        } else if (stat instanceof Defn.Trait type) {
            lowered.add(type(type, type.name(), ClassDecl.Kind.INTERFACE, type.templ()));
        } else if (stat instanceof Defn.Object type) {
            lowered.add(type(type, type.name(), ClassDecl.Kind.OBJECT, type.templ()));
        } else if (stat instanceof Defn.Enum type) {
            lowered.add(type(type, type.name(), ClassDecl.Kind.ENUM, type.templ()));
        } else if (stat instanceof Defn.Type alias) {
            lowered.add(new ClassDecl(
                    span(alias),
                    header(alias, alias.name(), TypeRef.INFERRED),
                    shape(ClassDecl.Kind.ALIAS, names(alias.tparamClause()), List.of(typeRef(alias.body()))),
                    List.of(),
                    List.of()));
        } else if (stat instanceof Ctor.Secondary constructor) {
            List<Node> body = statements(list(constructor.body().stats()));
            Init init = constructor.body().init();
            body.add(0, terms.instance(span(init), enclosingType(constructor), init, true));
            lowered.add(new Method(
                    span(constructor),
                    Header.of(Method.CONSTRUCTOR, span(constructor.name()), TypeRef.INFERRED),
                    List.of(),
                    parameters(list(constructor.paramClauses())),
                    new Block(span(constructor), body, false)));
        } else if (stat instanceof Defn.GivenAlias given) {
            lowered.add(new Variable(
                    span(given), header(given, given.name(), typeRef(given.decltpe())), terms.lower(given.body())));
        } else if (stat instanceof Defn.Given given) {
            lowered.add(type(given, given.name(), ClassDecl.Kind.OBJECT, given.templ()));
        } else if (stat instanceof Defn.ExtensionGroup group) {
            lowered.add(extension(group));
        }
    }

    private static TypeRef enclosingType(Tree member) {
        Tree around = member;
        while (around != null && !(around instanceof Defn.Class)) {
            around = orNull(around.parent());
        }
        return around instanceof Defn.Class owner ? TypeRef.of(owner.name().value()) : TypeRef.INFERRED;
    }

    /** Scala 3's extension methods, as the implicit class that Scala 2 would use. */
    private ClassDecl extension(Defn.ExtensionGroup group) {
        Member.ParamClauseGroup clauses = orNull(group.paramClauseGroup());
        List<Node> members =
                statements(group.body() instanceof Term.Block block ? list(block.stats()) : List.of(group.body()));
        return new ClassDecl(
                span(group),
                Header.of("<extension>", span(group), TypeRef.INFERRED, Modifier.IMPLICIT),
                shape(ClassDecl.Kind.CLASS, clauses == null ? List.of() : names(clauses.tparamClause()), List.of()),
                clauses == null ? List.of() : parameters(list(clauses.paramClauses())),
                members);
    }

    private void values(Stat definition, List<Pat> targets, TypeRef type, @Nullable Node value, List<Node> lowered) {
        Node remaining = value;
        for (Pat target : targets) {
            if (target instanceof Pat.Var named) {
                lowered.add(new Variable(span(definition), header(definition, named.name(), type), remaining));
            } else if (remaining != null) {
                patterns.destructure(target, remaining, name -> header(definition, name, TypeRef.INFERRED), lowered);
            }
            remaining = null;
        }
    }

    private Method method(Tree def, Header header, List<Member.ParamClauseGroup> groups, @Nullable Node body) {
        List<String> typeParameters = new ArrayList<>();
        List<Variable> parameters = new ArrayList<>();
        for (Member.ParamClauseGroup group : groups) {
            typeParameters.addAll(names(group.tparamClause()));
            parameters.addAll(parameters(list(group.paramClauses())));
        }
        return new Method(span(def), header, typeParameters, parameters, body);
    }

    List<Variable> parameters(List<Term.ParamClause> clauses) {
        List<Variable> parameters = new ArrayList<>();
        for (Term.ParamClause clause : clauses) {
            for (Term.Param parameter : list(clause.values())) {
                Header header = header(parameter, parameter.name(), typeRef(parameter.decltpe()));
                if (clause != clauses.get(0)) {
                    header.modifiers().add(Modifier.IN_LATER_LIST);
                }
                if (clause.mod().isDefined()) {
                    header.modifiers().add(Modifier.IMPLICIT);
                }
                if (orNull(parameter.decltpe()) instanceof Type.Repeated) {
                    header.modifiers().add(Modifier.VARARGS);
                }
                if (orNull(parameter.decltpe()) instanceof Type.ByName) {
                    header.modifiers().add(Modifier.BY_NAME);
                }
                // Java cannot name the accessor `default`; it is the one term after the name.
                Node fallback = parameter.children().last() instanceof Term value && value != parameter.name()
                        ? terms.lower(value)
                        : null;
                parameters.add(new Variable(span(parameter), header, fallback));
            }
        }
        return parameters;
    }

    private ClassDecl type(Tree definition, scala.meta.Name name, ClassDecl.Kind kind, Template template) {
        List<Variable> parameters = definition instanceof Stat.WithCtor made
                ? parameters(list(made.ctor().paramClauses()))
                : List.of();
        List<String> typeParameters =
                definition instanceof Tree.WithTParamClause generic ? names(generic.tparamClause()) : List.of();
        return type(
                span(definition),
                header(definition, name, TypeRef.INFERRED),
                shape(kind, typeParameters, supertypes(template)),
                parameters,
                template);
    }

    ClassDecl anonymous(Span span, Template template) {
        Span name = template.inits().isEmpty()
                ? span
                : span.to(span(template.inits().head().tpe()));
        return type(
                span,
                Header.of("", name, TypeRef.INFERRED),
                shape(ClassDecl.Kind.CLASS, List.of(), supertypes(template)),
                List.of(),
                template);
    }

    private ClassDecl type(
            Span span, Header header, ClassDecl.Shape shape, List<Variable> parameters, Template template) {
        List<Node> members = new ArrayList<>();
        for (Init init : list(template.inits())) {
            if (!init.argClauses().isEmpty()) {
                members.add(terms.instance(span(init), typeRef(init.tpe()), init, true));
            }
        }
        members.addAll(statements(list(template.body().stats())));
        return new ClassDecl(
                span, header, shape, parameters, shape.kind() == ClassDecl.Kind.OBJECT ? makeStatic(members) : members);
    }

    private static List<TypeRef> supertypes(Template template) {
        List<TypeRef> supertypes = new ArrayList<>();
        list(template.inits()).forEach(init -> supertypes.add(typeRef(init.tpe())));
        // A self type's members are in scope just as inherited ones are.
        Self self = orNull(template.body().selfOpt());
        Type required = self == null ? null : orNull(self.decltpe());
        while (required instanceof Type.With both) {
            supertypes.add(typeRef(both.rhs()));
            required = both.lhs();
        }
        if (required != null) {
            supertypes.add(typeRef(required));
        }
        return supertypes;
    }

    private static List<Node> makeStatic(List<Node> members) {
        for (Node member : members) {
            if (member instanceof Declaration declared && !declared.name().startsWith(Variable.SYNTHETIC)) {
                declared.header().modifiers().add(Modifier.STATIC);
            }
        }
        return members;
    }

    private ClassDecl.Shape shape(ClassDecl.Kind kind, List<String> typeParameters, List<TypeRef> supertypes) {
        return new ClassDecl.Shape(kind, packageName, typeParameters, supertypes);
    }

    private static List<String> names(Type.ParamClause clause) {
        return list(clause.values()).stream()
                .map(parameter -> parameter.name().value())
                .toList();
    }

    Header header(Tree definition, scala.meta.Name name, TypeRef type) {
        return ScalaHeaders.of(definition, name.value(), span(name), type);
    }

    private void addImports(Importer importer) {
        String path = ScalaTrees.path(importer.ref());
        for (Importee importee : list(importer.importees())) {
            if (importee instanceof Importee.Name named) {
                imports.add(new Unit.Import(
                        path + "." + named.name().value(), named.name().value()));
            } else if (importee instanceof Importee.Rename renamed) {
                imports.add(new Unit.Import(
                        path + "." + renamed.name().value(), renamed.rename().value()));
            } else if (importee instanceof Importee.Wildcard) {
                imports.add(new Unit.Import(path, ""));
            }
        }
    }
}
