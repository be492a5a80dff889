package antkit.listener.incremental;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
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
    /** Jars of this task's own classes, and folders that are compiled against those. A clean build does not have them yet. */
    final Set<File> notYetBuilt = new HashSet<>();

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
            addFolder(file, before);
            return;
        }
        boolean isBuiltHere = build.archives.isKnown(file);
        Library jar = Library.ofJar(file, before, isBuiltHere, build.seenClasses);
        if (isBuiltHere && before == null && !build.archives.hasRun(file) && holdsOwnClass(jar)) {
            notYetBuilt.add(file);
            return;
        }
        byPath.put(file.getPath(), jar);
        for (String linked : jar.linked) {
            add(new File(linked));
        }
    }

    private void addFolder(File file, Library before) throws IOException {
        Library folder = Library.ofFolder(file, before, outputFolders);
        if (before == null && build.mayBeCompiledLater(file) && usesOwnClass(folder)) {
            notYetBuilt.add(file);
        } else if (!folder.classes.isEmpty() || folder.hasProcessor) {
            byPath.put(file.getPath(), folder);
        }
    }

    private boolean usesOwnClass(Library folder) {
        Set<Integer> own = new HashSet<>();
        recorded
            .classes()
            .values()
            .forEach(entry -> own.add(entry.api.name.hashCode()));
        folder.classes.values().forEach(entry -> own.remove(entry.api.name.hashCode()));
        return folder.classes
            .values()
            .stream()
            .flatMapToInt(entry -> Arrays.stream(entry.api.used))
            .anyMatch(own::contains);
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
