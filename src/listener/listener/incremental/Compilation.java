package antkit.listener.incremental;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One run of a {@code <javac>}. It compiles the stale sources, and looks at how their classes have changed. It then
 * compiles the sources that those changes affect, and so on, until nothing changes.
 */
final class Compilation {

    /** Constants that are made of each other across files could go on changing for ever. */
    private static final int MOST_ROUNDS = 8;

    private final JavacTask javac;
    private final FolderRecord folder;
    private final BuildState build;
    private final Report report;
    private final TaskRecord recorded;
    private final boolean hasRecord;
    private final TaskRecord record;
    private final OutputFolder output;
    private final Set<String> allListed;
    private final Comparison comparison;
    private final Libraries libraries;
    private final LaterTasks later;
    private boolean hasWorked;

    /** It only reads. So if it throws, the task can still run as it always has. */
    Compilation(JavacTask javac, FolderRecord folder, BuildState build)
        throws IOException, ReflectiveOperationException {
        this.javac = javac;
        this.folder = folder;
        this.build = build;
        report = new Report(javac.task);
        allListed = javac.listSources();
        record = folder.start(javac.target(), javac.sourceFolderPaths());
        TaskRecord last = folder.lastRunOf(record);
        hasRecord = last != null;
        recorded = hasRecord ? last : new TaskRecord(record.target, record.sourceFolders, record.turn);
        output = new OutputFolder(folder, recorded, folder.journalOf(record), build);
        comparison = new Comparison(javac, allListed, folder, recorded, output.present);
        libraries = new Libraries(javac, recorded, build);
        later = new LaterTasks(folder, recorded, record);
        record.settings = javac.settings.digest();
        record.sources.putAll(comparison.sources);
        record.generatedSources.addAll(recorded.generatedSources);
        record.generatedClasses.putAll(recorded.generatedClasses);
    }

    void run() throws IOException, ReflectiveOperationException {
        if (!libraries.notYetBuilt.isEmpty()) {
            javac.leaveOffClasspath(libraries.notYetBuilt);
        }
        output.deleteLeftovers();
        for (Source source : comparison.gone) {
            report.removedClasses += output.deleteForGood(source.classes.values());
        }
        hasWorked = report.removedClasses > 0;
        try {
            if (compileAll()) {
                save();
            }
        } finally {
            report.print();
        }
    }

    /** Returns false if the compiler has failed. */
    private boolean compileAll() throws IOException, ReflectiveOperationException {
        Changes changes = comparison.changes;
        String doubt = findDoubt(changes);
        if (doubt != null) {
            return compileInFull(doubt);
        }
        report.overlookedSources = comparison.overlooked;
        output.keepNewerThan(record.sources.values(), comparison.stale);
        Set<String> next = new LinkedHashSet<>(comparison.stale);
        next.addAll(affectedBy(changes, next));
        for (int round = 1; !next.isEmpty(); round++) {
            if (round > MOST_ROUNDS) {
                return compileInFull("their constants depend on each other");
            }
            Set<String> compiled = new SuperclassSources(record.sources).withSuperclasses(next);
            changes = compile(compiled);
            if (changes == null) {
                return false;
            }
            if (!record.generatedClasses.isEmpty()) {
                return compileInFull("the compiler made classes that no source declares");
            }
            next = affectedBy(changes, compiled);
            next.addAll(new SuperclassSources(record.sources).compiledApart(compiled));
            next.addAll(later.claimUsedSources(compiled, javac, comparison.takenOver));
        }
        return true;
    }

    /** Why all sources have to be compiled, or null. It adds the changes in the libraries to {@code changes}. */
    private String findDoubt(Changes changes) throws ReflectiveOperationException {
        if (!hasRecord) {
            return "there is no record of their last compile";
        }
        if (record.settings != recorded.settings) {
            return "the compiler or its options have changed";
        }
        String ofLibraries = libraries.compareWithRecord(changes);
        if (ofLibraries != null) {
            return ofLibraries;
        }
        changes.compare(recorded.neighbours, neighbours());
        if (
            changes.hasOtherModule ||
            comparison.stale.stream().anyMatch(path -> record.sources.get(path).isModuleInfo())
        ) {
            return "a module's declaration has changed";
        }
        if (comparison.mayNeedFewerImplicitSources) {
            return "they may no longer need a source on the sourcepath";
        }
        if (comparison.stale.isEmpty() && !changes.hasOtherContent && comparison.hasItsGeneratedClasses()) {
            return null;
        }
        String always = javac.settings.whyAlwaysInFull(libraries.hasProcessor());
        return always == null && !recorded.generatedClasses.isEmpty()
            ? "the compiler made classes that no source declares"
            : always;
    }

