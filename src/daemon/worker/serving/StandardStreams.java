package antkit.worker.serving;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Makes the JVM's descriptors look like each caller's, and keeps the supervisor's commands out of a build's reach. */
public final class StandardStreams {

    private static final int UNIX_OUTPUT = 1;
    private static final int UNIX_ERRORS = 2;
    private static final int UNIX_COMMANDS = 3;
    private static final int UNIX_COPY_OF_ERRORS = 4;
    private static final int MOST_TRIES = 5000;
    private static FileInputStream nothing;

    final FileDescriptor commands = new FileDescriptor();
    /** The supervisor's second pipe, also while a build's errors go to the first. */
    final FileDescriptor errors = new FileDescriptor();

    private final PrintStream terminalOut = forTerminal(FileDescriptor.out, "stdout");
    private final PrintStream terminalErr = forTerminal(FileDescriptor.err, "stderr");
    private boolean isMerged;

    public StandardStreams() throws IOException, ReflectiveOperationException {
        if (Jdk.IS_WINDOWS) {
            nothing = new FileInputStream("NUL");
            copyHandle(FileDescriptor.in, commands);
            copyHandle(nothing.getFD(), FileDescriptor.in);
            copyHandle(FileDescriptor.err, errors);
        } else {
            JdkMember.DESCRIPTOR_NUMBER.setIn(commands, UNIX_COMMANDS);
            JdkMember.DESCRIPTOR_NUMBER.setIn(errors, UNIX_COPY_OF_ERRORS);
        }
    }

    /**
     * In {@code traits}, o and e mark a terminal, and m that both outputs go to one place. Returns the properties in
     * which a cold JVM would name the terminal's encoding.
     */
    public List<String> arrange(String traits) throws IOException, InterruptedException, ReflectiveOperationException {
        if (isMerged != traits.contains("m")) {
            isMerged = !isMerged;
            if (Jdk.IS_WINDOWS) {
                copyHandle(isMerged ? FileDescriptor.out : errors, FileDescriptor.err);
            } else {
                sendErrorsTo(isMerged ? UNIX_OUTPUT : UNIX_COPY_OF_ERRORS);
            }
        }
        List<String> names = new ArrayList<>();
        if (terminalOut != null && traits.contains("o")) {
            names.add(encodingProperty("stdout"));
            System.setOut(terminalOut);
        }
        if (terminalErr != null && traits.contains("e")) {
            names.add(encodingProperty("stderr"));
            System.setErr(terminalErr);
        }
        return Jdk.IS_WINDOWS ? Collections.emptyList() : names;
    }

    public void flush() {
        if (terminalOut != null) {
            terminalOut.flush();
            terminalErr.flush();
        }
    }

    /** Java has no dup2. dup takes the lowest free number, which one of the JVM's threads may hold for a moment. */
    static void sendErrorsTo(int descriptor) throws IOException, InterruptedException, ReflectiveOperationException {
        Class<?> system = Class.forName("sun.nio.fs.UnixNativeDispatcher");
        Method close = Internals.method(system, "close", int.class);
        Method dup = Internals.method(system, "dup", int.class);
        close.invoke(null, UNIX_ERRORS);
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            int copy = (Integer) dup.invoke(null, descriptor);
            if (copy == UNIX_ERRORS) {
                return;
            }
            close.invoke(null, copy);
            Thread.sleep(1);
        }
        throw new IOException("descriptor 2 is taken");
    }

    private static void copyHandle(FileDescriptor from, FileDescriptor to) throws ReflectiveOperationException {
        JdkMember.DESCRIPTOR_HANDLE.setIn(to, JdkMember.DESCRIPTOR_HANDLE.in(from));
    }

    /** In Java 17 and 18 a terminal has its own encoding. For a Windows console, the client converts from UTF-8. */
    private static PrintStream forTerminal(FileDescriptor descriptor, String name) throws IOException {
        if (!Jdk.IS_WINDOWS && Jdk.VERSION != 17 && Jdk.VERSION != 18) {
            return null;
        }
        String encoding = Jdk.IS_WINDOWS
            ? "UTF-8"
            : System.getProperty(encodingProperty(name), System.getProperty("sun.jnu.encoding"));
        return new PrintStream(
            new BufferedOutputStream(new FileOutputStream(descriptor)),
            true,
            Charset.isSupported(encoding) ? encoding : Charset.defaultCharset().name()
        );
    }

    private static String encodingProperty(String name) {
        return "sun." + name + ".encoding";
    }
}
