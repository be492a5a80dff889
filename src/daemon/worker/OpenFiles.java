package antkit.worker;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the JVM's exit would do to files. */
final class OpenFiles {
    private static final String CLEANER_PACKAGE = "jdk.internal.ref.";

    private OpenFiles() {}

    /** The JDK opens these for good at their first use, which must not count against a build. */
    static void openTheJdksOwn() throws IOException, ReflectiveOperationException {
        FileChannel.open(Path.of(System.getProperty("java.home"), "release")).close();
        FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules").toAbsolutePath();
        Class.forName("sun.security.provider.NativePRNG");
    }

    static int count() throws ReflectiveOperationException {
        File[] descriptors = descriptors();
        return descriptors != null ? descriptors.length : countAwaitingTheCleaner();
    }

    /** False also where the system does not tell. */
    static boolean includes(URL file) {
        File[] descriptors = descriptors();
        for (File descriptor : descriptors != null ? descriptors : new File[0]) {
            try {
                if (descriptor.exists() && Files.isSameFile(descriptor.toPath(), Path.of(file.toURI()))) {
                    return true;
                }
            } catch (IOException | URISyntaxException unsure) {
                return false;
            }
        }
        return false;
    }

    /** A jar: URL keeps its jar open, and would go on reading the old one. */
    static void closeCachedJars() throws IOException, ReflectiveOperationException {
        Map<?, ?> cache = (Map<?, ?>) Internals.staticValue("sun.net.www.protocol.jar.JarFileFactory", "urlCache");
        for (Object jar : cache.keySet().toArray()) {
            ((Closeable) jar).close();
        }
    }

    static void deleteAsOnExit() throws ReflectiveOperationException {
        Collection<?> registered = (Collection<?>) Internals.staticValue("java.io.DeleteOnExitHook", "files");
        List<?> names = new ArrayList<>(registered);
        registered.clear();
        Collections.reverse(names);
        for (Object name : names) {
            new File(name.toString()).delete();
        }
    }

    private static File[] descriptors() {
        return StandardStreams.IS_WINDOWS ? null : new File("/dev/fd").listFiles();
    }

    /** Windows lists no handles. But each stream and channel waits in the JDK's cleaner until it is closed. */
    private static int countAwaitingTheCleaner() throws ReflectiveOperationException {
        Object cleaner = Internals.staticValue(CLEANER_PACKAGE + "CleanerFactory", "commonCleaner");
        Deque<Object> waiting = new ArrayDeque<>(List.of(Internals.field(cleaner.getClass(), "impl").get(cleaner)));
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        int count = 0;
        while (!waiting.isEmpty()) {
            Object item = waiting.pop();
            if (seen.add(item)) {
                String name = item.getClass().getName();
                count += name.equals("java.io.FileCleanable") || name.equals("sun.nio.ch.FileChannelImpl$Closer") ? 1 : 0;
                partsOf(item).stream().filter(part -> part != null).forEach(waiting::push);
            }
        }
        return count;
    }

    /** By whatever fields this version of the cleaner links its list with. */
    private static List<Object> partsOf(Object item) throws IllegalAccessException {
        if (item instanceof Object[]) {
            return Arrays.asList((Object[]) item);
        }
        List<Object> parts = new ArrayList<>();
        for (Class<?> type = item.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getName().startsWith(CLEANER_PACKAGE) ? type.getDeclaredFields() : new Field[0]) {
                if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    parts.add(field.get(item));
                }
            }
        }
        return parts;
    }
}
