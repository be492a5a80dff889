package antkit.listener.classfile;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a class file declares. Reading it loads no class, so it may be for a later Java than this one. */
public final class ClassFile {

    private static final byte NEW_INSTRUCTION = (byte) 0xbb;

    /** Names have dots, as in Class.getName. */
    public final String name;
    public final Declaration header;
    /** The superclass, if there is one, and then the interfaces. */
    public final List<String> supertypes = new ArrayList<>();
    public final List<Declaration> fields = new ArrayList<>();
    public final List<Declaration> methods = new ArrayList<>();

    private final ConstantPool pool;

    public ClassFile(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        pool = new ConstantPool(in);
        header = new Declaration(in.readUnsignedShort(), pool.className(in.readUnsignedShort()), "");
        name = header.name;
        int superclass = in.readUnsignedShort();
        if (superclass != 0) {
            supertypes.add(pool.className(superclass));
        }
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            supertypes.add(pool.className(in.readUnsignedShort()));
        }
        readMembers(in, fields);
        readMembers(in, methods);
        header.readAttributes(in, pool);
    }

    /** The classes that its code names. Its nested classes are among them. */
    public List<String> namedClasses() {
        return pool.classNames();
    }

    /** Those, and every class in the type of something that it declares or calls. */
    public Set<String> usedClasses() {
        Set<String> used = new HashSet<>(pool.classNames());
        for (String text : pool.typeTexts()) {
            addClassesIn(text, used);
        }
        return used;
    }

    /** The class of which a method's first instruction makes an object. Empty if it starts otherwise. */
    public String firstCreatedBy(Declaration method) {
        byte[] code = method.code;
        boolean startsWithNew = code.length > 2 && code[0] == NEW_INSTRUCTION;
        return startsWithNew ? pool.className(((code[1] & 0xff) << 8) | (code[2] & 0xff)) : "";
    }

    /** Adds the classes in a descriptor or a signature, such as {@code <T:La/B;>(TT;)La/C<TT;>.D;}. */
    public static void addClassesIn(String text, Set<String> found) {
        Deque<String> generics = new ArrayDeque<>();
        for (int start = 0; start < text.length(); start++) {
            char kind = text.charAt(start);
            if (kind == '>' && !generics.isEmpty() && !text.startsWith(".", start + 1)) {
                generics.pop();
            }
            if (kind != 'L' && kind != 'T' && kind != '.') {
                continue;
            }
            int end = start;
            while (end < text.length() && ";<:".indexOf(text.charAt(end)) < 0) {
                end++;
            }
            // A colon follows the name of a type parameter.
            if (kind != 'T' && !text.startsWith(":", end)) {
                String outer = kind == '.' && !generics.isEmpty() ? generics.pop() + "$" : "";
                String name =
                    outer +
                    text
                        .substring(start + 1, end)
                        .replace('.', '$')
                        .replace('/', '.');
                found.add(name);
                if (text.startsWith("<", end)) {
                    generics.push(name);
                }
            }
            start = end;
        }
    }

    private void readMembers(DataInputStream in, List<Declaration> members) throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            Declaration member = new Declaration(
                in.readUnsignedShort(),
                pool.text(in.readUnsignedShort()),
                pool.text(in.readUnsignedShort())
            );
            member.readAttributes(in, pool);
            members.add(member);
        }
    }
}
