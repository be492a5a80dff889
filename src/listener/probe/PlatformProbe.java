package antkit.probe;

import antkit.listener.shared.Protocol;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** A listener for {@code <junitlauncher>}. */
public final class PlatformProbe implements TestExecutionListener {

    private final Events events = new Events();
    private TestPlan plan;

    public PlatformProbe() {}

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        this.plan = plan;
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        events.close();
    }

    @Override
    public void executionSkipped(TestIdentifier skipped, String reason) {
        List<TestIdentifier> all = new ArrayList<>(plan.getDescendants(skipped));
        all.add(skipped);
        for (TestIdentifier one : all) {
            // A test with parameters has no runs yet.
            if (one.isTest() || one.getSource().orElse(null) instanceof MethodSource) {
                events.finished(Protocol.SKIPPED, one.getUniqueId());
            }
        }
    }

    @Override
    public void executionStarted(TestIdentifier started) {
        TestName name = nameOf(started);
        if (!name.className.isEmpty()) {
            events.started(started.getUniqueId(), entryOf(started), name.className, started.isTest() ? name.test : "");
        }
    }

    @Override
    public void executionFinished(TestIdentifier finished, TestExecutionResult result) {
        String key = finished.getUniqueId();
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            TestName name = nameOf(finished);
            events.failed(key, entryOf(finished), name.className, name.test, result.getThrowable().orElse(null));
        } else if (!finished.isTest()) {
            events.finished(Protocol.ENDED, key);
        } else {
            events.finished(
                result.getStatus() == TestExecutionResult.Status.ABORTED ? Protocol.SKIPPED : Protocol.PASSED,
                key
            );
        }
    }

    private TestName nameOf(TestIdentifier identifier) {
        for (TestIdentifier each = identifier; each != null; each = plan.getParent(each).orElse(null)) {
            TestSource source = each.getSource().orElse(null);
            if (source instanceof MethodSource) {
                // One run of many is "total(int)[2]", or in JUnit 4 "total[2]".
                String legacyName = identifier.getLegacyReportingName();
                String run = legacyName.endsWith("]")
                    ? legacyName.substring(Math.max(0, legacyName.lastIndexOf('[')))
                    : "";
                return new TestName(
                    ((MethodSource) source).getClassName(),
                    ((MethodSource) source).getMethodName() + run
                );
            }
            if (source instanceof ClassSource) {
                return new TestName(((ClassSource) source).getClassName(), "");
            }
        }
        return new TestName("", "");
    }

    private String entryOf(TestIdentifier identifier) {
        String entry = "";
        for (TestIdentifier each = identifier; each != null; each = plan.getParent(each).orElse(null)) {
            TestSource source = each.getSource().orElse(null);
            entry = source instanceof ClassSource ? ((ClassSource) source).getClassName() : entry;
        }
        return entry;
    }
}
