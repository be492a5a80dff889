package antkit.listener.incremental;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The class files in a task's folder, while it compiles. Every class file that is deleted is deleted here. */
final class OutputFolder {

    /** By path. */
    final Map<String, ClassEntry> present;

    private final FolderRecord folder;
    private final Journal journal;
    private final BuildState build;
    private long compileStartMillis;

    OutputFolder(FolderRecord folder, TaskRecord recorded, Journal journal, BuildState build) throws IOException {
        this.folder = folder;
        this.journal = journal;
        this.build = build;
        Map<String, ClassEntry> known = folder.ownedClasses();
        known.putAll(recorded.neighbours);
        present = folder.scan(known);
    }

    /** Deletes what a compile that failed or was killed has written, and that is in no record. */
    void deleteLeftovers() throws IOException {
        if (!journal.isEmpty()) {
            Map<String, ClassEntry> leftovers = new HashMap<>(present);
            leftovers.keySet().removeIf(folder.ownedClasses()::containsKey);
            leftovers.values().removeIf(entry -> !journal.hasMade(entry));
            deleteForGood(leftovers.values());
        }
    }

    void delete(Collection<ClassEntry> classes) throws IOException {
        for (ClassEntry entry : classes) {
            if (present.remove(entry.path) != null) {
                Files.deleteIfExists(new File(entry.path).toPath());
            }
        }
    }

    /** For classes whose source is gone. Returns how many were still there. */
    int deleteForGood(Collection<ClassEntry> classes) throws IOException {
        int before = present.size();
        delete(classes);
        for (ClassEntry entry : classes) {
            build.removedClasses.add(entry.digest);
            // A package's folder would stay in the jar. Only an empty one can be deleted.
            File parent = new File(entry.path).getParentFile();
            while (parent != null && !folder.folders.contains(parent) && parent.delete()) {
                parent = parent.getParentFile();
            }
        }
        return before - present.size();
    }

    /** Whether Ant could have found any of these sources up to date. */
    boolean hasClassesOf(Collection<Source> sources) {
        Set<String> names = new HashSet<>();
        present.values().forEach(entry -> names.add(entry.api.name));
        return sources.stream().anyMatch(source -> !Collections.disjoint(names, source.declared));
    }

    /** After a checkout, a source may be newer than its class and yet the same. javac would compile it unasked. */
    void keepNewerThan(Collection<Source> sources, Set<String> stale) throws IOException {
        long now = System.currentTimeMillis();
        for (Source source : sources) {
            long modified = stale.contains(source.path) ? 0 : new File(source.path).lastModified();
            for (String path : source.classes.keySet()) {
                ClassEntry entry = present.get(path);
                if (
                    entry != null &&
                    modified > entry.stamp.modifiedMillis &&
                    modified <= now &&
                    new File(path).setLastModified(now)
                ) {
                    present.put(path, ClassEntry.read(new File(path), entry));
                }
            }
        }
    }

    /** Called just before the compiler starts. */
    void expect(Collection<String> topLevelClasses) throws IOException {
        compileStartMillis = System.currentTimeMillis();
        journal.add(topLevelClasses, compileStartMillis);
    }

    void noteUnexpected(Collection<String> classes) throws IOException {
        if (!classes.isEmpty()) {
            journal.add(classes, compileStartMillis);
        }
    }

    /** The class files that the compiler has just written. */
    List<ClassEntry> findWritten() throws IOException {
        List<ClassEntry> written = new ArrayList<>();
        for (File top : folder.folders) {
            for (File file : ClassEntry.listIn(top, Collections.emptySet())) {
                ClassEntry before = present.get(file.getPath());
                if (before == null || before.stamp.value != new Stamp(file).value) {
                    written.add(ClassEntry.read(file, before));
                }
            }
        }
        written.forEach(entry -> present.put(entry.path, entry));
        return written;
    }

    void finish() {
        journal.delete();
    }
}
