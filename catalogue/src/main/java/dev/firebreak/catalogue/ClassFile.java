package dev.firebreak.catalogue;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What one version of a class declares. Names are binary ones, with dots between packages. */
record ClassFile(String name, int access, List<String> supertypes, List<Member> methods) {
    /** A public method. */
    record Member(String name, List<Type> parameters, String result, boolean isAbstract) {}

    static ClassFile read(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        List<String> supertypes = new ArrayList<>(List.of(reader.getInterfaces()));
        if (reader.getSuperName() != null) {
            supertypes.add(reader.getSuperName());
        }
        supertypes.replaceAll(name -> name.replace('/', '.'));
        List<Member> methods = new ArrayList<>();
        reader.accept(new PublicMethods(methods), ClassReader.SKIP_CODE);
        return new ClassFile(reader.getClassName().replace('/', '.'), reader.getAccess(), supertypes, methods);
    }

    boolean is(int flag) {
        return (access & flag) != 0;
    }

    private static final class PublicMethods extends ClassVisitor {
        private final List<Member> found;

        PublicMethods(List<Member> found) {
            super(Opcodes.ASM9);
            this.found = found;
        }

        @Override
        @SuppressWarnings("NullAway") // Null tells ASM to skip the method's body.
        public MethodVisitor visitMethod(int access, String name, String descriptor, String generic, String[] thrown) {
            if ((access & Opcodes.ACC_PUBLIC) != 0 && (access & Opcodes.ACC_SYNTHETIC) == 0) {
                found.add(new Member(
                        name,
                        List.of(Type.getArgumentTypes(descriptor)),
                        Type.getReturnType(descriptor).getClassName(),
                        (access & Opcodes.ACC_ABSTRACT) != 0));
            }
            return null;
        }
    }
}
