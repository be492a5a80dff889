package antkit.listener.tests;

import antkit.listener.shared.Selection;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the tests of a whole build have done. */
public final class TestResults {

    public int passed;
    public int skipped;
    public final List<Failure> failures = new ArrayList<>();
    /** The file that lists every failure. Null if none could be written. */
    public File report;
    public boolean isRecorded;
    /** A test task has failed, as it does with haltonfailure. */
    public boolean hasHalted;
    /** The methods that ran, by their class. */
    private final Map<String, Set<String>> started = new HashMap<>();

    public boolean isEmpty() {
        return passed + skipped + failures.size() == 0;
    }

    void addStart(String className, String test) {
        started.computeIfAbsent(className, name -> new HashSet<>()).add(Selection.methodOf(test));
    }

    boolean hasStarted(String className, String method) {
        return started.getOrDefault(className, Collections.emptySet()).contains(method);
    }
}
