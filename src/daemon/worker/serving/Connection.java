package antkit.worker.serving;

import antkit.worker.jdk.Jdk;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * The talk with the supervisor, in the frames of daemon-link/frames.ts. The worker's own go into the
 * build's output behind a random token, so that they keep their place among what the build wrote.
 */
public final class Connection {

    private static final int HANG_UP = 1;
    private static final Charset ARGUMENT_ENCODING = Charset.forName(System.getProperty("sun.jnu.encoding"));
    private static final long WINDOWS_POLL_MILLIS = 10;

    /** The caller's outputs, its changes to the environment, an empty word, and what Launcher is given. */
    public static final class Build {

        public final String outputTraits;
        public final List<String> variables;
        public final String[] arguments;

        Build(byte[] payload) {
            int end = 1;
            while (payload[end - 1] != 0 || payload[end] != 0) {
                end++;
            }
            List<String> words = Arrays.asList(new String(payload, 0, end, StandardCharsets.UTF_8).split("\0"));
            outputTraits = words.get(0);
            variables = words.subList(1, words.size());
            arguments = asJavaReadsThem(Arrays.copyOfRange(payload, end + 1, payload.length));
        }
    }

    /** The properties that a build of this project has set after an earlier one had made the JDK read them. */
    public final List<String> propertiesSetTooLate;

    private final DataInputStream commands;
    private final byte[] token;
    private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
    private final List<FileOutputStream> streams;
    private final BlockingQueue<Build> builds = new LinkedBlockingQueue<>();
    /** A CompletableFuture would set up the common pool, which a build could then no longer configure. */
    private final BlockingQueue<byte[]> input = new LinkedBlockingQueue<>();
    private volatile boolean isBuilding;
    private volatile boolean isEnding;

    public Connection(StandardStreams standard) throws IOException {
        commands = new DataInputStream(new BufferedInputStream(new FileInputStream(standard.commands)));
        streams = Arrays.asList(out, new FileOutputStream(standard.errors));
        commands.readByte();
        token = readPayload();
        commands.readByte();
        propertiesSetTooLate = Arrays.asList(new String(readPayload(), StandardCharsets.UTF_8).split("\0"));
        ThreadGroup outOfSight = Thread.currentThread().getThreadGroup().getParent();
        Thread listener = new Thread(outOfSight, this::listen, "antkit connection");
        listener.setDaemon(true);
        listener.start();
    }

    public boolean hasBuild() {
        return !builds.isEmpty();
    }

    /** Null if none came in time. */
    public Build awaitBuild(long millis) throws InterruptedException {
        return builds.poll(millis, TimeUnit.MILLISECONDS);
    }

    public void sayReady() {
        streams.forEach(stream -> say(stream, 'R', ""));
    }

    public void sayDone(int status) {
        isBuilding = false;
        if (!isEnding) {
            streams.forEach(stream -> say(stream, 'D', String.valueOf(status)));
        }
    }

    public void sayExiting(String reason) {
        say(out, 'T', reason);
    }

    public void sayNativeLibrary() {
        say(out, 'N', "");
    }

    public void sayUnfit(String reason) {
        say(out, 'U', reason);
    }

    public void sayLateWrite(String property) {
        say(out, 'L', property);
    }

    /** Nothing at the end of the input or, without waiting, when none is there yet. */
    synchronized byte[] askForInput(boolean waits) {
        input.clear();
        byte[] bytes = say(out, waits ? 'W' : 'P', "") ? null : new byte[0];
        // A read of the real System.in cannot be interrupted either.
        boolean wasInterrupted = false;
        while (bytes == null) {
            try {
                bytes = input.take();
            } catch (InterruptedException interrupted) {
                wasInterrupted = true;
            }
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
        return bytes;
    }

    private boolean say(FileOutputStream stream, char type, String text) {
        byte[] payload = text.getBytes(StandardCharsets.UTF_8);
        ByteBuffer frame = ByteBuffer.allocate(token.length + 5 + payload.length);
        try {
            stream.write(
                frame
                    .put(token)
                    .put((byte) type)
                    .putInt(payload.length)
                    .put(payload)
                    .array()
            );
            return true;
        } catch (IOException closed) {
            return false;
        }
    }

    private void listen() {
        try {
            while (true) {
                // On Windows a waiting read blocks every other call on the handle, such as a library's at its start.
                while (Jdk.IS_WINDOWS && isBuilding && commands.available() == 0) {
                    Thread.sleep(WINDOWS_POLL_MILLIS);
                }
                obey(commands.readByte(), readPayload());
            }
        } catch (IOException | InterruptedException gone) {
            isEnding = true;
            Interruption.endSoon(HANG_UP);
        }
    }

    private void obey(byte type, byte[] payload) {
        if (type == 'B') {
            isBuilding = true;
            builds.add(new Build(payload));
        } else if (type == 'I') {
            input.add(payload);
        } else if (type == 'K') {
            isEnding = true;
            Interruption.end(Integer.parseInt(new String(payload, StandardCharsets.UTF_8)));
        }
    }

    private byte[] readPayload() throws IOException {
        byte[] payload = new byte[commands.readInt()];
        commands.readFully(payload);
        return payload;
    }

    /** The java program decodes its arguments by the locale, whatever they were meant as. */
    private static String[] asJavaReadsThem(byte[] utf8) {
        byte[] bytes = Jdk.IS_WINDOWS ? new String(utf8, StandardCharsets.UTF_8).getBytes(ARGUMENT_ENCODING) : utf8;
        String[] ended = new String(bytes, ARGUMENT_ENCODING).split("\0", -1);
        return Arrays.copyOf(ended, ended.length - 1);
    }
}
