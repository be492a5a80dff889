package antkit.worker.restoring;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Takes the place of the map inside a Properties object, where no build can see it. */
@SuppressWarnings("serial") // Properties writes its entries, not its map.
final class WatchedMap extends ConcurrentHashMap<Object, Object> {

    private final PropertyWatch watch;

    WatchedMap(PropertyWatch watch, Map<Object, Object> entries, int tableLength) {
        // A table of the same length lists its entries in the same order.
        super(tableLength / 2);
        super.putAll(entries);
        this.watch = watch;
    }

    @Override
    public Object get(Object key) {
        Object value = super.get(key);
        watch.noteRead(key, value);
        return value;
    }

    @Override
    public Object put(Object key, Object value) {
        Object before = super.put(key, value);
        watch.noteWrite(key, value);
        return before;
    }

    @Override
    public Object remove(Object key) {
        watch.noteWrite(key, null);
        return super.remove(key);
    }
}
