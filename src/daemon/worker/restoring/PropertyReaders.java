package antkit.worker.restoring;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;

/** Tells who is reading a property, and whether the value could outlive the build. */
final class PropertyReaders {

    /** The JDK reads names that start like these at each use, or the worker makes it read them again. */
    private static final String[] READ_AFRESH = {
        "java.class.path",
        "env.class.path",
        "application.home",
        "sun.java.command",
        "sun.stdout.encoding",
        "sun.stderr.encoding",
        "user.timezone",
        "user.language.",
        "user.script.",
        "user.country.",
        "user.variant.",
        "user.extensions.",
        "jdbc.drivers",
        "javax.xml.",
        "jdk.xml.",
        "org.xml.sax.",
        "org.w3c.dom.",
        "entityExpansionLimit",
        "elementAttributeLimit",
        "maxOccurLimit",
        "http.proxy",
        "https.proxy",
        "ftp.proxy",
        "proxyHost",
        "proxyPort",
        "socksProxy",
        "java.net.socks.",
        "http.nonProxyHosts",
        "ftp.nonProxyHosts",
        "socksNonProxyHosts",
        "java.util.logging.SimpleFormatter.format",
    };
    private static final String[] JDK_NAMES = {
        "java.",
        "javax.",
        "jdk.",
        "sun.",
        "com.sun.",
        "http.",
        "https.",
        "jsse.",
        "networkaddress.",
        "user.",
        "file.",
        "line.",
        "os.",
    };
    private static final String[] JDK_PACKAGES = { "java.", "jdk.", "sun." };
    private static final String[] SHARED_PACKAGES = { "javax.", "com.sun.", "org.ietf.", "org.jcp." };
    /** These only pass the value on to their caller. */
    private static final String[] GO_BETWEENS = {
        "antkit.worker.restoring.PropertyReaders",
        "antkit.worker.restoring.PropertyWatch.noteRead",
        "antkit.worker.restoring.WatchedMap",
        "antkit.worker.restoring.Java8Properties",
        "java.util.Properties.",
        "java.util.Hashtable.",
        "java.lang.System.getProperty",
        "java.security.Security.getProperty",
        "java.lang.Boolean.getBoolean",
        "java.lang.Integer.getInteger",
        "java.lang.Long.getLong",
        "java.lang.reflect.Method.",
        "jdk.internal.reflect.",
        "sun.reflect.",
        "java.util.stream.",
        "java.util.Optional.",
        "java.util.concurrent.ConcurrentHashMap.",
        "java.util.AbstractMap.",
        "java.util.Collections$",
    };
    /** It hashes every property into a random seed. */
    private static final String ENTROPY_READER = "sun.security.provider.SeedGenerator$";

    private PropertyReaders() {}

    static boolean readsAfresh(String name) {
        return startsWithAny(name, READ_AFRESH);
    }

    static boolean belongsToJdk(String name) {
        return startsWithAny(name, JDK_NAMES);
    }

    /** Looks at the current thread's stack. */
    static boolean mayRemember(String name, boolean isChanged) {
        StackTraceElement[] stack = new Throwable().getStackTrace();
        int reader = 0;
        while (reader < stack.length && startsWithAny(placeOf(stack[reader]), GO_BETWEENS)) {
            reader++;
        }
        if (reader < stack.length && stack[reader].getClassName().startsWith(ENTROPY_READER)) {
            return false;
        }
        boolean isInitialising = false;
        int caller = reader;
        for (; caller < stack.length && isJdkClass(stack[caller].getClassName()); caller++) {
            isInitialising |= stack[caller].getMethodName().equals("<clinit>");
        }
        return caller > reader && (isInitialising || !readsAfresh(name)) && (isChanged || !isStartingAnt(stack));
    }

    /** What the JDK reads before Ant's first task, it reads in every cold build too. */
    private static boolean isStartingAnt(StackTraceElement[] stack) {
        for (StackTraceElement frame : stack) {
            String place = placeOf(frame);
            if (
                place.equals("org.apache.tools.ant.Task.perform") ||
                place.startsWith("org.apache.tools.ant.Diagnostics.")
            ) {
                return false;
            }
            if (place.equals("org.apache.tools.ant.launch.Launcher.main")) {
                return true;
            }
        }
        return false;
    }

    private static boolean isJdkClass(String name) {
        // Libraries use some of these names too.
        return (
            startsWithAny(name, JDK_PACKAGES) ||
            (startsWithAny(name, SHARED_PACKAGES) && (Internals.jdkClass(name) != null || Jdk.CURRENT.isShared(name)))
        );
    }

    private static String placeOf(StackTraceElement frame) {
        return frame.getClassName() + "." + frame.getMethodName();
    }

    private static boolean startsWithAny(String text, String[] starts) {
        for (String start : starts) {
            if (text.startsWith(start)) {
                return true;
            }
        }
        return false;
    }
}
