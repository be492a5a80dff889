package antkit.listener.incremental;

import antkit.listener.ant.RecordFiles;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The record of one folder of classes, with each {@code <javac>} that writes there. It is saved only after a compile
 * has passed. It has a digest of every source and class, so whatever has happened since shows as a difference.
 */
final class FolderRecord {

    final List<File> folders;
    private final File file;
    private final RecordReader saved;
    private final Map<String, TaskRecord> tasks = new TreeMap<>();
    /** The paths of the classes that no task here has made, and that the user need not be told of again. */
    private final Set<String> tolerated = new TreeSet<>();
    /** The keys of the tasks that have started in this build, and their targets. */
    private final Set<String> started = new HashSet<>();
    private final Set<String> startedTargets = new HashSet<>();
    private boolean hasBeenWritten;

    FolderRecord(List<File> folders, File file) {
        this.folders = folders;
        this.file = file;
        saved = RecordReader.open(file);
        if (saved != null) {
            for (int count = saved.readInt(); count > 0; count--) {
                TaskRecord task = new TaskRecord(saved);
                tasks.put(task.key(), task);
            }
            tolerated.addAll(saved.readTexts());
        }
    }

    /** Returns an empty record, with the key that this task has in this build. */
    TaskRecord start(String target, List<String> sourceFolders) {
        TaskRecord task = new TaskRecord(target, sourceFolders, 0);
        while (started.contains(task.key())) {
            task = new TaskRecord(target, sourceFolders, task.turn + 1);
        }
        task.runsAfter.addAll(started);
        started.add(task.key());
        startedTargets.add(target);
        return task;
    }

    /** The record of that task's last compile, though its srcdir may have been edited since. Null if there is none. */
    TaskRecord lastRunOf(TaskRecord task) {
        if (tasks.containsKey(task.key())) {
            return tasks.get(task.key());
        }
        for (TaskRecord other : tasks.values()) {
            boolean hasMoved = other.sourceFolders.stream().noneMatch(folder -> new File(folder).exists());
            boolean overlaps =
                !other.sourceFolders.equals(task.sourceFolders) &&
                !Collections.disjoint(other.sourceFolders, task.sourceFolders);
            if (other.target.equals(task.target) && !hasStarted(other) && (hasMoved || overlaps)) {
                return other;
            }
        }
        return null;
    }

    List<TaskRecord> tasksBut(TaskRecord one) {
        List<TaskRecord> others = new ArrayList<>(tasks.values());
        others.remove(one);
        return others;
    }

    boolean hasStarted(TaskRecord task) {
        return started.contains(task.key());
    }

    /** By path. */
    Map<String, ClassEntry> ownedClasses() {
        Map<String, ClassEntry> all = new HashMap<>();
        for (TaskRecord task : tasks.values()) {
            all.putAll(task.classes());
        }
        return all;
    }

    /** The class files that are there now, by path. Those in {@code known} are read only if they have changed. */
    Map<String, ClassEntry> scan(Map<String, ClassEntry> known) throws IOException {
        Map<String, ClassEntry> present = new HashMap<>();
        for (File folder : folders) {
            ClassEntry.findIn(folder, Collections.emptySet(), known, present);
        }
        return present;
    }

    Journal journalOf(TaskRecord task) {
        return new Journal(new File(file + "." + Long.toHexString(Digests.of(task.key())) + ".journal"));
    }

    /** {@code takenOver} are the paths of the other tasks' sources that this one has compiled, or found to be gone. */
    void commit(TaskRecord before, TaskRecord now, Set<String> takenOver) throws IOException {
        tasks.remove(before.key());
        now.runsAfter.addAll(before.runsAfter);
        Set<String> own = now.classes().keySet();
        for (TaskRecord other : tasks.values()) {
            other.sources
                .values()
                .removeIf(source -> takenOver.contains(source.path) || now.sources.containsKey(source.path));
            for (Source source : new ArrayList<>(other.sources.values())) {
                // A source that has lost a class to this task has to be compiled again.
                if (source.classes.keySet().removeIf(own::contains)) {
                    other.sources.put(source.path, source.asChanged());
                }
            }
            other.generatedClasses.keySet().removeIf(own::contains);
            if (hasStarted(other)) {
                other.runsAfter.remove(now.key());
            }
        }
        tasks.put(now.key(), now);
        tasks.values().removeIf(task -> task.sources.isEmpty() && task.generatedClasses.isEmpty());
        save();
    }

    /** For the end of a build. Returns the classes that a clean build might not have, each only once. */
    List<String> newStrays(long buildStartMillis) throws IOException {
        Set<String> accounted = new HashSet<>();
        for (TaskRecord task : tasks.values()) {
            // If its target has run and it has not, it may be gone from the build file.
            if (hasStarted(task) || !startedTargets.contains(task.target)) {
                accounted.addAll(task.classes().keySet());
            }
        }
        Set<String> unaccounted = new TreeSet<>();
        for (File folder : folders) {
            for (File classFile : ClassEntry.listIn(folder, Collections.emptySet())) {
                if (!accounted.contains(classFile.getPath())) {
                    unaccounted.add(classFile.getPath());
                }
            }
        }
        List<String> strays = new ArrayList<>();
        for (String path : unaccounted) {
            // Another task of this build, such as <rmic>, has written it.
            if (!tolerated.contains(path) && !new Stamp(new File(path)).isSince(buildStartMillis)) {
                strays.add(path);
            }
        }
        if (!unaccounted.equals(tolerated)) {
            tolerated.clear();
            tolerated.addAll(unaccounted);
            save();
        }
        return strays;
    }

    private void save() throws IOException {
        RecordWriter out = new RecordWriter();
        out.write(tasks.size());
        for (TaskRecord task : tasks.values()) {
            task.writeTo(out);
        }
        out.write(tolerated);
        byte[] content = out.finish();
        if (hasBeenWritten || saved == null || !saved.hasSameContentAs(content)) {
            RecordFiles.replace(file, content);
            hasBeenWritten = true;
        }
    }
}
