package dev.firebreak.internal.code.frontend;

import static dev.firebreak.internal.code.frontend.ScalaTrees.list;
import static dev.firebreak.internal.code.frontend.ScalaTrees.typeRef;

import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Header;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.TypeRef;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import scala.meta.Decl;
import scala.meta.Defn;
import scala.meta.Lit;
import scala.meta.Mod;
import scala.meta.Stat;
import scala.meta.Term;
import scala.meta.Tree;
import scala.meta.Type;

/** Reads a Scala definition's modifiers and annotations. */
final class ScalaHeaders {
    private ScalaHeaders() {}

    static Header of(Tree definition, String name, Span nameSpan, TypeRef type) {
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        if (!(definition instanceof Defn.Var || definition instanceof Decl.Var)) {
            modifiers.add(Modifier.FINAL);
        }
        List<String> suppressed = new ArrayList<>(0);
        List<Mod> mods = definition instanceof Stat.WithMods modified
                ? list(modified.mods())
                : definition instanceof Term.Param parameter ? list(parameter.mods()) : List.of();
        if (definition instanceof Term.Param
                && mods.stream().noneMatch(mod -> mod instanceof Mod.ValParam || mod instanceof Mod.VarParam)) {
            modifiers.add(Modifier.PLAIN_PARAMETER);
        }
        for (Mod mod : mods) {
            String annotation = mod instanceof Mod.Annot written
                    ? typeRef(written.init().tpe()).simpleName()
                    : "";
            if (mod instanceof Mod.VarParam) {
                modifiers.remove(Modifier.FINAL);
            } else if (annotation.equals("SuppressWarnings")) {
                strings(mod, suppressed);
            } else if (annotation.equals("transient")) {
                modifiers.add(Modifier.TRANSIENT);
            } else if (!List.of("", "deprecated", "inline", "tailrec", "throws").contains(annotation)) {
                modifiers.add(Modifier.ANNOTATED);
            } else if (mod instanceof Mod.Private restricted
                    && restricted.within() instanceof scala.meta.Name.Anonymous) {
                modifiers.add(Modifier.PRIVATE);
            } else if (mod instanceof Mod.Lazy) {
                modifiers.add(Modifier.LAZY);
            } else if (mod instanceof Mod.Implicit) {
                modifiers.add(Modifier.IMPLICIT);
            } else if (mod instanceof Mod.Case) {
                modifiers.add(Modifier.DATA);
            } else if (mod instanceof Mod.Sealed) {
                modifiers.add(Modifier.SEALED);
            } else if (mod instanceof Mod.Abstract) {
                modifiers.add(Modifier.ABSTRACT);
            } else if (mod instanceof Mod.Final) {
                modifiers.add(
                        definition instanceof Defn.Val value
                                        && value.rhs() instanceof Lit
                                        && value.decltpe().isEmpty()
                                ? Modifier.CONSTANT
                                : Modifier.CLOSED);
            }
        }
        return new Header(name, nameSpan, type, modifiers, suppressed, contextBounds(definition));
    }

    private static List<TypeRef> contextBounds(Tree definition) {
        List<Type.ParamClause> clauses = new ArrayList<>(0);
        if (definition instanceof Tree.WithParamClauseGroups def) {
            list(def.paramClauseGroups()).forEach(group -> clauses.add(group.tparamClause()));
        } else if (definition instanceof Defn.Class type) {
            clauses.add(type.tparamClause());
        }
        List<TypeRef> bounds = new ArrayList<>(0);
        for (Type.ParamClause clause : clauses) {
            for (Type.Param parameter : list(clause.values())) {
                TypeRef bounded = TypeRef.of(parameter.name().value());
                list(parameter.bounds().context())
                        .forEach(bound -> bounds.add(TypeRef.of(typeRef(bound).name(), bounded)));
            }
        }
        return bounds;
    }

    private static void strings(Tree tree, List<String> found) {
        if (tree instanceof Lit.String text) {
            found.add(text.value());
        }
        list(tree.children()).forEach(child -> strings(child, found));
    }
}
