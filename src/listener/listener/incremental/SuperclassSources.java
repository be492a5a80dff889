package antkit.listener.incremental;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * javac copies parameters from a superclass into an anonymous class's constructor, and into a bridge to an inherited
 * method. Their debug information depends on whether javac has read that superclass from its source or from its class
 * file. So a clean build's bytes come out only if both sources are compiled together.
 */
final class SuperclassSources {

    private final Map<String, Source> sources;
    /** Both are by the name of a class. */
    private final Map<Integer, ClassApi> classes = new HashMap<>();
    private final Map<Integer, String> sourcePaths = new HashMap<>();

    SuperclassSources(Map<String, Source> sources) {
        this.sources = sources;
        for (Source source : sources.values()) {
            for (ClassEntry entry : source.classes.values()) {
                classes.put(entry.api.name.hashCode(), entry.api);
                sourcePaths.put(entry.api.name.hashCode(), source.path);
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
            if (entry.api.hasBridgeToSuperclass) {
                addAncestors(entry.api, found, new HashSet<>());
            } else if (entry.api.isLocal && entry.api.namesItsParameters) {
                for (int supertype : entry.api.supertypes) {
                    if (classes.containsKey(supertype) && classes.get(supertype).namesItsParameters) {
                        found.add(sourcePaths.get(supertype));
                    }
                }
            }
        }
        return found;
    }

    private void addAncestors(ClassApi api, Set<String> found, Set<Integer> visited) {
        for (int supertype : api.supertypes) {
            if (classes.containsKey(supertype) && visited.add(supertype)) {
                found.add(sourcePaths.get(supertype));
                addAncestors(classes.get(supertype), found, visited);
            }
        }
    }
}
