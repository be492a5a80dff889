package antkit.listener.shared;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tests that --tests and --failed ask for. With both options, a test must satisfy both. */
public final class Selection {

    private static final String PATTERN = "pattern";
    private static final String FAILED = "failed";
    /** In the place of a method: the class failed as a whole. */
    public static final String WHOLE_CLASS = "";

    private final List<String[]> rows = new ArrayList<>();
    private final List<TestPattern> patterns = new ArrayList<>();
    private final Map<String, Set<String>> failedMethods = new HashMap<>();
    private final Set<String> suitesWithFailures = new HashSet<>();

    public void addPattern(String pattern) {
        rows.add(new String[] { PATTERN, pattern });
        patterns.add(new TestPattern(pattern));
    }

    /** {@code entry} is the class that the build named: the test's own class, or a suite that holds it. */
    public void addFailure(String entry, String className, String method) {
        rows.add(new String[] { FAILED, entry, className, method });
        failedMethods.computeIfAbsent(className, name -> new HashSet<>()).add(method);
        if (!entry.equals(className)) {
            suitesWithFailures.add(entry);
        }
    }

    public boolean takesEverything() {
        return rows.isEmpty();
    }

    public boolean takesAllOf(String className) {
        return (
            (patterns.isEmpty() || patterns.stream().anyMatch(pattern -> pattern.takesAllOf(className))) &&
            (failedMethods.isEmpty() || hasFailedAsAWhole(className))
        );
    }

    public boolean mayTakeSomeOf(String className) {
        return (
            (patterns.isEmpty() ||
                patterns
                    .stream()
                    .anyMatch(pattern -> pattern.takesAllOf(className) || pattern.mayTakeSomeOf(className))) &&
            (failedMethods.isEmpty() || failedMethods.containsKey(className) || hasFailedAsAWhole(className))
        );
    }

    public boolean takes(String className, String testName) {
        String method = methodOf(testName);
        return (
            (patterns.isEmpty() || patterns.stream().anyMatch(pattern -> pattern.takes(className, method))) &&
            (failedMethods.isEmpty() || hasFailed(className, method) || hasFailedAsAWhole(className))
        );
    }

    /** Whether a test of another class failed when this class was run. */
    public boolean isKnownSuite(String className) {
        return suitesWithFailures.contains(className);
    }

    private boolean hasFailedAsAWhole(String className) {
        for (String name = className; name != null; name = enclosingClass(name)) {
            if (hasFailed(name, WHOLE_CLASS)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasFailed(String className, String method) {
        return failedMethods.getOrDefault(className, Collections.emptySet()).contains(method);
    }

    /** "total" for "total[2]" and "total(int)". */
    public static String methodOf(String testName) {
        for (int index = 1; index < testName.length(); index++) {
            if (testName.charAt(index) == '[' || testName.charAt(index) == '(') {
                return testName.substring(0, index).trim();
            }
        }
        return testName;
    }

    /** Null for a class at the top level. */
    static String enclosingClass(String className) {
        int dollar = className.lastIndexOf('$');
        return dollar > 0 ? className.substring(0, dollar) : null;
    }

    public void write(File file) throws IOException {
        Files.write(file.toPath(), Rows.format(rows));
    }

    public static Selection read(File file) throws IOException {
        Selection selection = new Selection();
        for (String[] row : Rows.read(file)) {
            if (row[0].equals(PATTERN)) {
                selection.addPattern(row[1]);
            } else {
                selection.addFailure(row[1], row[2], row[3]);
            }
        }
        return selection;
    }
}
