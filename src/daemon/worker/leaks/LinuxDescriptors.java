package antkit.worker.leaks;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Linux names every open descriptor. */
final class LinuxDescriptors implements OpenFiles.Descriptors {

    private static final File FOLDER = new File("/proc/self/fd");
    private static final String SOCKET = "socket:[";

    private final String javaHome = Jdk.CURRENT.homePrefix();
    private final Set<String> own = new HashSet<>(targets());

    LinuxDescriptors() throws IOException {
        own.add("/dev/random");
        own.add("/dev/urandom");
    }

    static boolean areListed() {
        return !Jdk.IS_WINDOWS && Files.isSymbolicLink(new File(FOLDER, "1").toPath());
    }

    @Override
    public String leftOpen(boolean countsJars) throws IOException, ReflectiveOperationException {
        for (String target : targets()) {
            if (own.contains(target) || target.startsWith(javaHome) || (!countsJars && target.endsWith(".jar"))) {
                continue;
            }
            if (!target.startsWith(SOCKET)) {
                return target.startsWith("/") ? "a file (" + new File(target).getName() + ")" : "a pipe or selector";
            }
            if (!isJdksOwnSocket(target)) {
                return "a network connection";
            }
            own.add(target);
        }
        return null;
    }

    /** The JDK and the C library keep a few Unix-domain sockets for good. A build has one only through that class. */
    private static boolean isJdksOwnSocket(String target) throws IOException, ReflectiveOperationException {
        String inode = target.substring(SOCKET.length(), target.length() - 1);
        String table = new String(
            Files.readAllBytes(new File("/proc/self/net/unix").toPath()),
            StandardCharsets.ISO_8859_1
        );
        return table.contains(" " + inode + "\n") && !Internals.isInUse("java.net.UnixDomainSocketAddress");
    }

    private static List<String> targets() {
        List<String> targets = new ArrayList<>();
        for (File link : FOLDER.listFiles()) {
            try {
                targets.add(Files.readSymbolicLink(link.toPath()).toString());
            } catch (IOException closed) {
                // It was the listing's own.
            }
        }
        return targets;
    }
}
