package antkit.worker.restoring;

import antkit.worker.hooks.BuildHooks;
import antkit.worker.jdk.ClassPatch;
import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import java.io.IOException;
import java.util.Collection;
import java.util.Properties;
import java.util.function.Consumer;

/** Keeps the system properties under watch, also when a build replaces the object that holds them. */
public final class SystemProperties {

    private static final String COMMAND_LINE = "org.apache.tools.ant.types.CommandlineJava";

    private static PropertyWatch watch;
    private static Properties lastFound;

    private SystemProperties() {}

    public static void watch(Collection<String> setTooLate, Consumer<String> onLateWrite)
        throws ReflectiveOperationException {
        watch = new PropertyWatch(System.getProperties(), setTooLate, onLateWrite);
        System.setProperties(watch.properties);
        BuildHooks.watch = SystemProperties::adopt;
    }

    /** Ant replaces the object for every unforked test, so its class is made to tell of it. */
    public static void watchAntIn(ClassLoader loader) throws IOException, ReflectiveOperationException {
        String name = COMMAND_LINE + "$SysProperties";
        byte[] patched = ClassPatch.redirect(
            Internals.classFile(loader, name),
            "java.lang.System",
            "setProperties",
            BuildHooks.class.getName()
        );
        Jdk.CURRENT.defineBeside(Class.forName(COMMAND_LINE, false, loader), name, patched);
    }

    /** Any other code that replaces the object is found by looking often. */
    public static void lookForReplacement() {
        Properties now = current();
        if (now != watch.properties && now != lastFound) {
            lastFound = now;
            try {
                watch.adoptLate(now);
            } catch (ReflectiveOperationException impossible) {
                throw new IllegalStateException(impossible);
            }
        }
    }

    /** A build's security manager is not asked. */
    static Properties current() {
        try {
            return (Properties) JdkMember.SYSTEM_PROPERTIES.in(null);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    public static void startBuild() throws ReflectiveOperationException {
        watch.startBuild();
    }

    public static String reasonToExit() throws ReflectiveOperationException {
        lookForReplacement();
        return watch.reasonToExit(current());
    }

    public static void restore() throws ReflectiveOperationException {
        lastFound = null;
        System.setProperties(watch.properties);
        watch.restore();
    }

    private static Properties adopt(Properties replacement) {
        try {
            return watch.adopt(replacement);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
