package antkit.worker.serving;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.InputStream;

/** System.in. It fetches the caller's input only when the build asks, so the rest is left for the next command. */
public final class BuildInput extends InputStream {

    private final Connection connection;
    private ByteArrayInputStream fetched = new ByteArrayInputStream(new byte[0]);

    private BuildInput(Connection connection) {
        this.connection = connection;
    }

    public static InputStream from(Connection connection) {
        return new BufferedInputStream(new BuildInput(connection));
    }

    @Override
    public int read() {
        return filled(true).read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        return length == 0 ? 0 : filled(true).read(bytes, offset, length);
    }

    @Override
    public int available() {
        return filled(false).available();
    }

    private ByteArrayInputStream filled(boolean waits) {
        if (fetched.available() == 0) {
            fetched = new ByteArrayInputStream(connection.askForInput(waits));
        }
        return fetched;
    }
}
