package antkit.worker.jdk;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.net.URLClassLoader;
import java.util.List;
import java.util.function.Supplier;

/** What the worker does one way on {@link Java8} and another from {@link Java9} on. Fields that have moved are in {@link JdkMember}. */
public abstract class Jdk {

    public static final boolean IS_WINDOWS = File.separatorChar == '\\';
    public static final int VERSION = Integer.parseInt(
        System.getProperty("java.specification.version").replace("1.8", "8")
    );
    public static final Jdk CURRENT = VERSION == 8 ? new Java8() : load("antkit.worker.jdk.Java9");

    /** Once, before any other part of the worker is used. {@code antsLoader} gives the running build's. */
    public abstract void prepare(Supplier<URLClassLoader> antsLoader) throws IOException, ReflectiveOperationException;

    abstract String unsafeClass();

    abstract String unsafeSetter();

    abstract void open(AccessibleObject member) throws ReflectiveOperationException;

    /** The JDK's own files are all below this. */
    abstract File home();

    /** In the same loader and package, before anyone loads the class of that name. */
    public abstract void defineBeside(Class<?> neighbour, String name, byte[] bytes)
        throws ReflectiveOperationException;

    /** Defines one of the worker's classes where the JDK's own can call it. */
    public abstract Class<?> shareWithJdk(String name) throws IOException, ReflectiveOperationException;

    /** For each process that the JVM has started by now, and for each of theirs, a way to end it. */
    public abstract List<Runnable> endersOfDescendants();

    /** Called with each loader for Ant, before it is used. */
    public void adapt(URLClassLoader ants) throws IOException, ReflectiveOperationException {}

    /** Called before a build, in a JVM where an earlier one has set logging up. */
    public void resumeLogging() throws ReflectiveOperationException {}

    public void endBuild() throws IOException, ReflectiveOperationException {}

    /** Whether the JDK keeps this class of its own although no loader of its own has it. */
    public boolean isShared(String className) {
        return false;
    }

    public final String homePrefix() throws IOException {
        return home().getCanonicalPath() + File.separator;
    }

    /** By name, as it is compiled for a later Java than the rest. */
    private static Jdk load(String name) {
        try {
            return (Jdk) Class.forName(name).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException missing) {
            throw new IllegalStateException(missing);
        }
    }
}
