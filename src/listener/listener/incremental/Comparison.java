package antkit.listener.incremental;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** How a task's sources and classes differ from its record. Making it changes no file. */
final class Comparison {

    /** Ant takes a source for changed only if it is this much newer than its class. */
    private static final long ANTS_GRANULARITY_MILLIS = 1000;

    /** What the task lists, but for what an earlier task of this build has compiled. */
    final Set<String> listed = new LinkedHashSet<>();
    /** Each source as it is now, with the classes that it had when it was last compiled. */
    final Map<String, Source> sources = new TreeMap<>();
    /** The paths of those whose content or classes have changed, or that are new. */
    final Set<String> stale = new LinkedHashSet<>();
    /** Those that were deleted, or that the task no longer lists. */
    final List<Source> gone = new ArrayList<>();
    /** The paths of the sources that were in the record of another task. */
    final Set<String> takenOver = new HashSet<>();
    /** What can be told before any compile: the top-level classes that come and go. */
    final Changes changes = new Changes();
    /** How many of the stale sources Ant would not have compiled. */
    int overlooked;
    /** A word is gone from a source that may have been what led javac to a source on the sourcepath. */
    boolean mayNeedFewerImplicitSources;

    private final JavacTask javac;
    private final TaskRecord recorded;
    private final Map<String, ClassEntry> present;
    private final Set<String> implicitNames = new HashSet<>();

    Comparison(
        JavacTask javac,
        Set<String> allListed,
        FolderRecord folder,
        TaskRecord recorded,
        Map<String, ClassEntry> present
    ) throws IOException {
        this.javac = javac;
        this.recorded = recorded;
        this.present = present;
        listed.addAll(allListed);
        listed.removeAll(recorded.generatedSources);
        Map<String, Source> before = new TreeMap<>(recorded.sources);
        for (TaskRecord other : folder.tasksBut(recorded)) {
            shareWith(other, folder.hasStarted(other), before);
        }
        for (Source source : recorded.sources.values()) {
            if (source.isImplicit && !listed.contains(source.path)) {
                implicitNames.add(new File(source.path).getName().replace(".java", ""));
                implicitNames.add(source.packageName.substring(source.packageName.lastIndexOf('.') + 1));
            }
        }
        for (String path : listed) {
            compare(path, before.remove(path));
        }
        for (Source source : before.values()) {
            if (source.isImplicit && new File(source.path).isFile()) {
                compare(source.path, source);
            } else {
                gone.add(source);
                changes.compare(source.classes, Collections.emptyMap());
            }
        }
        mayNeedFewerImplicitSources |= !implicitNames.isEmpty() && !changes.isEmpty();
    }

    /** In a clean build, a source belongs to the first task that lists it. The later ones find it up to date. */
    private void shareWith(TaskRecord other, boolean hasRun, Map<String, Source> before) throws IOException {
        for (Source source : other.sources.values()) {
            File file = new File(source.path);
            boolean isListed = listed.contains(source.path);
            if (
                isListed &&
                hasRun &&
                present.keySet().containsAll(source.classes.keySet()) &&
                Digests.of(Files.readAllBytes(file.toPath())) == source.digest
            ) {
                listed.remove(source.path);
            } else if (isListed || (javac.sourcepathFolderOf(source.path) != null && !file.exists())) {
                before.put(source.path, source.asChanged());
                takenOver.add(source.path);
            }
        }
    }

    /** {@code before} is null for a new source. */
    private void compare(String path, Source before) throws IOException {
        File file = new File(path);
        byte[] content = Files.readAllBytes(file.toPath());
        boolean isSame = before != null && before.digest == Digests.of(content);
        Source source = isSame ? new Source(before) : new Source(file, content, javac.encoding());
        source.isImplicit = !listed.contains(path);
        sources.put(path, source);
        if (isSame && hasItsClasses(source)) {
            return;
        }
        stale.add(path);
        overlooked += before != null && looksUpToDate(before) ? 1 : 0;
        for (String name : source.declared) {
            if (before == null || !before.declared.contains(name)) {
                changes.add(null, new ClassApi(name, 0));
            }
        }
        if (before != null) {
            source.classes.putAll(before.classes);
            noteLosses(before, source);
        }
    }

    private void noteLosses(Source before, Source now) {
        for (ClassEntry entry : before.classes.values()) {
            if (Collections.disjoint(SourceIndex.possibleTopLevels(entry.api.name), now.declared)) {
                changes.add(entry.api, null);
            }
        }
        for (String name : implicitNames) {
            mayNeedFewerImplicitSources |= before.hasWord(name) && !now.hasWord(name);
        }
    }

    /** Another task, a build without the option or a compile that was killed may have rewritten one. */
    private boolean hasItsClasses(Source source) {
        return source.classes.values().stream().allMatch(this::isAsRecorded);
    }

    boolean hasItsGeneratedClasses() {
        return recorded.generatedClasses.values().stream().allMatch(this::isAsRecorded);
    }

    private boolean isAsRecorded(ClassEntry entry) {
        return present.containsKey(entry.path) && present.get(entry.path).digest == entry.digest;
    }

    private boolean looksUpToDate(Source source) {
        long modified = new File(source.path).lastModified();
        return (
            !source.classes.isEmpty() &&
            source.classes
                .keySet()
                .stream()
                .allMatch(
                    path ->
                        present.containsKey(path) &&
                        modified - ANTS_GRANULARITY_MILLIS <= present.get(path).stamp.modifiedMillis
                )
        );
    }
}
