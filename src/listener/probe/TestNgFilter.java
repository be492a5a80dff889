package antkit.probe;

import antkit.listener.shared.Selection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.testng.IMethodInstance;
import org.testng.IMethodInterceptor;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestNGMethod;
import org.testng.TestRunner;

/** Keeps the selected tests of {@code <testng>}, and the tests that they depend on. */
public final class TestNgFilter implements IMethodInterceptor {

    private final Selection selection = ProbeFiles.selection();

    public TestNgFilter() {}

    @Override
    public List<IMethodInstance> intercept(List<IMethodInstance> all, ITestContext context) {
        try {
            return select(all, context);
        } catch (RuntimeException | LinkageError fault) {
            ProbeFiles.reportThatAllRun(fault);
            return all;
        }
    }

    private List<IMethodInstance> select(List<IMethodInstance> all, ITestContext context) {
        Set<IMethodInstance> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<IMethodInstance> unvisited = new ArrayDeque<>();
        for (IMethodInstance one : all) {
            if (
                selection.takes(one.getMethod().getTestClass().getName(), one.getMethod().getMethodName()) &&
                kept.add(one)
            ) {
                unvisited.add(one);
            }
        }
        for (IMethodInstance next; (next = unvisited.poll()) != null; ) {
            ITestNGMethod method = next.getMethod();
            boolean hasDependencies =
                method.getMethodsDependedUpon().length + method.getGroupsDependedUpon().length > 0;
            for (IMethodInstance other : hasDependencies ? all : Collections.<IMethodInstance>emptyList()) {
                if (dependsOn(method, other.getMethod()) && kept.add(other)) {
                    unvisited.add(other);
                }
            }
        }
        if (kept.isEmpty() && !all.isEmpty()) {
            excuseAnEmptyRun((TestRunner) context);
        }
        List<IMethodInstance> inOrder = new ArrayList<>(all);
        inOrder.removeIf(one -> !kept.contains(one));
        return inOrder;
    }

    /** Both kinds of dependency are regular expressions. A method's starts with the class that declares it. */
    private static boolean dependsOn(ITestNGMethod method, ITestNGMethod other) {
        boolean isOfOneClass = method.getTestClass().getName().equals(other.getTestClass().getName());
        for (String wanted : method.getMethodsDependedUpon()) {
            if (
                matches(wanted, other.getTestClass().getName() + "." + other.getMethodName()) ||
                (isOfOneClass && matches(wanted.substring(wanted.lastIndexOf('.') + 1), other.getMethodName()))
            ) {
                return true;
            }
        }
        for (String wanted : method.getGroupsDependedUpon()) {
            if (Arrays.stream(other.getGroups()).anyMatch(group -> matches(wanted, group))) {
                return true;
            }
        }
        return false;
    }

    private static boolean matches(String expression, String name) {
        try {
            return expression.equals(name) || name.matches(expression);
        } catch (IllegalArgumentException noExpression) {
            return false;
        }
    }

    /**
     * TestNG's status says so if no test has started, and haltonfailure would then end the build. But the selected
     * test may belong to a later task. So this tells the listener that keeps the status that a test has started.
     */
    private static void excuseAnEmptyRun(TestRunner runner) {
        List<ITestListener> listeners = new ArrayList<>(runner.getTestListeners());
        try {
            listeners.add(runner.getExitCodeListener());
        } catch (LinkageError inTheListAbove) {
            // Only the latest versions keep it apart.
        }
        for (ITestListener listener : listeners) {
            if (listener != null && listener.getClass().getName().endsWith("ExitCodeListener")) {
                listener.onTestStart(null);
            }
        }
    }
}
