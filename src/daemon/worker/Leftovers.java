package antkit.worker;

import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.lang.reflect.Field;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds what a build has left in the JVM that cannot be put back. */
final class Leftovers {
    /** A finished pump thread, or the cleaner of an unreachable stream, needs a moment. */
    private static final int GRACE_MILLIS = 20;

    private final OnceOnlyState onceOnly = new OnceOnlyState();
    private final List<Thread> ownThreads = allThreads();
    private final Map<?, ?> hooks = (Map<?, ?>) Internals.staticValue("java.lang.ApplicationShutdownHooks", "hooks");
    private final Set<?> libraries;
    private final String javaHome = new File(System.getProperty("java.home")).getCanonicalPath() + File.separator;
    private final int ownFiles;
    private SoftReference<Object> canary;

    Leftovers() throws IOException, ReflectiveOperationException {
        Field newer = Internals.fieldIfAny("jdk.internal.loader.NativeLibraries", "loadedLibraryNames");
        libraries = (Set<?>) (newer != null ? newer : Internals.field(ClassLoader.class, "loadedLibraryNames")).get(null);
        OpenFiles.openTheJdksOwn();
        ownFiles = OpenFiles.count();
    }

    /** The JVM clears every soft reference before it throws an OutOfMemoryError. */
    void watch() {
        canary = new SoftReference<>(new Object());
    }

    String thatOnlyAnExitEnds() throws InterruptedException, ReflectiveOperationException {
        for (int waited = 0; hasBuildsThreads(); waited++) {
            if (waited == GRACE_MILLIS) {
                return "a thread or child process";
            }
            Thread.sleep(1);
        }
        if (!hooks.isEmpty()) {
            return "a shutdown hook";
        }
        if (canary.get() == null) {
            return "a lack of memory";
        }
        if (!FileDescriptor.out.valid() || !FileDescriptor.err.valid() || !FileDescriptor.in.valid()) {
            return "a closed standard stream";
        }
        for (Object library : libraries.toArray()) {
            if (new File(library.toString()).isAbsolute() && !library.toString().startsWith(javaHome)) {
                return "a native library";
            }
        }
        return onceOnly.firstChange();
    }

    /** Every build leaves ant.jar to the collector, which is not worth a collection while the caller waits. */
    boolean hasOpenFiles(URL antJar) throws InterruptedException, ReflectiveOperationException {
        // Asked in this order, a descriptor that is closed in between cannot excuse another one.
        int extra = OpenFiles.count() - ownFiles;
        if (extra <= 0 || extra == 1 && antJar != null && OpenFiles.includes(antJar)) {
            return false;
        }
        System.gc();
        for (int waited = 0; OpenFiles.count() > ownFiles; waited++) {
            if (waited == GRACE_MILLIS) {
                return true;
            }
            Thread.sleep(1);
        }
        return false;
    }

    private boolean hasBuildsThreads() {
        for (Thread thread : allThreads()) {
            // The JDK keeps these for the next child. One that is running waits for a child that lives on.
            boolean isSpare = thread.getName().startsWith("process reaper") && thread.getState() != Thread.State.RUNNABLE;
            if (!isSpare && !ownThreads.contains(thread) && !thread.getName().equals("Attach Listener")) {
                return true;
            }
        }
        return false;
    }

    private static List<Thread> allThreads() {
        ThreadGroup top = Thread.currentThread().getThreadGroup().getParent();
        Thread[] threads = new Thread[top.activeCount() + 8];
        return new ArrayList<>(Arrays.asList(threads).subList(0, top.enumerate(threads)));
    }
}
