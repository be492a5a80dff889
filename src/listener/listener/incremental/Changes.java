package antkit.listener.incremental;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How classes differ from those that the sources were compiled against. */
final class Changes {

    /** Those that are new, gone, or of another shape. */
    final List<ClassApi> reshaped = new ArrayList<>();
    final List<ClassApi> gone = new ArrayList<>();
    final List<ClassApi> withOtherMembers = new ArrayList<>();
    /** Those whose private fields may hide other inherited ones than before. */
    final List<ClassApi> withOtherPrivateFields = new ArrayList<>();
    /** The names of the members that are gone or have changed, and of new fields. */
    final Set<Integer> memberNames = new HashSet<>();
    /** Any byte, which is what an annotation processor may go by. */
    boolean hasOtherContent;
    boolean hasOtherModule;

    /** Both are by path. */
    void compare(Map<String, ClassEntry> before, Map<String, ClassEntry> now) {
        for (ClassEntry entry : before.values()) {
            ClassEntry later = now.get(entry.path);
            if (later == null || later.digest != entry.digest) {
                add(entry.api, later == null ? null : later.api);
            }
        }
        for (ClassEntry entry : now.values()) {
            if (!before.containsKey(entry.path)) {
                add(null, entry.api);
            }
        }
    }

    /** Either may be null. */
    void add(ClassApi before, ClassApi now) {
        ClassApi either = now == null ? before : now;
        hasOtherContent = true;
        hasOtherModule |= either.name.equals("module-info");
        if (either.isLocal || either.name.endsWith("-info")) {
            return;
        }
        if (before == null || now == null || before.shape != now.shape) {
            reshaped.add(either);
            gone.addAll(now == null ? Collections.singleton(before) : Collections.emptySet());
        } else if (!Arrays.equals(before.members, now.members)) {
            (before.offered != now.offered ? withOtherMembers : withOtherPrivateFields).add(now);
            addNamesOnlyIn(before.members, now.members, false);
            addNamesOnlyIn(now.members, before.members, true);
        }
    }

    boolean isEmpty() {
        return reshaped.isEmpty() && withOtherMembers.isEmpty() && withOtherPrivateFields.isEmpty();
    }

    private void addNamesOnlyIn(int[] members, int[] others, boolean takesOnlyFields) {
        Set<Integer> shared = new HashSet<>();
        for (int index = 1; index < others.length; index += 2) {
            shared.add(others[index]);
        }
        for (int index = 1; index < members.length; index += 2) {
            boolean isField = (members[index] & 1) != 0;
            if (!shared.contains(members[index]) && (isField || !takesOnlyFields)) {
                memberNames.add(members[index - 1]);
            }
        }
    }
}
