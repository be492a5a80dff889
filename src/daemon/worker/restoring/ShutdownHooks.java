package antkit.worker.restoring;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.JdkMember;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Runs a build's shutdown hooks as the JVM's exit would. */
public final class ShutdownHooks {

    private ShutdownHooks() {}

    /** False, with nothing run, if one would shut down a part of the JDK itself. */
    public static boolean run() throws InterruptedException, ReflectiveOperationException {
        JdkMember registry = JdkMember.SHUTDOWN_HOOKS;
        // An exit, as at a signal, needs this lock. It then waits for the hooks, as it does in a cold JVM.
        synchronized (JdkMember.SHUTDOWN.type()) {
            Map<?, ?> registered = registry.isInUse() ? (Map<?, ?>) registry.value() : Collections.emptyMap();
            List<Thread> hooks = new ArrayList<>();
            synchronized (registry.type()) {
                for (Object hook : registered.keySet()) {
                    if (!isFromJdk((Thread) hook)) {
                        hooks.add((Thread) hook);
                    } else if (hook.getClass() != JdkMember.LOG_EXIT_HOOK.type()) {
                        return false;
                    }
                }
                if (hooks.isEmpty()) {
                    return true;
                }
                hooks.forEach(registered::remove);
                // This is how Runtime knows that the shutdown has begun.
                registry.reset(null);
            }
            try {
                hooks.forEach(Thread::start);
                for (Thread hook : hooks) {
                    hook.join();
                }
            } finally {
                registry.reset(registered);
            }
        }
        return true;
    }

    private static boolean isFromJdk(Thread hook) throws ReflectiveOperationException {
        Object task = hook.getClass() == Thread.class ? JdkMember.taskOf(hook) : hook;
        return task != null && Internals.isFromJdk(task.getClass());
    }
}
