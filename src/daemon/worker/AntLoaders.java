package antkit.worker;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Gives each build a class loader of its own. While idle it loads and verifies, for the next build, the
 * classes of ant.jar that the last one used. If the classpath allows, it also rehearses Ant's start there.
 */
final class AntLoaders {
    private static final String MAIN = "org.apache.tools.ant.Main";
    private static final String MAIN_FILE = "org/apache/tools/ant/Main.class";
    private static final String CLASS_PATH = "java.class.path";
    private static final String SUFFIX = ".class";

    private final Field searchPath;
    private final Method findLoadedClass;
    private final Rehearser rehearser;
    private URLClassLoader current;
    private URLClassLoader prepared;
    private URL antJar;
    private List<Object> antJarStamp;
    private List<String> preparedClasses;
    /** Ant reads this property once. Null if the last build's classpath allowed no rehearsal. */
    private String rehearsedPath;

    AntLoaders(Rehearser rehearser) throws ReflectiveOperationException {
        this.rehearser = rehearser;
        searchPath = Internals.field(URLClassLoader.class, "ucp");
        findLoadedClass = Internals.method(ClassLoader.class, "findLoadedClass", String.class);
    }

    ClassLoader open(URL[] urls) {
        current = new URLClassLoader(urls, ClassLoader.getSystemClassLoader());
        URL main = current.findResource(MAIN_FILE);
        String inAntJar = main == null ? "" : main.toString().replace(MAIN_FILE, "");
        String path = Rehearser.suits(current, inAntJar) ? System.getProperty(CLASS_PATH) : null;
        try {
            if (prepared != null && (rehearsedPath == null || rehearsedPath.equals(path)) && wouldLoadTheSame()) {
                swapSearchPaths(prepared, current);
                current = prepared;
            }
        } catch (IOException | URISyntaxException | ReflectiveOperationException unsure) {
            // The fresh loader is always right.
        }
        prepared = null;
        rehearsedPath = path;
        return current;
    }

    /** Null if the build did not get as far as loading Ant. */
    URL antJarInUse() throws ReflectiveOperationException {
        Class<?> main = current == null ? null : (Class<?>) findLoadedClass.invoke(current, MAIN);
        return main == null ? null : main.getProtectionDomain().getCodeSource().getLocation();
    }

    void closeCurrent() throws IOException {
        if (current != null) {
            current.close();
        }
    }

    /** This may change the JDK's settings. */
    void prepareNext() {
        try {
            antJar = antJarInUse();
            antJarStamp = stampOf(antJar);
            prepared = loadWhatWasUsed(current);
        } catch (Exception | LinkageError unusual) {
            prepared = null;
        }
        current = null;
    }

    private URLClassLoader loadWhatWasUsed(ClassLoader last) throws Exception {
        List<String> all = classesIn(antJar);
        URLClassLoader next = new URLClassLoader(new URL[] {antJar}, ClassLoader.getSystemClassLoader());
        try (URLClassLoader discarded = new URLClassLoader(new URL[0])) {
            try {
                for (String name : loadedBy(last, all)) {
                    // Asking for a member makes the JVM verify the class.
                    Class.forName(name, false, next).getDeclaredConstructors();
                }
                if (rehearsedPath != null) {
                    System.setProperty(CLASS_PATH, rehearsedPath);
                    rehearser.rehearse(next);
                }
            } finally {
                // So that no jar stays open.
                swapSearchPaths(next, discarded);
            }
        }
        preparedClasses = loadedBy(next, all);
        return next;
    }

    private boolean wouldLoadTheSame() throws IOException, URISyntaxException {
        if (!stampOf(antJar).equals(antJarStamp)) {
            return false;
        }
        String wanted = "jar:".concat(antJar.toString()).concat("!/");
        for (String name : preparedClasses) {
            URL found = current.findResource(name.replace('.', '/').concat(SUFFIX));
            if (found == null || !found.toString().startsWith(wanted)) {
                return false;
            }
        }
        return true;
    }

    private void swapSearchPaths(URLClassLoader one, URLClassLoader other) throws IllegalAccessException {
        Object path = searchPath.get(one);
        searchPath.set(one, searchPath.get(other));
        searchPath.set(other, path);
    }

    private List<String> loadedBy(ClassLoader loader, List<String> names) throws ReflectiveOperationException {
        List<String> loaded = new ArrayList<>();
        for (String name : names) {
            if (findLoadedClass.invoke(loader, name) != null) {
                loaded.add(name);
            }
        }
        return loaded;
    }

    private static List<String> classesIn(URL jar) throws IOException, URISyntaxException {
        List<String> names = new ArrayList<>();
        try (ZipFile zip = new ZipFile(new File(jar.toURI()))) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName();
                if (name.endsWith(SUFFIX)) {
                    names.add(name.substring(0, name.length() - SUFFIX.length()).replace('/', '.'));
                }
            }
        }
        return names;
    }

    private static List<Object> stampOf(URL jar) throws IOException, URISyntaxException {
        BasicFileAttributes facts = Files.readAttributes(new File(jar.toURI()).toPath(), BasicFileAttributes.class);
        return Arrays.asList(facts.fileKey(), facts.size(), facts.lastModifiedTime());
    }
}
