package antkit.worker.jdk;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Enumeration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * On Java 8 javac is in tools.jar, which each build's loader would load and compile anew. This keeps one copy, as later
 * Javas do. Annotation processors look for their classes here too, so it also offers what is on Ant's classpath.
 */
final class Java8Javac extends URLClassLoader {

    private static final File TOOLS = new File(Jdk.CURRENT.home(), "lib/tools.jar");
    private static final String MAIN_FILE = "com/sun/tools/javac/Main.class";

    private final Set<String> borrowed = ConcurrentHashMap.newKeySet();
    private volatile AntsClasspath classpath;

    static {
        registerAsParallelCapable();
    }

    Java8Javac() throws IOException {
        super(new URL[] { TOOLS.toURI().toURL() }, getSystemClassLoader());
    }

    static boolean isJdksOwnIn(URLClassLoader ants) throws IOException {
        String found = String.valueOf(ants.getResource(MAIN_FILE));
        // Ant escapes what is not ASCII, and File does not.
        return found.equalsIgnoreCase("jar:" + TOOLS.toURI().toASCIIString() + "!/" + MAIN_FILE);
    }

    ClassLoader serve(URLClassLoader ants) {
        classpath = classpath != null ? classpath : new AntsClasspath(ants.getURLs(), this);
        return this;
    }

    /** False if the JVM has tied one of the build's classes to this loader, which is then of no more use. */
    boolean endBuild() throws IOException, ReflectiveOperationException {
        if (classpath != null) {
            classpath.close();
            classpath = null;
        }
        Class<?> indexes = findLoadedClass("com.sun.tools.javac.file.ZipFileIndexCache");
        if (indexes != null) {
            // javac would trust its index of a jar that has changed within the second.
            Map<?, ?> byFile = (Map<?, ?>) Internals.opened(indexes.getDeclaredField("map")).get(
                indexes.getMethod("getSharedInstance").invoke(null)
            );
            String home = Jdk.CURRENT.homePrefix();
            byFile.keySet().removeIf(file -> !file.toString().startsWith(home));
        }
        boolean isFree = borrowed.stream().noneMatch(name -> findLoadedClass(name) != null);
        borrowed.clear();
        return isFree;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (classpath == null || super.findResource(name.replace('.', '/') + ".class") != null) {
            return super.findClass(name);
        }
        Class<?> type = classpath.ownClass(name);
        borrowed.add(name);
        return type;
    }

    @Override
    public URL findResource(String name) {
        return classpath == null ? super.findResource(name) : classpath.findResource(name);
    }

    @Override
    public Enumeration<URL> findResources(String name) throws IOException {
        return classpath == null ? super.findResources(name) : classpath.findResources(name);
    }

    /** Ant's own loader would link a processor to another javac than the one that calls it. */
    private static final class AntsClasspath extends URLClassLoader {

        static {
            registerAsParallelCapable();
        }

        AntsClasspath(URL[] urls, Java8Javac javac) {
            super(urls, javac);
        }

        Class<?> ownClass(String name) throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }

        /** Each of the two calls the other, so they share their locks. */
        @Override
        protected Object getClassLoadingLock(String name) {
            return ((Java8Javac) getParent()).getClassLoadingLock(name);
        }
    }
}
