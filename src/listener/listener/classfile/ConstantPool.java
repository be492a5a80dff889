package antkit.listener.classfile;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The start of a class file, as section 4.4 of the JVM's specification has it. */
final class ConstantPool {

    private static final int MAGIC = 0xCAFEBABE;
    private static final int UTF8 = 1;
    private static final int INTEGER = 3;
    private static final int FLOAT = 4;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int STRING = 8;
    /** The bytes that follow each tag. Zero marks a tag that does not exist, and UTF8. */
    private static final int[] SIZES = { 0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2 };

    private final int[] tags;
    private final String[] texts;
    /** A number's bits, or the index of the text of a class or a string. */
    private final long[] values;

    ConstantPool(DataInputStream in) throws IOException {
        if (in.readInt() != MAGIC) {
            throw new IOException("not a class file");
        }
        in.readInt();
        tags = new int[in.readUnsignedShort()];
        texts = new String[tags.length];
        values = new long[tags.length];
        for (int index = 1; index < tags.length; index++) {
            int tag = in.readUnsignedByte();
            tags[index] = tag;
            if (tag == UTF8) {
                texts[index] = in.readUTF();
            } else if (tag == CLASS || tag == STRING) {
                values[index] = in.readUnsignedShort();
            } else if (tag == INTEGER || tag == FLOAT) {
                values[index] = in.readInt();
            } else if (tag == LONG || tag == DOUBLE) {
                // It takes two places.
                values[index++] = in.readLong();
            } else if (tag < SIZES.length && SIZES[tag] > 0) {
                in.skipBytes(SIZES[tag]);
            } else {
                throw new IOException("a class file has a constant of the unknown kind " + tag);
            }
        }
    }

    String text(int index) {
        return texts[index];
    }

    String className(int index) {
        return texts[(int) values[index]].replace('/', '.');
    }

    /** A number or a string, as a text that does not depend on its place in the pool. */
    String constant(int index) {
        int tag = tags[index];
        return tag == UTF8 ? texts[index] : tag == STRING ? texts[(int) values[index]] : Long.toString(values[index]);
    }

    List<String> classNames() {
        List<String> names = new ArrayList<>();
        for (int index = 1; index < tags.length; index++) {
            if (tags[index] == CLASS) {
                names.add(className(index));
            }
        }
        return names;
    }

    /** Every text that may be a descriptor or a signature. */
    List<String> typeTexts() {
        List<String> found = new ArrayList<>();
        for (String text : texts) {
            if (text != null && text.indexOf(';') > 0 && "(L[<".indexOf(text.charAt(0)) >= 0) {
                found.add(text);
            }
        }
        return found;
    }
}
