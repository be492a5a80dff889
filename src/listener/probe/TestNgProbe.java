package antkit.probe;

import antkit.listener.shared.Protocol;
import java.util.HashMap;
import java.util.Map;
import org.testng.IConfigurationListener;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestResult;

/** A listener for {@code <testng>}. Before TestNG 7 these interfaces have no default methods, so it has every one. */
public final class TestNgProbe implements ITestListener, IConfigurationListener {

    private final Events events = new Events();
    /** TestNG may start a test with one result and end it with another, but on the same thread. */
    private final Map<Thread, Integer> running = new HashMap<>();
    private int startedCount;

    public TestNgProbe() {}

    @Override
    public void onStart(ITestContext context) {
        events.started(context.getName(), "", "", "");
    }

    @Override
    public void onFinish(ITestContext context) {
        events.finished(Protocol.ENDED, context.getName());
        events.close();
    }

    @Override
    public synchronized void onTestStart(ITestResult result) {
        Integer replaced = running.put(Thread.currentThread(), ++startedCount);
        if (replaced != null) {
            events.finished(Protocol.ENDED, replaced);
        }
        events.started(startedCount, classOf(result), classOf(result), result.getMethod().getMethodName());
    }

    @Override
    public void onTestSuccess(ITestResult result) {
        events.finished(Protocol.PASSED, endRunningTest());
    }

    @Override
    public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
        onTestSuccess(result);
    }

    @Override
    public void onTestSkipped(ITestResult result) {
        events.finished(Protocol.SKIPPED, endRunningTest());
    }

    @Override
    public void onTestFailure(ITestResult result) {
        String method = result.getMethod().getMethodName();
        events.failed(endRunningTest(), classOf(result), classOf(result), method, result.getThrowable());
    }

    @Override
    public void onConfigurationFailure(ITestResult result) {
        events.failed(null, classOf(result), classOf(result), "", result.getThrowable());
        // An @AfterSuite method runs after the last onFinish.
        events.close();
    }

    @Override
    public void onConfigurationSuccess(ITestResult result) {}

    @Override
    public void onConfigurationSkip(ITestResult result) {}

    private synchronized Integer endRunningTest() {
        return running.remove(Thread.currentThread());
    }

    private static String classOf(ITestResult result) {
        return result.getTestClass().getName();
    }
}
