package antkit.worker.jdk;

import antkit.worker.hooks.BuildHooks;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** Java 8, where Java8Main has given the worker a loader of its own. */
final class Java8 extends Jdk {

    private static final String JAVAC_ADAPTER = "org.apache.tools.ant.taskdefs.compilers.Javac13";
    private static final String DRIVER_MANAGER = "java.sql.DriverManager";

    private Java8Javac javac;

    @Override
    public void prepare(Supplier<URLClassLoader> antsLoader) throws IOException, ReflectiveOperationException {
        shareWithJdk("antkit.worker.hooks.BuildHooks");
        BuildHooks.javacLoader = () -> loaderOfJavac(antsLoader.get());
        String drivers = shareWithJdk("antkit.worker.jdk.Java8Drivers").getName();
        Internals.defineInJdk(
            DRIVER_MANAGER,
            ClassPatch.rename(Internals.classFile(DRIVER_MANAGER), "java.util.concurrent.CopyOnWriteArrayList", drivers)
        );
    }

    @Override
    String unsafeClass() {
        return "sun.misc.Unsafe";
    }

    @Override
    String unsafeSetter() {
        return "putObject";
    }

    @Override
    void open(AccessibleObject member) {
        member.setAccessible(true);
    }

    @Override
    File home() {
        File runtime = new File(System.getProperty("java.home"));
        return new File(runtime, "../lib/tools.jar").isFile() ? runtime.getParentFile() : runtime;
    }

    @Override
    public void defineBeside(Class<?> neighbour, String name, byte[] bytes) throws ReflectiveOperationException {
        Internals.define(name, bytes, neighbour.getClassLoader(), neighbour.getProtectionDomain());
    }

    /** The worker's loader asks the JDK's first, so the worker sees this copy too. */
    @Override
    public Class<?> shareWithJdk(String name) throws IOException, ReflectiveOperationException {
        return Internals.defineInJdk(name, Internals.classFile(name));
    }

    /** Java 8 cannot list them. On Unix they share the JVM's process group; on Windows Ant ends those that it knows. */
    @Override
    public List<Runnable> endersOfDescendants() {
        return IS_WINDOWS
            ? Collections.emptyList()
            : Collections.singletonList(() -> {
                  try {
                      new ProcessBuilder("/bin/sh", "-c", "kill -s TERM 0").start().waitFor();
                  } catch (IOException | InterruptedException unable) {
                      // The JVM ends in any case.
                  }
              });
    }

    @Override
    public void adapt(URLClassLoader ants) throws IOException, ReflectiveOperationException {
        Class<?> neighbour = Class.forName("org.apache.tools.ant.taskdefs.compilers.CompilerAdapter", false, ants);
        byte[] original = Internals.classFile(ants, JAVAC_ADAPTER);
        defineBeside(
            neighbour,
            JAVAC_ADAPTER,
            ClassPatch.redirect(original, "java.lang.Class", "forName", BuildHooks.class.getName())
        );
    }

    /** Setting it up takes the first thread number. */
    @Override
    public void resumeLogging() throws ReflectiveOperationException {
        JdkMember.THREAD_NUMBER.reset(1);
    }

    @Override
    public synchronized void endBuild() throws IOException, ReflectiveOperationException {
        Java8Drivers.isStale = Internals.isInUse(DRIVER_MANAGER);
        if (javac != null && !javac.endBuild()) {
            javac.close();
            javac = null;
        }
    }

    @Override
    public boolean isShared(String className) {
        return className.startsWith("com.sun.tools.javac.") && javac != null;
    }

    private synchronized ClassLoader loaderOfJavac(URLClassLoader ants) {
        try {
            if (Java8Javac.isJdksOwnIn(ants)) {
                javac = javac != null ? javac : new Java8Javac();
                return javac.serve(ants);
            }
        } catch (IOException unsure) {
            // Ant's own loader is always right.
        }
        return ants;
    }
}
