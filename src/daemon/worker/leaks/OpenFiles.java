package antkit.worker.leaks;

import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What the JVM's exit would do to files and sockets. */
public final class OpenFiles {

    /** The cleaner of an unreachable stream needs a moment. */
    private static final int GRACE_MILLIS = 100;
    /** What a finalizer or a cleaner still holds goes only with a later one. */
    private static final int MOST_COLLECTIONS = 3;

    private final Descriptors descriptors;

    /** A way to tell what builds have open. */
    interface Descriptors {
        /** Its name or its kind, or null. Jars count in any case where an open file cannot be deleted. */
        String leftOpen(boolean countsJars) throws IOException, ReflectiveOperationException;
    }

    public OpenFiles() throws IOException, ReflectiveOperationException {
        // The JVM opens its own class path for good at the first search, which must not count as a build's doing.
        ClassLoader.getSystemResource("absent");
        if (LinuxDescriptors.areListed()) {
            descriptors = new LinuxDescriptors();
        } else {
            descriptors = Jdk.VERSION == 8 ? new Java8Descriptors() : new CleanerDescriptors();
        }
    }

    /** Ant and Ivy always leave their own jars to the collector, which is not worth a wait for the caller. */
    public boolean areClosed() throws IOException, ReflectiveOperationException {
        return descriptors.leftOpen(false) == null;
    }

    /** Lets the collector close what a build forgot, once nothing refers to it. Returns a reason to exit, or null. */
    public String collect() throws IOException, InterruptedException, ReflectiveOperationException {
        String left = null;
        for (int round = 0; round == 0 || (left != null && round < MOST_COLLECTIONS); round++) {
            System.gc();
            left = descriptors.leftOpen(true);
            for (int waited = 0; left != null && waited < GRACE_MILLIS; waited++) {
                Thread.sleep(1);
                left = descriptors.leftOpen(true);
            }
        }
        return left == null ? null : "a task left " + left + " open";
    }

    /** A jar: URL keeps its jar open, and would go on reading the old one. */
    public static void closeCachedJars() throws IOException, ReflectiveOperationException {
        Map<?, ?> cache = (Map<?, ?>) JdkMember.CACHED_JARS.value();
        for (Object jar : cache == null ? new Object[0] : cache.keySet().toArray()) {
            ((Closeable) jar).close();
        }
    }

    public static void deleteAsOnExit() throws ReflectiveOperationException {
        Collection<?> registered = (Collection<?>) JdkMember.FILES_TO_DELETE.value();
        if (registered == null) {
            return;
        }
        List<?> names = new ArrayList<>(registered);
        registered.clear();
        Collections.reverse(names);
        for (Object name : names) {
            new File(name.toString()).delete();
        }
    }
}
