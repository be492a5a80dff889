package antkit.worker.loading;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.JdkMember;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Loads and verifies the classes that recent builds took from Ant's jars. It initialises none. */
final class Preloader {

    /** So that builds which take turns all find their classes. */
    private static final int BUILDS_REMEMBERED = 4;

    private final Map<String, Use> uses = new LinkedHashMap<>();
    /** What the coming or running build did not load itself. */
    private final Set<String> preloaded = new HashSet<>();
    private int builds;

    /** The last build that ran a class, or that loaded it when nobody had done so beforehand. */
    private static final class Use {

        final int build;
        final URL jar;
        final boolean wasRun;

        Use(int build, URL jar, boolean wasRun) {
            this.build = build;
            this.jar = jar;
            this.wasRun = wasRun;
        }
    }

    void learnFrom(URLClassLoader loader, boolean wasPrepared) throws ReflectiveOperationException {
        builds++;
        for (Class<?> type : classesIn(loader)) {
            boolean wasRun = Internals.isInitialised(type);
            if (sourceOf(type) != null && (wasRun || !wasPrepared || !preloaded.contains(type.getName()))) {
                uses.put(type.getName(), new Use(builds, sourceOf(type), wasRun));
            }
        }
        preloaded.clear();
    }

    /** Only these need be opened. */
    URL[] jarsOn(ClasspathStamp classpath) {
        uses.values().removeIf(use -> use.build <= builds - BUILDS_REMEMBERED);
        Set<String> used = new HashSet<>();
        uses.values().forEach(use -> used.add(use.jar.getPath()));
        return classpath
            .jarsToPreloadFrom()
            .stream()
            .filter(jar -> used.contains(jar.getPath()))
            .toArray(URL[]::new);
    }

    /** A second call goes on where the first has stopped. */
    void loadInto(ClassLoader loader, URL[] from, BooleanSupplier shouldStop) {
        Set<String> jars = new HashSet<>();
        Arrays.stream(from).forEach(jar -> jars.add(jar.getPath()));
        for (Map.Entry<String, Use> entry : uses.entrySet()) {
            if (shouldStop.getAsBoolean()) {
                return;
            }
            if (jars.contains(entry.getValue().jar.getPath()) && preloaded.add(entry.getKey())) {
                load(loader, entry.getKey(), entry.getValue().wasRun);
            }
        }
    }

    /** Null for a class that came from no file. */
    static URL sourceOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null ? null : source.getLocation();
    }

    private static void load(ClassLoader loader, String name, boolean links) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            if (links) {
                // Asking for its members makes the JVM verify the class.
                type.getDeclaredMethods();
            }
        } catch (ClassNotFoundException | LinkageError | SecurityException incomplete) {
            // A build that needs it meets the same error by itself.
        }
    }

    /** In the order of their definition. */
    static List<Class<?>> classesIn(ClassLoader loader) throws ReflectiveOperationException {
        List<Class<?>> classes = new ArrayList<>();
        for (Object type : ((Collection<?>) JdkMember.DEFINED_CLASSES.in(loader)).toArray()) {
            classes.add((Class<?>) type);
        }
        return classes;
    }
}
