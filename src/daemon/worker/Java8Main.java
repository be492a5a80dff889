package antkit.worker;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;

/** Java 8 has no modules to hide the worker in. This moves its jar, which comes last, from the class path to a loader of its own. */
public final class Java8Main {

    private static final String CLASS_PATH = "java.class.path";

    private Java8Main() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        ClassLoader system = ClassLoader.getSystemClassLoader();
        Object searchPath = read(URLClassLoader.class, system, "ucp");
        List<?> urls = (List<?>) read(searchPath.getClass(), searchPath, "path");
        List<?> entries = (List<?>) read(searchPath.getClass(), searchPath, "loaders");
        URL jar = (URL) urls.remove(urls.size() - 1);
        Closeable entry = (Closeable) entries.remove(entries.size() - 1);
        ((Map<?, ?>) read(searchPath.getClass(), searchPath, "lmap")).values().remove(entry);
        entry.close();
        ((Map<?, ?>) read(ClassLoader.class, system, "packages")).remove("antkit.worker");
        String path = System.getProperty(CLASS_PATH);
        System.setProperty(CLASS_PATH, path.substring(0, path.lastIndexOf(File.pathSeparatorChar)));

        Class<?> worker = new URLClassLoader(new URL[] { jar }, system).loadClass("antkit.worker.Worker");
        worker.getMethod("main", String[].class).invoke(null, (Object) arguments);
    }

    private static Object read(Class<?> type, Object owner, String name) throws ReflectiveOperationException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }
}
