package antkit.worker.serving;

import antkit.worker.jdk.Jdk;
import java.util.List;

/** Ends the build and its children, where no real signal does: on Windows, and when the supervisor has gone. */
final class Interruption {

    private static final long GRACE_MILLIS = 5000;

    private Interruption() {}

    static void end(int signal) {
        List<Runnable> enders = Jdk.CURRENT.endersOfDescendants();
        try {
            // As a hook, so that the exit has begun before the build can see a child fail.
            Runtime.getRuntime().addShutdownHook(new Thread(() -> enders.forEach(Runnable::run)));
        } catch (IllegalStateException alreadyExiting) {
            enders.forEach(Runnable::run);
        }
        new Thread(() -> System.exit(128 + signal)).start();
    }

    /** For when nobody is left who could kill a shutdown hook that hangs. */
    static void endSoon(int signal) {
        end(signal);
        try {
            Thread.sleep(GRACE_MILLIS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        Runtime.getRuntime().halt(128 + signal);
    }
}
