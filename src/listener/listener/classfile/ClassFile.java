package antkit.listener.classfile;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a class file declares. Reading it loads no class, so it may be for a later Java than this one. */
public final class ClassFile {

    private static final byte NEW_INSTRUCTION = (byte) 0xbb;

    /** Names have dots, as in Class.getName. */
    public final String name;
    /** The superclass, if there is one, and then the interfaces. */
    public final List<String> supertypes = new ArrayList<>();
    public final List<Member> methods = new ArrayList<>();
    /** Each annotation's type, and the class that is its value, or an empty text. */
    public final Map<String, String> annotations = new HashMap<>();

    private final ConstantPool pool;

    public static final class Member {

        public final int access;
        public final String name;
        public final String descriptor;
        public final Map<String, String> annotations = new HashMap<>();
        /** Empty for a field, and for a method with no body. */
        public byte[] code = new byte[0];

        Member(int access, String name, String descriptor) {
            this.access = access;
            this.name = name;
            this.descriptor = descriptor;
        }
    }

    public ClassFile(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        pool = new ConstantPool(in);
        in.readUnsignedShort();
        name = pool.className(in.readUnsignedShort());
        int superclass = in.readUnsignedShort();
        if (superclass != 0) {
            supertypes.add(pool.className(superclass));
        }
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            supertypes.add(pool.className(in.readUnsignedShort()));
        }
        readMembers(in, new ArrayList<>());
        readMembers(in, methods);
        readAttributes(in, annotations);
    }

    /** The classes that its code names. Its nested classes are among them. */
    public List<String> namedClasses() {
        return pool.classNames();
    }

    /** The class of which a method's first instruction makes an object. Empty if it starts otherwise. */
    public String firstCreatedBy(Member method) {
        byte[] code = method.code;
        boolean startsWithNew = code.length > 2 && code[0] == NEW_INSTRUCTION;
        return startsWithNew ? pool.className(((code[1] & 0xff) << 8) | (code[2] & 0xff)) : "";
    }

    private void readMembers(DataInputStream in, List<Member> members) throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            Member member = new Member(
                in.readUnsignedShort(),
                pool.text(in.readUnsignedShort()),
                pool.text(in.readUnsignedShort())
            );
            member.code = readAttributes(in, member.annotations);
            members.add(member);
        }
    }

    /** Returns the code among them. */
    private byte[] readAttributes(DataInputStream in, Map<String, String> found) throws IOException {
        byte[] code = new byte[0];
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            String attribute = pool.text(in.readUnsignedShort());
            int length = in.readInt();
            if (attribute.equals("RuntimeVisibleAnnotations")) {
                for (int annotations = in.readUnsignedShort(); annotations > 0; annotations--) {
                    found.put(typeOf(pool.text(in.readUnsignedShort())), readElements(in));
                }
            } else if (attribute.equals("Code")) {
                // The sizes of the stack and of the locals come first.
                in.readInt();
                code = new byte[Math.min(in.readInt(), in.available())];
                in.readFully(code);
                in.skipBytes(length - 2 * Integer.BYTES - code.length);
            } else {
                in.skipBytes(length);
            }
        }
        return code;
    }

    /** Returns the last class among an annotation's values. */
    private String readElements(DataInputStream in) throws IOException {
        String lastClass = "";
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            in.readUnsignedShort();
            String value = readValue(in);
            lastClass = value.isEmpty() ? lastClass : value;
        }
        return lastClass;
    }

    private String readValue(DataInputStream in) throws IOException {
        int tag = in.readUnsignedByte();
        int first = in.readUnsignedShort();
        if (tag == 'e') {
            in.readUnsignedShort();
        } else if (tag == '@') {
            readElements(in);
        } else if (tag == '[') {
            for (int count = first; count > 0; count--) {
                readValue(in);
            }
        }
        return tag == 'c' ? typeOf(pool.text(first)) : "";
    }

    /** "a.B" for "La/B;". */
    private static String typeOf(String descriptor) {
        return descriptor.endsWith(";")
            ? descriptor.substring(1, descriptor.length() - 1).replace('/', '.')
            : descriptor;
    }
}