    private boolean compileInFull(String reason) throws IOException, ReflectiveOperationException {
        if (!comparison.listed.isEmpty() && output.hasClassesOf(record.sources.values())) {
            report.setInFull(comparison.listed.size(), reason);
        }
        // javac finds those again that are still needed.
        output.delete(record.classes().values());
        record.generatedClasses.clear();
        record.sources.keySet().retainAll(comparison.listed);
        Set<String> next = comparison.listed;
        while (!next.isEmpty()) {
            if (compile(next) == null) {
                return false;
            }
            next = later.claimUsedSources(next, javac, comparison.takenOver);
        }
        return true;
    }

    /** Returns how the classes have changed, or null if the compiler has failed. */
    private Changes compile(Set<String> paths) throws IOException, ReflectiveOperationException {
        report.printIfRecompiling();
        hasWorked = true;
        Map<String, ClassEntry> before = record.classes();
        List<String> expected = new ArrayList<>();
        for (String path : paths) {
            Source source = record.sources.get(path);
            expected.addAll(source.declared);
            output.delete(source.classes.values());
            source.classes.clear();
        }
        output.expect(expected);
        if (!javac.compile(paths)) {
            return null;
        }
        assign(output.findWritten());
        Changes changes = new Changes();
        changes.compare(before, record.classes());
        return changes;
    }

    private void assign(List<ClassEntry> written) throws IOException, ReflectiveOperationException {
        SourceIndex index = new SourceIndex(javac, record.sources);
        if (written.stream().anyMatch(entry -> index.sourceOf(entry) == null)) {
            Set<String> generated = javac.listSources();
            generated.removeAll(allListed);
            record.generatedSources.addAll(generated);
        }
        for (ClassEntry entry : written) {
            if (index.sourceOf(entry) == null) {
                index.searchSourcepathFor(entry, record.generatedSources);
            }
        }
        // Only now, as a source on the sourcepath may declare a class of another name too.
        List<String> unexpected = new ArrayList<>();
        for (ClassEntry entry : written) {
            Source source = index.sourceOf(entry);
            (source == null ? record.generatedClasses : source.classes).put(entry.path, entry);
            if (source == null || source.isImplicit) {
                unexpected.add(entry.api.name);
            }
        }
        output.noteUnexpected(unexpected);
    }

    /** It leaves out the sources that are being compiled together with the changed ones. */
    private Set<String> affectedBy(Changes changes, Set<String> together) {
        Set<String> affected = new LinkedHashSet<>();
        if (changes.isEmpty()) {
            return affected;
        }
        List<ClassApi> all = new ArrayList<>();
        output.present.values().forEach(entry -> all.add(entry.api));
        libraries.byPath.values().forEach(library -> library.classes.values().forEach(entry -> all.add(entry.api)));
        Impact impact = new Impact(changes, all);
        for (Source source : record.sources.values()) {
            ClassApi cause = together.contains(source.path) ? null : impact.causeFor(source);
            if (cause != null) {
                affected.add(source.path);
                report.addUser(cause);
            }
        }
        return affected;
    }

    /** The classes of others in the folder, but for those that a clean build would not have made yet. */
    private Map<String, ClassEntry> neighbours() {
        Map<String, ClassEntry> neighbours = new TreeMap<>(output.present);
        for (String path : record.classes().keySet()) {
            neighbours.remove(path);
        }
        neighbours.keySet().removeIf(later::hasClass);
        return neighbours;
    }

    private void save() throws IOException, ReflectiveOperationException {
        for (Source source : record.sources.values()) {
            source.classes.replaceAll((path, entry) -> output.present.getOrDefault(path, entry));
            source.classes.values().forEach(entry -> build.seenClasses.put(entry.digest, entry.api));
        }
        record.libraries.putAll(libraries.byPath);
        record.neighbours.putAll(neighbours());
        folder.commit(recorded, record, comparison.takenOver);
        output.finish();
        if (hasWorked) {
            javac.setUpdatedProperty();
        }
    }
}
