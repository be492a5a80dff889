package antkit.listener.incremental;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.tools.ant.Task;

/** Says in one line what a compile does beyond what Ant would. */
final class Report {

    private static final int MOST_NAMES = 3;

    private final Task task;
    private final Set<String> causes = new TreeSet<>();
    private String inFull;
    private int users;
    int overlookedSources;
    int removedClasses;

    Report(Task task) {
        this.task = task;
    }

    void addUser(ClassApi cause) {
        users++;
        causes.add(cause.nameInPackage().replace('$', '.'));
    }

    void setInFull(int sources, String reason) {
        inFull =
            (sources == 1 ? "recompiling the one source" : "recompiling all " + sources + " sources") +
            ", because " +
            reason;
    }

    /** The rest can wait, to share a line with the users that the compile may bring to light. */
    void printIfRecompiling() {
        if (inFull != null || users > 0) {
            print();
        }
    }

    void print() {
        List<String> parts = new ArrayList<>();
        if (inFull != null) {
            parts.add(inFull);
        } else if (users > 0) {
            parts.add("recompiling " + users + (users == 1 ? " user of " : " users of ") + spellCauses());
        }
        if (inFull == null && overlookedSources > 0) {
            parts.add(
                "recompiled " +
                    overlookedSources +
                    (overlookedSources == 1 ? " source" : " sources") +
                    " that Ant would have taken for up to date"
            );
        }
        if (removedClasses > 0) {
            parts.add(
                "removed " + removedClasses + (removedClasses == 1 ? " class" : " classes") + " whose source is gone"
            );
        }
        if (!parts.isEmpty()) {
            String line = String.join("; ", parts);
            task.log(Character.toUpperCase(line.charAt(0)) + line.substring(1) + ".");
        }
        causes.clear();
        inFull = null;
        users = overlookedSources = removedClasses = 0;
    }

    private String spellCauses() {
        List<String> names = new ArrayList<>(causes);
        if (names.size() > MOST_NAMES) {
            int more = names.size() - (MOST_NAMES - 1);
            names.subList(MOST_NAMES - 1, names.size()).clear();
            names.add(more + " other classes");
        }
        String last = names.remove(names.size() - 1);
        return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
    }
}
