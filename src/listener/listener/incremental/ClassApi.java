package antkit.listener.incremental;

import antkit.listener.classfile.ClassFile;
import antkit.listener.classfile.Declaration;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a class offers to other code, and which classes it uses. It is small, as it holds hash codes. */
final class ClassApi {

    private static final int ANNOTATION = 0x2000;
    /** With more abstract methods of its own, an interface cannot be a lambda's type. One may be Object's equals. */
    private static final int MOST_METHODS_OF_A_FUNCTION = 2;
    private static final int[] NONE = {};

    final String name;
    /** No other source can name it. */
    final boolean isLocal;
    /** One of its constructors has parameters, and their names are in the class file. */
    final boolean namesItsParameters;
    /** The compiler has given it a method with parameters that only calls an inherited one. */
    final boolean hasBridgeToSuperclass;
    /** What decides where a value of this type may go. It matters even to code that never names the class. */
    final long shape;
    /** Of all members that are not private, in their order. */
    final long offered;
    /** Two numbers for each member: its name, and all the rest. A private field is among them if it may hide another. */
    final int[] members;
    final int[] supertypes;
    /** The classes in its supertypes, and in the types of the members that it offers. */
    final int[] exposed;
    /** Empty for a library's class. */
    final int[] used;

    ClassApi(ClassFile file, boolean keepsUses) {
        Declaration header = file.header;
        name = file.name;
        isLocal = header.isLocal;
        namesItsParameters = hasNamedParameters(file);
        hasBridgeToSuperclass = hasBridgeToSuperclass(file);
        Set<String> types = new HashSet<>(file.supertypes);
        StringBuilder shapeText = new StringBuilder(describe(header, types)).append(file.supertypes);
        if ((header.access & ANNOTATION) != 0) {
            shapeText.append(header.annotations);
        }

        boolean inherits = file.supertypes.size() > 1 || !file.supertypes.contains("java.lang.Object");
        List<Declaration> declared = new ArrayList<>(file.fields);
        declared.addAll(file.methods);
        StringBuilder offeredText = new StringBuilder();
        List<String> abstractMethods = new ArrayList<>();
        int[] pairs = new int[2 * declared.size()];
        int length = 0;
        for (Declaration member : declared) {
            boolean isPrivate = Modifier.isPrivate(member.access);
            if (
                member.isSynthetic() || member.name.equals("<clinit>") || (isPrivate && (isMethod(member) || !inherits))
            ) {
                continue;
            }
            String text = describe(member, isPrivate ? new HashSet<>() : types);
            offeredText.append(isPrivate ? "" : text);
            if (Modifier.isAbstract(member.access)) {
                abstractMethods.add(text);
            }
            pairs[length++] = member.name.hashCode();
            // The last bit marks a field.
            pairs[length++] = ((int) (Digests.of(text) >>> 32) << 1) | (isMethod(member) ? 0 : 1);
        }
        if (Modifier.isInterface(header.access) && abstractMethods.size() <= MOST_METHODS_OF_A_FUNCTION) {
            shapeText.append(abstractMethods);
        }
        shape = Digests.of(shapeText);
        offered = Digests.of(offeredText);
        members = Arrays.copyOf(pairs, length);
        supertypes = Digests.ofNames(file.supertypes);
        exposed = Digests.ofNames(types);
        used = keepsUses ? Digests.ofNames(file.usedClasses()) : NONE;
    }

    /** For a class that is known only by its name: one that a source is about to declare, or a file that is no class. */
    ClassApi(String name, long content) {
        this.name = name;
        isLocal = namesItsParameters = hasBridgeToSuperclass = false;
        shape = offered = content;
        members = supertypes = exposed = used = NONE;
    }

    ClassApi(RecordReader in) {
        name = in.readText();
        isLocal = in.readBoolean();
        namesItsParameters = in.readBoolean();
        hasBridgeToSuperclass = in.readBoolean();
        shape = in.readLong();
        offered = in.readLong();
        members = in.readInts();
        supertypes = in.readInts();
        exposed = in.readInts();
        used = in.readInts();
    }

    void writeTo(RecordWriter out) {
        out.write(name);
        out.write(isLocal);
        out.write(namesItsParameters);
        out.write(hasBridgeToSuperclass);
        out.write(shape);
        out.write(offered);
        out.write(members);
        out.write(supertypes);
        out.write(exposed);
        out.write(used);
    }

    String packageName() {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** With the classes that it is nested in. */
    String nameInPackage() {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private static boolean hasNamedParameters(ClassFile file) {
        for (Declaration method : file.methods) {
            if (method.name.equals("<init>") && !method.parameterNames.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasBridgeToSuperclass(ClassFile file) {
        for (Declaration method : file.methods) {
            if (method.isBridgeToSuperclass() && !method.descriptor.startsWith("()")) {
                return true;
            }
        }
        return false;
    }

    private static boolean isMethod(Declaration member) {
        return member.descriptor.startsWith("(");
    }

    /** It also adds the classes in the declaration to {@code types}. */
    private static String describe(Declaration one, Set<String> types) {
        ClassFile.addClassesIn(one.descriptor, types);
        ClassFile.addClassesIn(one.signature, types);
        types.addAll(one.listedClasses);
        return (
            one.access +
            " " +
            one.name +
            one.descriptor +
            one.signature +
            one.listedClasses +
            one.details +
            one.parameterNames +
            one.annotations.get("java.lang.Deprecated")
        );
    }
}
