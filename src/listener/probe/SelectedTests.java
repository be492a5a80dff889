package antkit.probe;

import antkit.listener.shared.Protocol;
import antkit.listener.shared.Selection;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import junit.extensions.TestDecorator;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;

/** Cuts a suite down to the selected tests. What the suite sets up around them stays. */
public final class SelectedTests {

    private final Selection selection = ProbeFiles.selection();

    private SelectedTests() {}

    static boolean isStandIn(String className) {
        if (!className.startsWith(Protocol.SELECTED_PACKAGE)) {
            return false;
        }
        try {
            // A project may have a package of that name too.
            File folder = ProbeFiles.find(Protocol.EVENTS_FILE).getParentFile().getParentFile().getParentFile();
            return new File(folder, className.replace('.', '/') + ".class").exists();
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }

    public static Test forStandIn(Class<?> standIn) throws Throwable {
        String name = standIn.getName().substring(Protocol.SELECTED_PACKAGE.length());
        Test all = testsOf(Class.forName(name, false, standIn.getClassLoader()));
        try {
            Test selected = new SelectedTests().prune(all, name);
            return selected != null ? selected : new TestSuite(name);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError fault) {
            ProbeFiles.reportThatAllRun(fault);
            return all;
        }
    }

    /** In the order in which Ant's runner tries them. */
    private static Test testsOf(Class<?> type) throws Throwable {
        try {
            return (Test) type.getMethod("suite").invoke(null);
        } catch (NoSuchMethodException noSuite) {
            return TestCase.class.isAssignableFrom(type) ? new TestSuite(type) : JUnit4Filter.testsOf(type);
        } catch (InvocationTargetException suitesOwn) {
            throw suitesOwn.getCause();
        }
    }

    /** Null if nothing is left. */
    private Test prune(Test test, String entry) throws ReflectiveOperationException {
        if (test instanceof TestSuite) {
            return pruneSuite((TestSuite) test, entry);
        }
        if (test instanceof TestDecorator) {
            Test inner = prune(((TestDecorator) test).getTest(), entry);
            Field decorated = TestDecorator.class.getDeclaredField("fTest");
            decorated.setAccessible(true);
            decorated.set(test, inner);
            return inner == null ? null : test;
        }
        if (isJUnit4(test)) {
            return JUnit4Filter.prune(test, selection);
        }
        TestName name = TestName.of(test, entry);
        return selection.takes(name.className, name.test) ? test : null;
    }

    private Test pruneSuite(TestSuite suite, String entry) throws ReflectiveOperationException {
        if (suite.getName() != null && selection.takesAllOf(suite.getName())) {
            return suite;
        }
        // The suite itself is kept, as it may be of a class that runs its tests in a way of its own.
        Field field = TestSuite.class.getDeclaredField("fTests");
        field.setAccessible(true);
        @SuppressWarnings("unchecked")
        List<Test> tests = (List<Test>) field.get(suite);
        List<Test> kept = new ArrayList<>();
        for (Test test : tests) {
            Test pruned = prune(test, entry);
            if (pruned != null) {
                kept.add(pruned);
            }
        }
        tests.clear();
        tests.addAll(kept);
        return kept.isEmpty() ? null : suite;
    }

    /** By name, as JUnit 3 has no such class. */
    private static boolean isJUnit4(Test test) {
        for (Class<?> type = test.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals("junit.framework.JUnit4TestAdapter")) {
                return true;
            }
        }
        return false;
    }
}
