package antkit.listener.incremental;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that one compile can read classes from, as it is now. */
final class Libraries {

    /** In the order in which they are searched. */
    final Map<String, Library> byPath = new LinkedHashMap<>();
    /** Jars that the build makes of this task's own classes. A clean build does not have them yet. */
    final Set<File> ownJars = new HashSet<>();

    private final TaskRecord recorded;
    private final List<File> outputFolders;
    private final BuildState build;

    Libraries(JavacTask javac, TaskRecord recorded, BuildState build) throws IOException, ReflectiveOperationException {
        this.recorded = recorded;
        this.build = build;
        outputFolders = javac.outputFolders();
        for (File file : javac.libraryFiles()) {
            add(file);
        }
    }

    private void add(File file) throws IOException {
        if (byPath.containsKey(file.getPath()) || outputFolders.contains(file) || !file.exists()) {
            return;
        }
        Library before = recorded.libraries.get(file.getPath());
        if (file.isDirectory()) {
            byPath.put(file.getPath(), Library.ofFolder(file, before, outputFolders));
            return;
        }
        boolean isBuiltHere = build.archives.isKnown(file);
        Library jar = Library.ofJar(file, before, isBuiltHere, build.seenClasses);
        if (isBuiltHere && before == null && !build.archives.hasRun(file) && holdsOwnClass(jar)) {
            ownJars.add(file);
            return;
        }
        byPath.put(file.getPath(), jar);
        for (String linked : jar.linked) {
            add(new File(linked));
        }
    }

    private boolean holdsOwnClass(Library jar) {
        Set<String> own = new HashSet<>();
        for (Source source : recorded.sources.values()) {
            own.addAll(source.isModuleInfo() ? Collections.emptyList() : source.declared);
        }
        return jar.classes
            .values()
            .stream()
            .anyMatch(entry -> own.contains(entry.api.name) && !entry.api.name.endsWith("-info"));
    }

    boolean hasProcessor() {
        return byPath
            .values()
            .stream()
            .anyMatch(library -> library.hasProcessor);
    }

    /** Adds the changes that can be followed. Returns why they cannot all be, or null. */
    String compareWithRecord(Changes changes) {
        if (!new ArrayList<>(byPath.keySet()).equals(new ArrayList<>(recorded.libraries.keySet()))) {
            return "the classpath has changed";
        }
        for (Library now : byPath.values()) {
            Library before = recorded.libraries.get(now.path);
            if (now.digest == before.digest && now.hasProcessor == before.hasProcessor) {
                continue;
            }
            if (!now.isDetailed || !before.isDetailed || now.hasProcessor != before.hasProcessor) {
                return new File(now.path).getName() + " has changed";
            }
            changes.compare(before.classes, now.classes);
        }
        return null;
    }
}
