package antkit.worker.leaks;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.JdkMember;
import java.security.Security;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What the JDK sets up once for the life of the JVM, and the worker cannot put back. */
public final class OnceOnlyState {

    private static final String GRAPHICS = "graphics or a window system";

    /** Each class keeps a registry or a setting that has no way back. */
    private static final String[][] CLASSES = {
        { "java.util.prefs.Preferences", "Java's preferences store" },
        { "java.awt.Toolkit", GRAPHICS },
        { "java.awt.GraphicsEnvironment", GRAPHICS },
        { "java.awt.KeyboardFocusManager", GRAPHICS },
        { "sun.awt.AppContext", GRAPHICS },
        { "javax.swing.UIManager", GRAPHICS },
        { "javax.naming.spi.NamingManager", "JNDI" },
        { "javax.management.MBeanServerFactory", "JMX" },
        { "javax.security.auth.login.Configuration", "a JAAS login" },
        { "sun.security.krb5.Config", "Kerberos" },
        { "java.rmi.server.RMISocketFactory", "RMI" },
        { "java.rmi.server.RemoteServer", "RMI" },
        { "java.rmi.server.LogStream", "RMI" },
        { "javax.sql.rowset.spi.SyncFactory", "JDBC row sets" },
        { "jdk.jfr.FlightRecorder", "the flight recorder" },
        // These tools keep their messages in the language of their first use, in final fields.
        { "com.sun.tools.jdeps.JdepsTask", "jdeps" },
        { "jdk.tools.jlink.internal.JlinkTask", "jlink" },
        { "jdk.tools.jmod.JmodTask", "jmod" },
        { "jdk.jpackage.main.Main", "jpackage" },
        { "jdk.jshell.JShell", "JShell" },
        { "sun.security.tools.keytool.Main", "keytool" },
        { "sun.security.tools.jarsigner.Main", "jarsigner" },
    };

    /** Each has its first value, or none, until a build changes it. */
    private final Map<JdkMember, String> reasons = new EnumMap<>(JdkMember.class);
    private final Map<JdkMember, Object> initial = new EnumMap<>(JdkMember.class);

    OnceOnlyState() throws ReflectiveOperationException {
        reasons.put(JdkMember.URL_HANDLER_FACTORY, "a task installed its own handlers for URLs");
        reasons.put(JdkMember.SECURITY_MANAGER, "a task left a security manager in place");
        reasons.put(JdkMember.ILLEGAL_ACCESS_LOGGER, "Java warned of an illegal access, which it does only once");
        reasons.put(JdkMember.HAS_WARNED_OF_UNSAFE, "Java warned of an unsafe memory access, which it does only once");
        reasons.put(JdkMember.SIGNAL_HANDLERS, "a task installed its own handler for a signal");
        for (JdkMember member : reasons.keySet()) {
            initial.put(member, valueOf(member));
        }
    }

    /** The first check loads many classes. This lets it do so while the build runs. */
    public static void loadClasses() {
        for (String[] watched : CLASSES) {
            Internals.jdkClass(watched[0]);
        }
    }

    public String reasonToExit() throws ReflectiveOperationException {
        for (String[] watched : CLASSES) {
            if (Internals.isInUse(watched[0])) {
                return "a task used " + watched[1] + ", which Java sets up only once";
            }
        }
        for (JdkMember member : reasons.keySet()) {
            if (!Objects.equals(valueOf(member), initial.get(member))) {
                return reasons.get(member);
            }
        }
        if (hasOwnSerialFilter()) {
            return "a task set a filter for deserialisation";
        }
        Collection<?> zoneProviders = (Collection<?>) JdkMember.ZONE_PROVIDERS.value();
        return zoneProviders != null && zoneProviders.size() > 1 ? "a task added time zones" : null;
    }

    private static Object valueOf(JdkMember member) throws ReflectiveOperationException {
        Object value = member.value();
        if (value instanceof Map) {
            return new HashMap<>((Map<?, ?>) value);
        }
        return Boolean.FALSE.equals(value) ? null : value;
    }

    /** With a filter in the JVM's options, a build cannot set another. */
    private static boolean hasOwnSerialFilter() throws ReflectiveOperationException {
        Object factory = JdkMember.SERIAL_FILTER_FACTORY.value();
        if (factory != null && !Internals.isFromJdk(factory.getClass())) {
            return true;
        }
        return (
            JdkMember.SERIAL_FILTER.value() != null &&
            System.getProperty("jdk.serialFilter") == null &&
            Security.getProperty("jdk.serialFilter") == null
        );
    }
}
