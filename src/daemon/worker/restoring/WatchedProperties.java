package antkit.worker.restoring;

import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;

/** Puts a Properties object under watch. From Java 9 on its map can be swapped. On Java 8 it takes a subclass. */
final class WatchedProperties {

    /** Puts a Properties object back as it was. */
    interface Snapshot {
        void restore() throws ReflectiveOperationException;
    }

    private WatchedProperties() {}

    /** The same object under watch or, where that cannot be, a copy. */
    static Properties of(Properties properties, PropertyWatch watch) throws ReflectiveOperationException {
        if (Jdk.VERSION == 8) {
            return new Java8Properties(properties, watch);
        }
        synchronized (properties) {
            snapshotOf(properties, watch).restore();
        }
        return properties;
    }

    static boolean isWatched(Properties properties) throws ReflectiveOperationException {
        return Jdk.VERSION == 8
            ? properties instanceof Java8Properties
            : JdkMember.PROPERTIES_MAP.in(properties) instanceof WatchedMap;
    }

    static Snapshot snapshotOf(Properties properties, PropertyWatch watch) throws ReflectiveOperationException {
        if (Jdk.VERSION == 8) {
            Properties saved = (Properties) properties.clone();
            return () -> Java8Properties.copyTable(saved, properties);
        }
        Map<Object, Object> entries = new LinkedHashMap<>(properties);
        Object[] table = (Object[]) JdkMember.MAP_TABLE.in(JdkMember.PROPERTIES_MAP.in(properties));
        int tableLength = table == null ? 0 : table.length;
        return () -> JdkMember.PROPERTIES_MAP.setIn(properties, new WatchedMap(watch, entries, tableLength));
    }
}
