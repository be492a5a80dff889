package antkit.listener.incremental;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;

/** The records of compiles are binary, for speed: the format's number, the content, and a checksum of both. */
final class RecordWriter {

    static final int FORMAT = 1;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    RecordWriter() {
        write(FORMAT);
    }

    void write(int value) {
        append(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
    }

    void write(long value) {
        append(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    void write(boolean value) {
        write(value ? 1 : 0);
    }

    void write(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        write(encoded.length);
        append(encoded);
    }

    void write(Collection<String> texts) {
        write(texts.size());
        for (String text : texts) {
            write(text);
        }
    }

    void write(int[] values) {
        ByteBuffer buffer = ByteBuffer.allocate(values.length * Integer.BYTES);
        buffer.asIntBuffer().put(values);
        write(values.length);
        append(buffer.array());
    }

    byte[] finish() {
        write(Digests.of(bytes.toByteArray()));
        return bytes.toByteArray();
    }

    private void append(byte[] more) {
        bytes.write(more, 0, more.length);
    }
}
