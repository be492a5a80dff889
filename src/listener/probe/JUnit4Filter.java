package antkit.probe;

import antkit.listener.shared.Selection;
import java.util.HashSet;
import java.util.Set;
import junit.framework.JUnit4TestAdapter;
import junit.framework.JUnit4TestAdapterCache;
import junit.framework.Test;
import org.junit.runner.Description;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.NoTestsRemainException;

/** Keeps the selected tests of a JUnit 4 class or suite, and the suites that lead to them. */
final class JUnit4Filter extends Filter {

    private static final String ANTS_CACHE =
        "org.apache.tools.ant.taskdefs.optional.junit.CustomJUnit4TestAdapterCache";

    private final Selection selection;
    private final Set<Description> kept = new HashSet<>();

    private JUnit4Filter(Selection selection) {
        this.selection = selection;
    }

    static Test testsOf(Class<?> type) {
        try {
            // Only with this cache does Ant hear of skipped tests.
            Object cache = Class.forName(ANTS_CACHE).getMethod("getInstance").invoke(null);
            return new JUnit4TestAdapter(type, (JUnit4TestAdapterCache) cache);
        } catch (ReflectiveOperationException olderAnt) {
            return new JUnit4TestAdapter(type);
        }
    }

    /** Null if nothing is left. */
    static Test prune(Test test, Selection selection) {
        JUnit4TestAdapter adapter = (JUnit4TestAdapter) test;
        JUnit4Filter filter = new JUnit4Filter(selection);
        if (!filter.keep(adapter.getDescription(), false)) {
            return null;
        }
        try {
            adapter.filter(filter);
            return test;
        } catch (NoTestsRemainException none) {
            return null;
        }
    }

    private boolean keep(Description description, boolean isInSelectedSuite) {
        TestName name = TestName.parse(description.getDisplayName());
        boolean isSelected = isInSelectedSuite || selection.takesAllOf(name.className);
        boolean isKept = isSelected;
        if (description.getChildren().isEmpty()) {
            // A class that cannot start has no tests to match, and its error must show.
            isKept |= name.test.isEmpty()
                ? selection.mayTakeSomeOf(name.className)
                : selection.takes(name.className, name.test);
        }
        for (Description child : description.getChildren()) {
            isKept |= keep(child, isSelected);
        }
        if (isKept) {
            kept.add(description);
        }
        return isKept;
    }

    @Override
    public boolean shouldRun(Description description) {
        return kept.contains(description);
    }

    @Override
    public String describe() {
        return "the tests that were given to ant";
    }
}
