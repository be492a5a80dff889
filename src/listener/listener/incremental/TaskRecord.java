package antkit.listener.incremental;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What one {@code <javac>} has compiled, and with what. */
final class TaskRecord {

    /** Its build file and target. A line's number would change with every edit above it. */
    final String target;
    final List<String> sourceFolders;
    /** Tells apart the tasks that have the same target and folders. */
    final int turn;

    long settings;
    final Map<String, Source> sources = new TreeMap<>();
    /** The classes that no source declares, and the sources that the compile itself wrote. A processor makes both. */
    final Map<String, ClassEntry> generatedClasses = new TreeMap<>();
    final Set<String> generatedSources = new TreeSet<>();
    final Map<String, Library> libraries = new LinkedHashMap<>();
    /** The classes of others that it saw in its own folder. */
    final Map<String, ClassEntry> neighbours = new TreeMap<>();
    /** The keys of the tasks with the same folder that have run before it. */
    final Set<String> runsAfter = new TreeSet<>();

    TaskRecord(String target, List<String> sourceFolders, int turn) {
        this.target = target;
        this.sourceFolders = sourceFolders;
        this.turn = turn;
    }

    TaskRecord(RecordReader in) {
        this(in.readText(), in.readTexts(), in.readInt());
        settings = in.readLong();
        for (int count = in.readInt(); count > 0; count--) {
            Source source = new Source(in);
            sources.put(source.path, source);
        }
        generatedClasses.putAll(ClassEntry.readAll(in));
        generatedSources.addAll(in.readTexts());
        for (int count = in.readInt(); count > 0; count--) {
            Library library = new Library(in);
            libraries.put(library.path, library);
        }
        neighbours.putAll(ClassEntry.readAll(in));
        runsAfter.addAll(in.readTexts());
    }

    void writeTo(RecordWriter out) {
        out.write(target);
        out.write(sourceFolders);
        out.write(turn);
        out.write(settings);
        out.write(sources.size());
        for (Source source : sources.values()) {
            source.writeTo(out);
        }
        ClassEntry.writeAll(generatedClasses, out);
        out.write(generatedSources);
        out.write(libraries.size());
        for (Library library : libraries.values()) {
            library.writeTo(out);
        }
        ClassEntry.writeAll(neighbours, out);
        out.write(runsAfter);
    }

    String key() {
        return target + sourceFolders + turn;
    }

    /** By path. */
    Map<String, ClassEntry> classes() {
        Map<String, ClassEntry> all = new HashMap<>(generatedClasses);
        for (Source source : sources.values()) {
            all.putAll(source.classes);
        }
        return all;
    }
}
