package antkit.listener.incremental;

import antkit.listener.ant.Places;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Location;

/** The tasks that write into the same folder later in the build. In a clean build, their classes are not there yet. */
final class LaterTasks {

    private final TaskRecord record;
    private final Set<String> classPaths = new HashSet<>();
    private final Map<Integer, Source> byClassName = new HashMap<>();

    /** Fails a build that only compiles because the folder is not clean. */
    static final class Refusal extends BuildException {

        private static final long serialVersionUID = 1;

        Refusal(String message, Location location) {
            super(message, location);
        }
    }

    LaterTasks(FolderRecord folder, TaskRecord recorded, TaskRecord record) {
        this.record = record;
        for (TaskRecord other : folder.tasksBut(recorded)) {
            if (!folder.hasStarted(other) && other.runsAfter.contains(recorded.key())) {
                classPaths.addAll(other.classes().keySet());
                for (Source source : other.sources.values()) {
                    source.classes.values().forEach(entry -> byClassName.put(entry.api.name.hashCode(), source));
                }
            }
        }
    }

    boolean hasClass(String path) {
        return classPaths.contains(path);
    }

    /**
     * If a source that was just compiled uses one of their classes, a clean build compiles that class now, through the
     * sourcepath. Such sources become this task's, and their paths are returned. Where it could not, the build fails.
     */
    Set<String> claimUsedSources(Set<String> compiled, JavacTask javac, Set<String> takenOver) throws IOException {
        Set<String> claimed = new LinkedHashSet<>();
        if (byClassName.isEmpty()) {
            return claimed;
        }
        record
            .classes()
            .values()
            .forEach(entry -> byClassName.remove(entry.api.name.hashCode()));
        for (String path : compiled) {
            for (Source used : usedBy(record.sources.get(path))) {
                File file = new File(used.path);
                if (javac.sourcepathFolderOf(used.path) == null || !file.isFile()) {
                    throw new Refusal(
                        Places.shorten(path) +
                            " uses " +
                            Places.shorten(used.path) +
                            ", which a later <javac> compiles. A clean build would fail here.",
                        javac.task.getLocation()
                    );
                }
                if (!record.sources.containsKey(used.path)) {
                    Source source = Source.readImplicit(file, javac.encoding());
                    source.classes.putAll(used.classes);
                    record.sources.put(used.path, source);
                    takenOver.add(used.path);
                    claimed.add(used.path);
                }
            }
        }
        return claimed;
    }

    private Set<Source> usedBy(Source source) {
        Set<Source> used = new LinkedHashSet<>();
        for (ClassEntry entry : source.classes.values()) {
            for (int name : entry.api.used) {
                used.add(byClassName.get(name));
            }
        }
        used.remove(null);
        return used;
    }
}
