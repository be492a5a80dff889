package antkit.listener.incremental;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What the file system says of a file. While that stays the same, the file need not be read again. */
final class Stamp {

    /** Some file systems count in steps of two seconds, and a file may change again within a step. */
    private static final long SETTLING_MILLIS = 2000;
    private static final boolean IS_UNIX = FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    /** No program can set a file's ctime back. Windows has none. */
    private static final String CHANGED = IS_UNIX ? "ctime" : "creationTime";
    private static final String ATTRIBUTES = (IS_UNIX ? "unix:" : "") + "size,lastModifiedTime," + CHANGED;
    /** A file's times come from a clock that lags. */
    private static final long CLOCK_TICK_MILLIS = 20;
    static final long UNSETTLED = 0;

    final long value;
    final long modifiedMillis;
    final long changedMillis;
    /** What to record: the value, or UNSETTLED for a file that has only just been written. */
    final long trusted;

    Stamp(File file) throws IOException {
        Map<String, Object> attributes = Files.readAttributes(file.toPath(), ATTRIBUTES);
        FileTime modified = (FileTime) attributes.get("lastModifiedTime");
        FileTime changed = (FileTime) attributes.get(CHANGED);
        long times = Digests.combine(modified.to(TimeUnit.MICROSECONDS), changed.to(TimeUnit.MICROSECONDS));
        value = Digests.combine(times, (Long) attributes.get("size"));
        modifiedMillis = modified.toMillis();
        changedMillis = IS_UNIX ? changed.toMillis() : Math.max(modifiedMillis, changed.toMillis());
        trusted = System.currentTimeMillis() - changedMillis > SETTLING_MILLIS ? value : UNSETTLED;
    }

    boolean isSince(long millis) {
        return (
            Math.max(changedMillis, modifiedMillis) >=
            millis - (changedMillis % 1000 == 0 ? SETTLING_MILLIS : CLOCK_TICK_MILLIS)
        );
    }
}
