package antkit.worker.leaks;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** Notices when something in the JDK keeps the classes of past builds alive, so that memory cannot grow without end. */
public final class PastLoaders {

    /** An idle thread or a cache of the JDK's may hold a few for a while. */
    private static final int MOST_KEPT = 25;

    private final List<WeakReference<ClassLoader>> loaders = new ArrayList<>();

    public void add(ClassLoader loader) {
        loaders.add(new WeakReference<>(loader));
    }

    /** Ask just after a full collection. */
    public String reasonToExit() {
        loaders.removeIf(loader -> loader.get() == null);
        return loaders.size() > MOST_KEPT ? "past builds were filling Java's memory" : null;
    }
}
