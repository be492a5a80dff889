package antkit.worker.hooks;

import java.util.Properties;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** What Ant's patched classes call in place of the JDK. On Java 8 the JDK's loader defines it, so it names no other class of the worker's. */
public final class BuildHooks {

    public static UnaryOperator<Properties> watch;
    public static Supplier<ClassLoader> javacLoader;

    private BuildHooks() {}

    public static void setProperties(Properties replacement) {
        System.setProperties(replacement == null ? null : watch.apply(replacement));
    }

    public static Class<?> forName(String javac) throws ClassNotFoundException {
        return Class.forName(javac, true, javacLoader.get());
    }
}
