package antkit.worker.serving;

import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;

/** Makes the JVM's descriptors look like the caller's, and keeps the supervisor's commands out of a build's reach. */
public final class StandardStreams {

    public static final boolean IS_WINDOWS = File.separatorChar == '\\';
    private static final int UNIX_COMMANDS = 3;
    private static FileInputStream nothing;

    final FileDescriptor commands = new FileDescriptor();
    final boolean isMerged;

    private StandardStreams(boolean isMerged) {
        this.isMerged = isMerged;
    }

    /** In {@code traits}, o and e mark a terminal, and m that both outputs go to one place. */
    public static StandardStreams arrange(String traits) throws IOException, ReflectiveOperationException {
        StandardStreams streams = new StandardStreams(traits.contains("m"));
        if (IS_WINDOWS) {
            nothing = new FileInputStream("NUL");
            copyHandle(FileDescriptor.in, streams.commands);
            copyHandle(nothing.getFD(), FileDescriptor.in);
            if (streams.isMerged) {
                copyHandle(FileDescriptor.out, FileDescriptor.err);
            }
        } else {
            JdkMember.DESCRIPTOR_NUMBER.setIn(streams.commands, UNIX_COMMANDS);
        }
        if (traits.contains("o")) {
            System.setOut(forTerminal(System.out, FileDescriptor.out, "stdout"));
        }
        if (traits.contains("e")) {
            System.setErr(forTerminal(System.err, FileDescriptor.err, "stderr"));
        }
        return streams;
    }

    private static void copyHandle(FileDescriptor from, FileDescriptor to) throws ReflectiveOperationException {
        JdkMember.DESCRIPTOR_HANDLE.setIn(to, JdkMember.DESCRIPTOR_HANDLE.in(from));
    }

    /** Up to Java 18 a terminal has an encoding of its own. For a Windows console, the client converts from UTF-8. */
    private static PrintStream forTerminal(PrintStream usual, FileDescriptor descriptor, String name)
        throws IOException {
        String encoding = "UTF-8";
        if (!IS_WINDOWS) {
            if (Jdk.VERSION > 18) {
                return usual;
            }
            System.getProperties().putIfAbsent("sun." + name + ".encoding", System.getProperty("sun.jnu.encoding"));
            encoding = System.getProperty("sun." + name + ".encoding");
        }
        return new PrintStream(new BufferedOutputStream(new FileOutputStream(descriptor)), true, encoding);
    }
}
