package antkit.worker.jdk;

import java.lang.reflect.Method;
import java.sql.DriverManager;
import java.util.Iterator;
import java.util.concurrent.CopyOnWriteArrayList;

/** DriverManager's list of drivers. Java 8 looks for them only once, and this makes it look again at each build's first use. */
@SuppressWarnings("serial") // DriverManager never writes it.
public final class Java8Drivers extends CopyOnWriteArrayList<Object> {

    public static volatile boolean isStale;

    public Java8Drivers() {}

    @Override
    public Iterator<Object> iterator() {
        lookAgainIfStale();
        return super.iterator();
    }

    @Override
    public boolean addIfAbsent(Object driver) {
        lookAgainIfStale();
        return super.addIfAbsent(driver);
    }

    private synchronized void lookAgainIfStale() {
        if (!isStale) {
            return;
        }
        isStale = false;
        try {
            Method look = DriverManager.class.getDeclaredMethod("loadInitialDrivers");
            look.setAccessible(true);
            look.invoke(null);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
