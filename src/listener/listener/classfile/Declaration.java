package antkit.listener.classfile;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A class, a field or a method, with the attributes that a compiler reads when other code uses it. */
public final class Declaration {

    private static final int SYNTHETIC = 0x1000;
    private static final int BRIDGE = 0x40;
    private static final byte INVOKESPECIAL = (byte) 0xb7;
    private static final byte CHECKCAST = (byte) 0xc0;
    private static final int BYTES_OF_A_HANDLER = 8;

    /** For a nested class, as its source declares it. */
    public int access;
    /** A class's has dots, as in Class.getName. */
    public final String name;
    /** Empty for a class. */
    public final String descriptor;
    /** The type with its generics. Empty if it has none. */
    public String signature = "";
    /** What a method throws, or the subclasses that a sealed class permits. */
    public final List<String> listedClasses = new ArrayList<>();
    /** A constant's value, a record's components, and whether it is deprecated or has a default. */
    public final StringBuilder details = new StringBuilder();
    /** The values of each annotation that the JVM keeps, by its type. A class among them is written La/B;. */
    public final Map<String, String> annotations = new LinkedHashMap<>();
    /** Those that its source gives it. They are known with -parameters, and for a constructor with debug information. */
    public final List<String> parameterNames = new ArrayList<>();
    /** Empty for anything but a method with a body. */
    public byte[] code = new byte[0];
    /** A class with no name, or one inside a method. */
    public boolean isLocal;

    Declaration(int access, String name, String descriptor) {
        this.access = access;
        this.name = name;
        this.descriptor = descriptor;
    }

    public boolean isSynthetic() {
        return (access & SYNTHETIC) != 0;
    }

    /** Such a bridge ends in a call of super's method, perhaps a cast, and a return. */
    public boolean isBridgeToSuperclass() {
        int last = code.length - 1;
        int call = last >= 6 && code[last - 3] == CHECKCAST ? last - 6 : last - 3;
        return (access & BRIDGE) != 0 && call >= 0 && code[call] == INVOKESPECIAL;
    }

    void readAttributes(DataInputStream in, ConstantPool pool) throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            String attribute = pool.text(in.readUnsignedShort());
            int length = in.readInt();
            int leftAfterIt = in.available() - length;
            readAttribute(attribute, in, pool);
            in.skipBytes(in.available() - leftAfterIt);
        }
    }

    private void readAttribute(String attribute, DataInputStream in, ConstantPool pool) throws IOException {
        switch (attribute) {
            case "Code":
                // The sizes of the stack and of the locals come first.
                in.readInt();
                code = new byte[Math.min(in.readInt(), in.available())];
                in.readFully(code);
                if (name.equals("<init>")) {
                    in.skipBytes(in.readUnsignedShort() * BYTES_OF_A_HANDLER);
                    readAttributes(in, pool);
                }
                break;
            case "LocalVariableTable":
                for (int count = in.readUnsignedShort(); count > 0; count--) {
                    boolean isParameter = in.readUnsignedShort() == 0;
                    in.readUnsignedShort();
                    int variable = in.readUnsignedShort();
                    in.readInt();
                    addParameterName(isParameter ? variable : 0, pool);
                }
                break;
            case "MethodParameters":
                for (int count = in.readUnsignedByte(); count > 0; count--) {
                    addParameterName(in.readUnsignedShort(), pool);
                    in.readUnsignedShort();
                }
                break;
            case "Signature":
                signature = pool.text(in.readUnsignedShort());
                break;
            case "ConstantValue":
                details.append('=').append(pool.constant(in.readUnsignedShort()));
                break;
            case "Deprecated":
            case "AnnotationDefault":
                details.append(attribute);
                break;
            case "Exceptions":
            case "PermittedSubclasses":
                for (int count = in.readUnsignedShort(); count > 0; count--) {
                    listedClasses.add(pool.className(in.readUnsignedShort()));
                }
                break;
            case "Record":
                for (int count = in.readUnsignedShort(); count > 0; count--) {
                    Declaration component = new Declaration(
                        0,
                        pool.text(in.readUnsignedShort()),
                        pool.text(in.readUnsignedShort())
                    );
                    component.readAttributes(in, pool);
                    details.append(component.name).append(component.descriptor);
                }
                break;
            case "InnerClasses":
                readOwnNesting(in, pool);
                break;
            case "RuntimeVisibleAnnotations":
                for (int count = in.readUnsignedShort(); count > 0; count--) {
                    String type = pool.text(in.readUnsignedShort());
                    annotations.put(type.substring(1, type.length() - 1).replace('/', '.'), readElements(in, pool));
                }
                break;
            default:
                break;
        }
    }

    /** It leaves out the names that the compiler has made up. */
    private void addParameterName(int index, ConstantPool pool) {
        String parameter = index == 0 ? "this" : pool.text(index);
        if (!parameter.equals("this") && !parameter.startsWith("this$") && !parameter.startsWith("val$")) {
            parameterNames.add(parameter);
        }
    }

    private void readOwnNesting(DataInputStream in, ConstantPool pool) throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            boolean isOwn = pool.className(in.readUnsignedShort()).equals(name);
            boolean hasOuterClass = in.readUnsignedShort() != 0;
            in.readUnsignedShort();
            int declaredAccess = in.readUnsignedShort();
            if (isOwn) {
                isLocal = !hasOuterClass;
                access = declaredAccess;
            }
        }
    }

    private static String readElements(DataInputStream in, ConstantPool pool) throws IOException {
        StringBuilder elements = new StringBuilder();
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            elements.append(pool.text(in.readUnsignedShort())).append('=').append(readValue(in, pool));
        }
        return elements.toString();
    }

    private static String readValue(DataInputStream in, ConstantPool pool) throws IOException {
        int tag = in.readUnsignedByte();
        int first = in.readUnsignedShort();
        if (tag == '[') {
            StringBuilder values = new StringBuilder();
            for (int count = first; count > 0; count--) {
                values.append(readValue(in, pool)).append(',');
            }
            return values.toString();
        }
        return (
            pool.constant(first) +
            (tag == 'e' ? pool.text(in.readUnsignedShort()) : tag == '@' ? readElements(in, pool) : "")
        );
    }
}
