package antkit.listener.classfile;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The start of a class file, as section 4.4 of the JVM's specification has it. */
final class ConstantPool {

    private static final int MAGIC = 0xCAFEBABE;
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    /** The bytes that follow each tag. Zero marks a tag that does not exist, and UTF8. */
    private static final int[] SIZES = { 0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2 };

    private final String[] texts;
    /** For a class, the index of its name. */
    private final int[] classNames;

    ConstantPool(DataInputStream in) throws IOException {
        if (in.readInt() != MAGIC) {
            throw new IOException("not a class file");
        }
        in.readInt();
        texts = new String[in.readUnsignedShort()];
        classNames = new int[texts.length];
        for (int index = 1; index < texts.length; index++) {
            int tag = in.readUnsignedByte();
            if (tag == UTF8) {
                texts[index] = in.readUTF();
            } else if (tag == CLASS) {
                classNames[index] = in.readUnsignedShort();
            } else if (tag < SIZES.length && SIZES[tag] > 0) {
                in.skipBytes(SIZES[tag]);
                index += tag == LONG || tag == DOUBLE ? 1 : 0;
            } else {
                throw new IOException("a class file has a constant of the unknown kind " + tag);
            }
        }
    }

    String text(int index) {
        return texts[index];
    }

    String className(int index) {
        return texts[classNames[index]].replace('/', '.');
    }

    List<String> classNames() {
        List<String> names = new ArrayList<>();
        for (int index = 1; index < classNames.length; index++) {
            if (classNames[index] != 0) {
                names.add(className(index));
            }
        }
        return names;
    }
}
