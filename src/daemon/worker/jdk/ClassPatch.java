package antkit.worker.jdk;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Changes a class file's constant pool. Its code stays as it is, and so do its stack traces. */
public final class ClassPatch {

    private static final int POOL_COUNT_AT = 8;
    private static final byte UTF8 = 1;
    private static final byte CLASS = 7;
    private static final byte METHOD = 10;
    /** The length of each kind of constant after its tag, from chapter 4.4 of the JVM's specification. */
    private static final int[] LENGTHS = { 0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2 };

    private final ByteBuffer file;
    /** Where each constant starts. The last entry is where the pool ends. */
    private final int[] starts;

    private ClassPatch(byte[] classFile) {
        file = ByteBuffer.wrap(classFile.clone());
        starts = new int[file.getChar(POOL_COUNT_AT) + 1];
        int at = POOL_COUNT_AT + 2;
        for (int index = 1; index < starts.length - 1; index++) {
            starts[index] = at;
            byte tag = file.get(at);
            at += 1 + LENGTHS[tag] + (tag == UTF8 ? file.getChar(at + 1) : 0);
            // A long or a double takes two places.
            index += LENGTHS[tag] == 8 ? 1 : 0;
        }
        starts[starts.length - 1] = at;
    }

    /** Sends the calls of one static method to another class, which has one of the same name and type. */
    public static byte[] redirect(byte[] classFile, String owner, String method, String newOwner)
        throws NoSuchMethodException {
        ClassPatch patch = new ClassPatch(classFile);
        int count = patch.starts.length - 1;
        for (int index = 1; index < count; index++) {
            int at = patch.starts[index];
            if (
                at > 0 &&
                patch.file.get(at) == METHOD &&
                patch.nameBehind(at + 1).equals(owner.replace('.', '/')) &&
                patch.nameBehind(at + 3).equals(method)
            ) {
                patch.file.putChar(at + 1, (char) (count + 1));
                return patch.withClassConstant(newOwner.replace('.', '/'));
            }
        }
        throw new NoSuchMethodException("a call of " + owner + "." + method);
    }

    /** Puts another class in the place of one, wherever the code makes one or calls it. */
    public static byte[] rename(byte[] classFile, String name, String newName) throws ClassNotFoundException {
        // No offset in a class file depends on the length of a constant.
        String original = new String(classFile, StandardCharsets.ISO_8859_1);
        if (!original.contains(constantFor(name))) {
            throw new ClassNotFoundException("a class that uses " + name);
        }
        return original.replace(constantFor(name), constantFor(newName)).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** As rename, and in the types of methods too. The two names must be of one length. */
    public static byte[] renameEverywhere(byte[] classFile, String name, String newName) throws ClassNotFoundException {
        return new String(rename(classFile, name, newName), StandardCharsets.ISO_8859_1)
            .replace(name.replace('.', '/') + ";", newName.replace('.', '/') + ";")
            .getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Each method of {@code owner} that the class calls, as its name and then its type. */
    public static Set<String> callsOf(byte[] classFile, String owner) {
        ClassPatch patch = new ClassPatch(classFile);
        Set<String> calls = new HashSet<>();
        for (int at : Arrays.copyOf(patch.starts, patch.starts.length - 1)) {
            if (at > 0 && patch.file.get(at) == METHOD && patch.nameBehind(at + 1).equals(owner.replace('.', '/'))) {
                calls.add(patch.nameBehind(at + 3) + patch.textAt(patch.starts[patch.file.getChar(at + 3)] + 3));
            }
        }
        return calls;
    }

    /** For a class that extends Object. */
    public static byte[] reparent(byte[] classFile, String newParent) throws NoSuchMethodException {
        ClassPatch patch = new ClassPatch(redirect(classFile, "java.lang.Object", "<init>", newParent));
        int count = patch.starts.length - 1;
        // After the pool come the access flags, the class and its parent. The new constant is the last.
        return patch.file.putChar(patch.starts[count] + 4, (char) (count - 1)).array();
    }

    private static String constantFor(String className) {
        return new StringBuilder("\1\0")
            .append((char) className.length())
            .append(className.replace('.', '/'))
            .toString();
    }

    /** Both a class and a name-and-type start with the index of their name. */
    private String nameBehind(int indexAt) {
        return textAt(starts[file.getChar(indexAt)] + 1);
    }

    private String textAt(int indexAt) {
        int text = starts[file.getChar(indexAt)];
        return new String(file.array(), text + 3, file.getChar(text + 1), StandardCharsets.ISO_8859_1);
    }

    private byte[] withClassConstant(String name) {
        int count = starts.length - 1;
        int end = starts[count];
        return ByteBuffer.allocate(file.capacity() + name.length() + 6)
            .put(file.array(), 0, end)
            .put(UTF8)
            .putChar((char) name.length())
            .put(name.getBytes(StandardCharsets.ISO_8859_1))
            .put(CLASS)
            .putChar((char) count)
            .put(file.array(), end, file.capacity() - end)
            .putChar(POOL_COUNT_AT, (char) (count + 2))
            .array();
    }
}
