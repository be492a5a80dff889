package antkit.listener.incremental;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works out which sources might compile otherwise, or not at all, after some changes. */
final class Impact {

    private final Changes changes;
    /** Whatever uses one of these is affected. */
    private final ClassSet affected = new ClassSet();
    /** Through one of these, code can get at a changed member. It is affected if it also names that member. */
    private final ClassSet leadingThere = new ClassSet();
    /** The packages that have lost their last class, so that "import a.*" fails. Each has the class that went. */
    private final Map<String, ClassApi> emptied = new HashMap<>();

    /** {@code all} are the classes of this task and of its libraries. */
    Impact(Changes changes, Collection<ClassApi> all) {
        this.changes = changes;
        Map<Integer, List<ClassApi>> subclasses = new HashMap<>();
        Map<Integer, List<ClassApi>> exposers = new HashMap<>();
        for (ClassApi api : changes.gone) {
            emptied.put(api.packageName(), api);
        }
        for (ClassApi api : all) {
            if (!emptied.isEmpty() && !api.name.endsWith("-info")) {
                emptied.remove(api.packageName());
            }
            if (!api.isLocal) {
                index(api, api.supertypes, subclasses);
                index(api, api.exposed, exposers);
            }
        }
        affected.addWithClosure(changes.reshaped, exposers);
        affected.addWithClosure(changes.withOtherMembers, subclasses);
        if (!changes.memberNames.isEmpty()) {
            leadingThere.addWithClosure(changes.withOtherMembers, exposers);
            leadingThere.addWithClosure(changes.withOtherPrivateFields, exposers);
        }
    }

    /** The changed class that affects this source. Null if none does. */
    ClassApi causeFor(Source source) {
        ClassApi cause = affected.causeFor(source);
        for (int index = 0; cause == null && !changes.memberNames.isEmpty() && index < source.words.length; index++) {
            if (changes.memberNames.contains(source.words[index])) {
                cause = leadingThere.causeFor(source);
                break;
            }
        }
        for (ClassApi last : emptied.values()) {
            cause = cause == null && source.canSee(last.packageName()) ? last : cause;
        }
        return cause;
    }

    private static void index(ClassApi api, int[] names, Map<Integer, List<ClassApi>> byName) {
        for (int name : names) {
            byName.computeIfAbsent(name, key -> new ArrayList<>()).add(api);
        }
    }

    /** Classes, each with the changed class from which it was reached. */
    private static final class ClassSet {

        private final Map<Integer, ClassApi> causes = new HashMap<>();
        private final Map<Integer, List<ClassApi>> bySimpleName = new HashMap<>();

        void addWithClosure(List<ClassApi> changed, Map<Integer, List<ClassApi>> dependents) {
            Deque<ClassApi> unvisited = new ArrayDeque<>();
            for (ClassApi api : changed) {
                add(api, api, unvisited);
            }
            for (ClassApi next; (next = unvisited.poll()) != null; ) {
                for (ClassApi dependent : dependents.getOrDefault(next.name.hashCode(), Collections.emptyList())) {
                    add(dependent, causes.get(next.name.hashCode()), unvisited);
                }
            }
        }

        private void add(ClassApi api, ClassApi cause, Deque<ClassApi> unvisited) {
            if (causes.putIfAbsent(api.name.hashCode(), cause) != null) {
                return;
            }
            unvisited.add(api);
            // A dollar marks a nested class, but may also be part of a name.
            String name = api.nameInPackage();
            int start = 0;
            do {
                index(api, new int[] { name.substring(start).hashCode() }, bySimpleName);
                start = name.indexOf('$', start) + 1;
            } while (start > 0);
        }

        ClassApi causeFor(Source source) {
            for (ClassEntry entry : source.classes.values()) {
                for (int used : entry.api.used) {
                    if (causes.containsKey(used)) {
                        return causes.get(used);
                    }
                }
            }
            for (int word : source.words) {
                for (ClassApi named : bySimpleName.getOrDefault(word, Collections.emptyList())) {
                    // A nested class can be inherited, and then needs no import.
                    if (named.name.indexOf('$') >= 0 || source.canSee(named.packageName())) {
                        return causes.get(named.name.hashCode());
                    }
                }
            }
            return null;
        }
    }
}
