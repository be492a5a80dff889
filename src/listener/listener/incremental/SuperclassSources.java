package antkit.listener.incremental;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * With debug information, an anonymous class copies the names of the parameters of its superclass's constructor. javac
 * knows those names only from a source. So a clean build's bytes come out only if both sources are compiled together.
 */
final class AnonymousClasses {

    private final Map<String, Source> sources;
    /** The path of each class that has such names to give, by the class's name. */
    private final Map<Integer, String> superclasses = new HashMap<>();

    AnonymousClasses(Map<String, Source> sources) {
        this.sources = sources;
        for (Source source : sources.values()) {
            for (ClassEntry entry : source.classes.values()) {
                if (entry.api.namesItsParameters && !entry.api.isLocal) {
                    superclasses.put(entry.api.name.hashCode(), source.path);
                }
            }
        }
    }

    /** The given sources, and all that have to be compiled with them. */
    Set<String> withSuperclasses(Collection<String> paths) {
        Set<String> all = new LinkedHashSet<>();
        Deque<String> unvisited = new ArrayDeque<>(paths);
        for (String path; (path = unvisited.poll()) != null; ) {
            if (all.add(path)) {
                unvisited.addAll(superclassesFor(path));
            }
        }
        return all;
    }

    /** Those of the sources that have turned out to need another one, which was not compiled with them. */
    Set<String> compiledApart(Set<String> compiled) {
        Set<String> apart = new LinkedHashSet<>(compiled);
        apart.removeIf(path -> compiled.containsAll(superclassesFor(path)));
        return apart;
    }

    private Set<String> superclassesFor(String path) {
        Set<String> found = new LinkedHashSet<>();
        for (ClassEntry entry : sources.get(path).classes.values()) {
            if (entry.api.isLocal && entry.api.namesItsParameters) {
                for (int supertype : entry.api.supertypes) {
                    found.add(superclasses.get(supertype));
                }
            }
        }
        found.remove(null);
        return found;
    }
}
