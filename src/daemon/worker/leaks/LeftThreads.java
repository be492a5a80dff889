package antkit.worker.leaks;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;

/** Finds the threads that a build has left. Those that only wait for work are ended, which runs none of its code. */
public final class LeftThreads {

    /** A thread that has just been told to end needs a moment, and longer on a busy machine. */
    private static final int GRACE_MILLIS = 20;
    private static final int GRACE_MILLIS_IF_RUNNING = 100;
    private static final String REAPER = "process reaper";
    /** The JDK starts these at first use, and they hold nothing of a build. */
    private static final List<String> JDK_THREADS = Arrays.asList(
        "Attach Listener",
        "Keep-Alive-Timer",
        "Keep-Alive-SocketCleaner"
    );

    private final List<Thread> ownThreads = allThreads();

    public String reasonToExit() throws InterruptedException, ReflectiveOperationException {
        for (int waited = 0; ; waited++) {
            Thread left = null;
            for (Thread thread : allThreads()) {
                if (!ownThreads.contains(thread) && !isIdleJdkThread(thread)) {
                    endIfIdle(thread);
                    left = left != null && left.getName().startsWith(REAPER) ? left : thread;
                }
            }
            if (left == null) {
                return null;
            }
            boolean isReaper = left.getName().startsWith(REAPER);
            if (
                waited >=
                (left.getState() == Thread.State.RUNNABLE && !isReaper ? GRACE_MILLIS_IF_RUNNING : GRACE_MILLIS)
            ) {
                return isReaper
                    ? "a task left a program running"
                    : "a task left a thread running (\"" + left.getName() + "\")";
            }
            Thread.sleep(1);
        }
    }

    private static boolean isIdleJdkThread(Thread thread) {
        String name = thread.getName();
        if (!Internals.isFromJdk(thread.getClass())) {
            return false;
        }
        if (thread instanceof ForkJoinWorkerThread) {
            ForkJoinPool pool = ((ForkJoinWorkerThread) thread).getPool();
            return pool == ForkJoinPool.commonPool() && pool.isQuiescent() && isAsMade(thread);
        }
        // A reaper that is running waits for a child that lives on. A cleaner ends once its build is collected.
        boolean isSpare = name.startsWith(REAPER) || (name.startsWith("Cleaner-") && thread.getClass() != Thread.class);
        return isSpare ? thread.getState() != Thread.State.RUNNABLE : JDK_THREADS.contains(name) && thread.isDaemon();
    }

    /** Up to Java 23, a thread of the common pool that was made under a security manager stays restricted. */
    private static boolean isAsMade(Thread thread) {
        boolean isRestricted = Jdk.VERSION < 24 && thread.getClass().getName().contains("Innocuous");
        ClassLoader loader = thread.getContextClassLoader();
        boolean isUsualLoader = loader == null || loader == ClassLoader.getSystemClassLoader();
        return (
            !isRestricted &&
            isUsualLoader &&
            thread.getPriority() == Thread.NORM_PRIORITY &&
            thread.getName().startsWith("ForkJoinPool.commonPool-worker-")
        );
    }

    private static void endIfIdle(Thread thread) throws ReflectiveOperationException {
        if (thread.getClass() == JdkMember.TIMER_QUEUE.type()) {
            endTimer(thread);
            return;
        }
        Object task = thread.getClass() == Thread.class ? JdkMember.taskOf(thread) : null;
        if (task == null || task.getClass() != JdkMember.POOL_OF_WORKER.type()) {
            return;
        }
        ThreadPoolExecutor pool = (ThreadPoolExecutor) JdkMember.POOL_OF_WORKER.in(task);
        Class<?> factory = pool.getThreadFactory().getClass();
        boolean isBuilds =
            !Internals.isFromJdk(factory) || factory.getName().endsWith("Executors$DefaultThreadFactory");
        boolean isPlain =
            pool.getClass() == ThreadPoolExecutor.class || pool.getClass() == ScheduledThreadPoolExecutor.class;
        if (isBuilds && isPlain && pool.getActiveCount() == 0) {
            pool.shutdownNow();
        }
    }

    /** As Timer.cancel does. The JDK's own timers all belong to parts that end the JVM anyway. */
    private static void endTimer(Thread thread) throws ReflectiveOperationException {
        Object queue = JdkMember.TIMER_QUEUE.in(thread);
        synchronized (queue) {
            JdkMember.TIMER_IS_OPEN.setIn(thread, false);
            JdkMember.CLEAR_TIMER_QUEUE.method().invoke(queue);
            queue.notifyAll();
        }
    }

    private static List<Thread> allThreads() {
        ThreadGroup top = Thread.currentThread().getThreadGroup().getParent();
        Thread[] threads = new Thread[top.activeCount() + 8];
        return new ArrayList<>(Arrays.asList(threads).subList(0, top.enumerate(threads)));
    }
}
