package antkit.listener.incremental;

import java.io.File;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads what {@link RecordWriter} has written. */
final class RecordReader {

    private final ByteBuffer bytes;

    private RecordReader(byte[] content) {
        bytes = ByteBuffer.wrap(content);
    }

    /** Null if the file is missing, damaged or in another format. */
    static RecordReader open(File file) {
        try {
            byte[] content = Files.readAllBytes(file.toPath());
            int end = content.length - Long.BYTES;
            RecordReader reader = new RecordReader(content);
            boolean isWhole = end > 0 && reader.bytes.getLong(end) == Digests.of(Arrays.copyOf(content, end));
            return isWhole && reader.readInt() == RecordWriter.FORMAT ? reader : null;
        } catch (IOException | BufferUnderflowException unusable) {
            return null;
        }
    }

    boolean hasSameContentAs(byte[] content) {
        return Arrays.equals(bytes.array(), content);
    }

    int readInt() {
        return bytes.getInt();
    }

    long readLong() {
        return bytes.getLong();
    }

    boolean readBoolean() {
        return readInt() != 0;
    }

    String readText() {
        return new String(readBytes(readInt()), StandardCharsets.UTF_8);
    }

    List<String> readTexts() {
        List<String> texts = new ArrayList<>();
        for (int count = readInt(); count > 0; count--) {
            texts.add(readText());
        }
        return texts;
    }

    int[] readInts() {
        int[] values = new int[readInt()];
        ByteBuffer.wrap(readBytes(values.length * Integer.BYTES))
            .asIntBuffer()
            .get(values);
        return values;
    }

    private byte[] readBytes(int count) {
        byte[] read = new byte[count];
        bytes.get(read);
        return read;
    }
}
