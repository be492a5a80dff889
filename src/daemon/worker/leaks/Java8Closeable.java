package antkit.worker.leaks;

import java.util.ArrayList;
import java.util.List;

/** Takes Object's place above those of Java 8's files and channels that have no finalizer, to list them. */
public class Java8Closeable {

    public static final List<Object> MADE = new ArrayList<>();

    @SuppressWarnings("this-escape") // Nobody looks at it before the build has ended.
    public Java8Closeable() {
        synchronized (MADE) {
            MADE.add(this);
        }
    }
}
