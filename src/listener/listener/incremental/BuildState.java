package antkit.listener.incremental;

import antkit.listener.ant.Console;
import java.io.File;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What the compiles and the archives of one build share. */
final class BuildState {

    final Archives archives;
    /** By digest, so that a module's classes need not be read again from its jar. */
    final Map<Long, ClassApi> seenClasses = new ConcurrentHashMap<>();
    /** The digests of the classes whose source is gone. */
    final Set<Long> removedClasses = ConcurrentHashMap.newKeySet();
    /** The folders of the tasks that have started. */
    final Set<File> outputFolders = ConcurrentHashMap.newKeySet();
    private final File records;

    BuildState(File records, Console console) {
        this.records = records;
        archives = new Archives(this, console);
    }

    /** Whether a task has compiled into this folder in an earlier build, and none has in this one. */
    boolean mayBeCompiledLater(File folder) {
        return !outputFolders.contains(folder) && recordOf(folder, "classes").exists();
    }

    /** The record of a folder or an archive. */
    File recordOf(File file, String extension) {
        return new File(records, Long.toHexString(Digests.of(file.getPath())) + "." + extension);
    }
}
