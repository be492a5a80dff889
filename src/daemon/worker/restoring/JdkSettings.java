package antkit.worker.restoring;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.JdkMember;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.TimeZone;

/** The JVM's settings that a build may change, and that can be put back. */
public final class JdkSettings {

    private final Locale locale = Locale.getDefault();
    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    private final ThreadGroup mainGroup = Thread.currentThread().getThreadGroup();

    public void restore() throws ReflectiveOperationException {
        SystemProperties.restore();
        Locale.setDefault(locale);
        // Java then looks these three up again.
        JdkMember.DISPLAY_LOCALE.reset(null);
        JdkMember.FORMAT_LOCALE.reset(null);
        TimeZone.setDefault(null);
        flush();
        System.setOut(out);
        System.setErr(err);
        restoreThreads();
        restoreThreadMonitoring();
        restoreAssertions();
        restoreJdbc();
        restoreSerialisation();
        restoreBeans();
        restorePolicy();
        forgetRealPaths();
        Messages.restore();
        JdkMember.SAX_DRIVER.reset(null);
        JdkMember.SAX_DRIVER_IS_KNOWN.reset(false);
    }

    public void flush() {
        out.flush();
        err.flush();
    }

    private void restoreThreads() throws ReflectiveOperationException {
        Thread.setDefaultUncaughtExceptionHandler(null);
        mainGroup.setMaxPriority(Thread.MAX_PRIORITY);
        // A group holds on to each group that was ever made in it: from Java 19 weakly, which shows until a collection.
        JdkMember.SUBGROUP_COUNT.setIn(mainGroup, 0);
        JdkMember.SUBGROUPS.setIn(mainGroup, null);
        JdkMember.WEAK_SUBGROUP_COUNT.setIn(mainGroup, 0);
        // Threads are named after these, and their names get into logs.
        JdkMember.THREAD_NUMBER.reset(0);
        JdkMember.POOL_NUMBER.reset(1);
        JdkMember.TIMER_NUMBER.reset(0);
    }

    private static void restoreThreadMonitoring() throws ReflectiveOperationException {
        String bean = "sun.management.ThreadImpl";
        if (Internals.isInUse(bean)) {
            Object threads = Internals.jdkClass("java.lang.management.ManagementFactory")
                .getMethod("getThreadMXBean")
                .invoke(null);
            for (String name : Arrays.asList("ContentionMonitoring", "CpuTime", "AllocatedMemory")) {
                Class<?> type = Internals.jdkClass(bean);
                if ((Boolean) Internals.method(type, "isThread" + name + "Supported").invoke(threads)) {
                    Internals.method(type, "setThread" + name + "Enabled", boolean.class).invoke(
                        threads,
                        !name.equals("ContentionMonitoring")
                    );
                }
            }
        }
    }

    /** A loader that has no settings of its own goes by the JVM's options. */
    private static void restoreAssertions() throws ReflectiveOperationException {
        for (ClassLoader loader = ClassLoader.getSystemClassLoader(); loader != null; loader = loader.getParent()) {
            JdkMember.ASSERTION_SETTINGS.setIn(loader, null);
        }
    }

    /** Up to Java 23 an unforked java task sets a security manager, and the JDK then loads a policy. */
    private static void restorePolicy() throws ReflectiveOperationException {
        if (JdkMember.POLICY.value() != null) {
            Class<?> info = Internals.jdkClass("java.security.Policy$PolicyInfo");
            JdkMember.POLICY.reset(Internals.opened(info.getDeclaredConstructors()[0]).newInstance(null, false));
        }
    }

    private static void restoreJdbc() throws ReflectiveOperationException {
        JdkMember.DRIVERS.clear();
        // The next build's first use then looks for drivers on its own classpath.
        JdkMember.DRIVERS_ARE_KNOWN.reset(false);
        JdkMember.JDBC_TIMEOUT.reset(0);
        JdkMember.JDBC_LOG_WRITER.reset(null);
        JdkMember.JDBC_LOG_STREAM.reset(null);
    }

    /** A filter that was set is in OnceOnlyState. Reading one object would forbid the next build to set a factory. */
    private static void restoreSerialisation() throws ReflectiveOperationException {
        if (System.getProperty("jdk.serialFilterFactory") == null) {
            JdkMember.SERIAL_FILTER_FACTORY_IS_FIXED.reset(false);
        }
        JdkMember.SERIAL_CLASSES.clear();
        JdkMember.SERIAL_FIELDS.clear();
    }

    /** Search paths, editors and the design-time flag are all kept for each thread group. */
    private static void restoreBeans() throws ReflectiveOperationException {
        Object contexts = JdkMember.BEAN_CONTEXTS.value();
        if (contexts != null) {
            Arrays.fill((Object[]) JdkMember.BEAN_CONTEXT_TABLE.in(contexts), null);
            JdkMember.BEAN_CONTEXT_COUNT.setIn(contexts, 0);
        }
        for (JdkMember cache : Arrays.asList(
            JdkMember.BEAN_CLASSES,
            JdkMember.BEAN_METHODS,
            JdkMember.BEAN_CONSTRUCTORS,
            JdkMember.BEAN_TYPES
        )) {
            cache.clear();
        }
    }

    /** Up to Java 11, the JDK remembers for half a minute where a link led. */
    private static void forgetRealPaths() throws ReflectiveOperationException {
        for (JdkMember cache : Arrays.asList(JdkMember.REAL_PATHS, JdkMember.REAL_FOLDERS)) {
            Object paths = cache.field() == null ? null : cache.in(JdkMember.FILE_SYSTEM.value());
            if (paths != null) {
                Internals.clear(paths);
            }
        }
    }
}
