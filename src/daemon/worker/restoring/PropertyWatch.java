package antkit.worker.restoring;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Puts the system's or the security properties back after each build. The JDK reads many of them only
 * once, so this also finds the builds after which its memory of one would be wrong.
 */
public final class PropertyWatch {

    /** Finding a reader takes a stack trace, and a task may read one property in a tight loop. */
    private static final int MOST_TRACES_FOR_A_NAME = 100;

    /** On Java 8 this is a copy, which the owner has to use in place of the object that it gave. */
    final Properties properties;

    private final Map<Object, Object> initial;
    private final WatchedProperties.Snapshot snapshot;
    private final Collection<String> setTooLate;
    private final Consumer<String> onLateWrite;
    /** The number of the build in which the JDK first read each name. */
    private final Map<String, Integer> firstReads = new ConcurrentHashMap<>();
    private final Map<String, AtomicInteger> traces = new ConcurrentHashMap<>();
    private volatile int build;
    private volatile boolean isPaused;
    private volatile String reasonToExit;

    /** A build of this project has set each of {@code setTooLate} too late, so no JVM that read one is kept. */
    PropertyWatch(Properties given, Collection<String> setTooLate, Consumer<String> onLateWrite)
        throws ReflectiveOperationException {
        this.setTooLate = setTooLate;
        this.onLateWrite = onLateWrite;
        initial = new LinkedHashMap<>(given);
        properties = WatchedProperties.of(given, this);
        snapshot = WatchedProperties.snapshotOf(properties, this);
    }

    void startBuild() throws ReflectiveOperationException {
        snapshot.restore();
        traces.clear();
        build++;
        isPaused = false;
    }

    /** Null if the next build may use this JVM. */
    String reasonToExit(Properties atTheEnd) {
        // Writes through a view of the map, or by putAll, have not been seen yet.
        noteWrites(atTheEnd);
        return reasonToExit;
    }

    public void restore() throws ReflectiveOperationException {
        isPaused = true;
        snapshot.restore();
    }

    /** For an object that a build is about to put in the place of the first. Returns the one to put there. */
    Properties adopt(Properties other) throws ReflectiveOperationException {
        Properties watched = WatchedProperties.isWatched(other) ? other : WatchedProperties.of(other, this);
        noteWrites(other);
        return watched;
    }

    /** For one that was in use before it was found, so that reads may have been missed. */
    void adoptLate(Properties other) throws ReflectiveOperationException {
        boolean wasWatched = WatchedProperties.isWatched(other);
        if (adopt(other) != other) {
            reasonToExit = "a task replaced the system properties";
        }
        if (wasWatched) {
            return;
        }
        for (Map.Entry<Object, Object> entry : copyOf(other).entrySet()) {
            if (isChanged(entry.getKey(), entry.getValue())) {
                noteUnknownReader(entry.getKey().toString(), entry.getValue());
            }
        }
    }

    void noteRead(Object key, Object value) {
        if (isPaused || reasonToExit != null || !(key instanceof String)) {
            return;
        }
        String name = (String) key;
        if (!isChanged(name, value) && (firstReads.containsKey(name) || PropertyReaders.readsAfresh(name))) {
            return;
        }
        traces.putIfAbsent(name, new AtomicInteger());
        int count = traces.get(name).incrementAndGet();
        if (count == MOST_TRACES_FOR_A_NAME) {
            noteUnknownReader(name, value);
        } else if (count < MOST_TRACES_FOR_A_NAME && PropertyReaders.mayRemember(name, isChanged(name, value))) {
            noteRemembered(name, value);
        }
    }

    void noteWrite(Object key, Object value) {
        Integer firstRead = isPaused ? null : firstReads.get(key);
        if (firstRead == null || !isChanged(key, value)) {
            return;
        }
        // Within one build a cold JVM would not notice it either, but the next build may skip the first use.
        reasonToExit = wasSet(key);
        if (firstRead < build && firstReads.replace(key.toString(), firstRead, build)) {
            onLateWrite.accept(key.toString());
        }
    }

    private void noteWrites(Properties now) {
        Map<Object, Object> values = copyOf(now);
        for (String name : now.stringPropertyNames()) {
            if (!values.containsKey(name)) {
                values.put(name, now.getProperty(name));
            }
        }
        for (String name : firstReads.keySet()) {
            noteWrite(name, values.get(name));
        }
    }

    /** The build may be changing it. */
    private static Map<Object, Object> copyOf(Properties properties) {
        synchronized (properties) {
            return new LinkedHashMap<>(properties);
        }
    }

    private void noteUnknownReader(String name, Object value) {
        if (PropertyReaders.belongsToJdk(name) && !PropertyReaders.readsAfresh(name)) {
            noteRemembered(name, value);
        }
    }

    private void noteRemembered(String name, Object value) {
        firstReads.putIfAbsent(name, build);
        if (isChanged(name, value)) {
            reasonToExit = wasSet(name);
        } else if (setTooLate.contains(name)) {
            reasonToExit = "Java read " + name + ", which another build here sets";
        }
    }

    private boolean isChanged(Object key, Object value) {
        return !Objects.equals(initial.get(key), value);
    }

    private static String wasSet(Object key) {
        return "a task set " + key + ", which Java reads only once";
    }
}
