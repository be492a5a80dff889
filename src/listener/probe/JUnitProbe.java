package antkit.probe;

import antkit.listener.shared.Protocol;
import java.io.OutputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import junit.framework.AssertionFailedError;
import junit.framework.Test;
import org.apache.tools.ant.taskdefs.optional.junit.JUnitResultFormatter;
import org.apache.tools.ant.taskdefs.optional.junit.JUnitTest;

/** A formatter for {@code <junit>}. It uses only what JUnit 3.8 has, and any ant-junit.jar that a project may bring. */
public final class JUnitProbe implements JUnitResultFormatter {

    private static final String SUITE_KEY = "suite";

    private final Events events = new Events();
    private final Map<Test, Integer> running = new IdentityHashMap<>();
    private final Set<Test> failed = Collections.newSetFromMap(new IdentityHashMap<>());
    private String entry = "";
    private int startedCount;

    public JUnitProbe() {}

    @Override
    public void startTestSuite(JUnitTest suite) {
        entry = suite.getName();
        if (SelectedTests.isStandIn(entry)) {
            // This formatter is the first, so the build's reports get the real name.
            entry = entry.substring(Protocol.SELECTED_PACKAGE.length());
            suite.setName(entry);
        }
        events.started(SUITE_KEY, entry, entry, "");
    }

    @Override
    public synchronized void startTest(Test test) {
        if (!isDeathNotice(test)) {
            running.put(test, ++startedCount);
            TestName name = TestName.of(test, entry);
            events.started(startedCount, entry, name.className, name.test);
        }
    }

    @Override
    public synchronized void endTest(Test test) {
        Integer key = running.remove(test);
        if (!failed.remove(test) && key != null) {
            events.finished(Protocol.PASSED, key);
        }
    }

    @Override
    public void addFailure(Test test, AssertionFailedError failure) {
        addError(test, failure);
    }

    @Override
    public synchronized void addError(Test test, Throwable failure) {
        if (isDeathNotice(test)) {
            boolean isTimeout = String.valueOf(failure.getMessage()).startsWith("Timeout");
            events.write(Protocol.DIED, entry, isTimeout ? Protocol.TIMEOUT_MESSAGE : Protocol.CRASH_MESSAGE);
        } else if (failed.add(test)) {
            TestName name = TestName.of(test, entry);
            events.failed(running.get(test), entry, name.className, name.test, failure);
        }
    }

    /** Ant tells of skipped tests only through an interface that an older ant-junit.jar lacks. So this goes by counts. */
    @Override
    public synchronized void endTestSuite(JUnitTest suite) {
        long skipped = skipCount(suite);
        long ignored = Math.min(skipped, suite.runCount() - startedCount);
        for (long count = 0; count < skipped; count++) {
            events.finished(count < ignored ? Protocol.SKIPPED : Protocol.WAS_SKIPPED, null);
        }
        events.finished(Protocol.ENDED, SUITE_KEY);
        events.close();
    }

    private static long skipCount(JUnitTest suite) {
        try {
            return (Long) suite.getClass().getMethod("skipCount").invoke(suite);
        } catch (ReflectiveOperationException | RuntimeException beforeAnt19) {
            return 0;
        }
    }

    /** Ant makes up such a test, in its own JVM, for a forked one that has died. */
    private static boolean isDeathNotice(Test test) {
        return test != null && test.getClass().getName().endsWith("$VmExitErrorTest");
    }

    @Override
    public void setOutput(OutputStream out) {}

    @Override
    public void setSystemOutput(String text) {}

    @Override
    public void setSystemError(String text) {}
}
