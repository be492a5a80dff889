package antkit.listener.incremental;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the source that a class file came from. Without debug="true", the class file does not say. */
final class SourceIndex {

    private final JavacTask javac;
    private final Map<String, Source> sources;
    /** Several modules may each have a class of one name, as they have a module-info. */
    private final Map<String, List<Source>> byTopLevelClass = new HashMap<>();

    /** A source that javac has found through the sourcepath is added to {@code sources}. */
    SourceIndex(JavacTask javac, Map<String, Source> sources) {
        this.javac = javac;
        this.sources = sources;
        for (Source source : sources.values()) {
            add(source);
        }
    }

    /** The class itself, and then the names before each dollar, since a top-level class may have one too. */
    static List<String> possibleTopLevels(String className) {
        List<String> names = new ArrayList<>();
        for (int end = className.length(); end > 0; end = className.lastIndexOf('$', end - 1)) {
            names.add(className.substring(0, end));
        }
        return names;
    }

    /** Null if no known source declares it. */
    Source sourceOf(ClassEntry entry) {
        for (String name : possibleTopLevels(entry.api.name)) {
            for (Source source : byTopLevelClass.getOrDefault(name, Collections.emptyList())) {
                if (javac.isInSameModule(source.path, entry.path)) {
                    return source;
                }
            }
        }
        return null;
    }

    /** Looks where javac would have, for a class that no known source declares. */
    void searchSourcepathFor(ClassEntry entry, Set<String> generatedSources) throws IOException {
        for (String name : possibleTopLevels(entry.api.name)) {
            for (File folder : javac.sourcepath()) {
                File file = new File(folder, name.replace('.', File.separatorChar) + ".java");
                if (
                    file.isFile() && !generatedSources.contains(file.getPath()) && !sources.containsKey(file.getPath())
                ) {
                    Source source = Source.readImplicit(file, javac.encoding());
                    sources.put(source.path, source);
                    add(source);
                    return;
                }
            }
        }
    }

    private void add(Source source) {
        for (String name : source.declared) {
            byTopLevelClass.computeIfAbsent(name, key -> new ArrayList<>()).add(source);
        }
    }
}
