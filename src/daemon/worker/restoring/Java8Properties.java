package antkit.worker.restoring;

import antkit.worker.jdk.Internals;
import java.lang.reflect.Field;
import java.util.Properties;

/** On Java 8 a Properties object is its own table, so only a subclass can watch it. */
@SuppressWarnings("serial") // A plain one is written in its place.
final class Java8Properties extends Properties {

    private final PropertyWatch watch;
    /** A copy counts only while it is the system's. */
    private boolean isCopy;

    Java8Properties(Properties original, PropertyWatch watch) throws ReflectiveOperationException {
        this.watch = watch;
        copyTable(original, this);
    }

    /** The very same table lists its entries in the same order. */
    static void copyTable(Properties from, Properties to) throws ReflectiveOperationException {
        Object copy = from.clone();
        synchronized (to) {
            for (String name : new String[] { "table", "count", "threshold", "defaults" }) {
                Field field = Internals.field(Properties.class, name);
                field.set(to, field.get(copy));
            }
        }
    }

    @Override
    public String getProperty(String key) {
        String value = super.getProperty(key);
        if (counts()) {
            watch.noteRead(key, value);
        }
        return value;
    }

    @Override
    public Object get(Object key) {
        Object value = super.get(key);
        if (counts()) {
            watch.noteRead(key, value);
        }
        return value;
    }

    @Override
    public Object put(Object key, Object value) {
        Object before = super.put(key, value);
        if (counts()) {
            watch.noteWrite(key, value);
        }
        return before;
    }

    @Override
    public Object remove(Object key) {
        if (counts()) {
            watch.noteWrite(key, null);
        }
        return super.remove(key);
    }

    @Override
    public Object clone() {
        Java8Properties copy = (Java8Properties) super.clone();
        copy.isCopy = true;
        return copy;
    }

    private boolean counts() {
        return !isCopy || SystemProperties.current() == this;
    }

    private Object writeReplace() throws ReflectiveOperationException {
        Properties plain = new Properties();
        copyTable(this, plain);
        return plain;
    }
}
