/**
 * The signatures that the listener links to, of libraries that building antkit does not have.
 * They are for javac alone, and are not shipped. The tests run the listener with the real ones.
 */
export const BORROWED_APIS: Record<string, string[]> = {
  'org.apache.tools.ant': [
    `interface ArgumentProcessor {
      int readArguments(String[] arguments, int position);
      boolean handleArg(List<String> arguments);
      void prepareConfigure(Project project, List<String> arguments);
      boolean handleArg(Project project, List<String> arguments);
      void printUsage(java.io.PrintStream out);
    }`,
  ],
  'junit.framework': [
    'interface Test {}',
    'class AssertionFailedError extends Error {}',
    'class TestCase implements Test { public native String getName(); }',
    `class TestSuite implements Test {
      public TestSuite(String name) {}
      public TestSuite(Class<?> type) {}
      public native String getName();
    }`,
    `interface TestListener {
      void addError(Test test, Throwable failure);
      void addFailure(Test test, AssertionFailedError failure);
      void startTest(Test test);
      void endTest(Test test);
    }`,
    'class JUnit4TestAdapterCache {}',
    `class JUnit4TestAdapter implements Test {
      public JUnit4TestAdapter(Class<?> type) {}
      public JUnit4TestAdapter(Class<?> type, JUnit4TestAdapterCache cache) {}
      public native org.junit.runner.Description getDescription();
      public native void filter(org.junit.runner.manipulation.Filter filter)
        throws org.junit.runner.manipulation.NoTestsRemainException;
    }`,
  ],
  'junit.extensions': [
    'class TestDecorator implements junit.framework.Test { public native junit.framework.Test getTest(); }',
  ],
  'org.junit.runner': [
    `class Description {
      public native String getDisplayName();
      public native ArrayList<Description> getChildren();
    }`,
  ],
  'org.junit.runner.manipulation': [
    'class NoTestsRemainException extends Exception {}',
    `abstract class Filter {
      public abstract boolean shouldRun(org.junit.runner.Description description);
      public abstract String describe();
    }`,
  ],
  'org.junit.platform.engine': [
    'interface TestSource {}',
    'interface Filter<T> { FilterResult apply(T value); }',
    'class FilterResult { public static native FilterResult includedIf(boolean isIncluded); }',
    `interface TestDescriptor {
      Optional<TestSource> getSource();
      Optional<TestDescriptor> getParent();
    }`,
    `class TestExecutionResult {
      public enum Status { SUCCESSFUL, ABORTED, FAILED }
      public native Status getStatus();
      public native Optional<Throwable> getThrowable();
    }`,
  ],
  'org.junit.platform.engine.support.descriptor': [
    'class ClassSource implements org.junit.platform.engine.TestSource { public native String getClassName(); }',
    `class MethodSource implements org.junit.platform.engine.TestSource {
      public native String getClassName();
      public native String getMethodName();
    }`,
  ],
  'org.junit.platform.launcher': [
    'interface PostDiscoveryFilter extends org.junit.platform.engine.Filter<org.junit.platform.engine.TestDescriptor> {}',
    `class TestIdentifier {
      public native String getUniqueId();
      public native String getLegacyReportingName();
      public native boolean isTest();
      public native Optional<org.junit.platform.engine.TestSource> getSource();
    }`,
    `class TestPlan {
      public native Optional<TestIdentifier> getParent(TestIdentifier child);
      public native Set<TestIdentifier> getDescendants(TestIdentifier parent);
    }`,
    `interface TestExecutionListener {
      void testPlanExecutionStarted(TestPlan plan);
      void testPlanExecutionFinished(TestPlan plan);
      void executionSkipped(TestIdentifier test, String reason);
      void executionStarted(TestIdentifier test);
      void executionFinished(TestIdentifier test, org.junit.platform.engine.TestExecutionResult result);
    }`,
  ],
  'org.testng': [
    'interface IClass { String getName(); }',
    'interface ITestClass extends IClass {}',
    'interface ITestContext { String getName(); }',
    `abstract class TestRunner implements ITestContext {
      public native List<ITestListener> getTestListeners();
      public native ITestListener getExitCodeListener();
    }`,
    'interface IMethodInstance { ITestNGMethod getMethod(); }',
    'interface IMethodInterceptor { List<IMethodInstance> intercept(List<IMethodInstance> all, ITestContext context); }',
    `interface ITestNGMethod {
      ITestClass getTestClass();
      String getMethodName();
      String[] getGroups();
      String[] getGroupsDependedUpon();
      String[] getMethodsDependedUpon();
    }`,
    `interface ITestResult {
      IClass getTestClass();
      ITestNGMethod getMethod();
      Throwable getThrowable();
    }`,
    `interface ITestListener {
      void onStart(ITestContext context);
      void onFinish(ITestContext context);
      void onTestStart(ITestResult result);
      void onTestSuccess(ITestResult result);
      void onTestFailure(ITestResult result);
      void onTestSkipped(ITestResult result);
      void onTestFailedButWithinSuccessPercentage(ITestResult result);
    }`,
    `interface IConfigurationListener {
      void onConfigurationSuccess(ITestResult result);
      void onConfigurationFailure(ITestResult result);
      void onConfigurationSkip(ITestResult result);
    }`,
  ],
};
