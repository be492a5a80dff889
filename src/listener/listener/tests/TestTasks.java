package antkit.listener.tests;

import antkit.listener.ant.Console;
import antkit.listener.ant.Places;
import antkit.listener.ant.RecordFiles;
import antkit.listener.ant.StartingTask;
import antkit.listener.shared.Printable;
import antkit.listener.shared.Protocol;
import antkit.listener.shared.Rows;
import antkit.listener.shared.Selection;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.Task;

/** Follows a build's test tasks, and narrows them to the selected tests. */
public final class TestTasks {

    private static final int LONGEST_PATTERNS = 300;

    private final List<String> patterns;
    private final List<String[]> earlierFailures;
    private final Selection selection = new Selection();
    private final File records;
    private final Console console;
    private final ForkedJava forkedJava = new ForkedJava();
    private final TestResults results = new TestResults();
    /** By the task that Ant's events name. */
    private final Map<Task, Run> running = new IdentityHashMap<>();
    /** A task with an id is configured once, and keeps its probe for the next time that it runs. */
    private final Map<Task, Run> kept = new IdentityHashMap<>();
    private boolean hasTestTask;
    private volatile boolean hasMissedTests;

    private static final class Run {

        Task task;
        TestFramework framework;
        ProbeFolder folder;
        String loggedFailure;
    }

    /** {@code records} is null if nothing can be recorded. */
    public TestTasks(List<String> patterns, boolean wantsFailedTests, File records, Console console)
        throws IOException {
        this.patterns = patterns;
        this.records = records;
        this.console = console;
        earlierFailures = wantsFailedTests ? new FailureRecord(records).read() : Collections.<String[]>emptyList();
        for (String pattern : patterns) {
            selection.addPattern(pattern);
        }
        for (String[] row : earlierFailures) {
            selection.addFailure(row[0], row[1], row[2]);
        }
    }

    public void requireAMatch(Project project) {
        if (!selection.takesEverything()) {
            project.setExecutor(new MatchRequired(project.getExecutor(), this));
        }
    }

    public void start(StartingTask starting) {
        String launcher = null;
        for (String name : JUnitLauncherFramework.TASKS) {
            launcher = starting.isA(name) ? name : launcher;
        }
        boolean isJUnit = starting.isA(JUnitFramework.TASK);
        Task task = isJUnit || launcher != null || starting.isA(TestNgFramework.TASK) ? starting.configure() : null;
        if (task == null || resume(starting.task, task)) {
            return;
        }
        Run run = new Run();
        run.task = task;
        try {
            run.framework = isJUnit
                ? new JUnitFramework(task, forkedJava)
                : launcher != null
                  ? new JUnitLauncherFramework(task, launcher)
                  : new TestNgFramework(task, forkedJava);
            follow(starting.task, run);
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError fault) {
            hasMissedTests = true;
            // The task meets the build's own errors, such as a missing folder, again and reports them.
            if (!(fault instanceof BuildException || fault.getCause() instanceof BuildException)) {
                console.reportFault(
                    (selection.takesEverything() ? "follow" : "select") + " the tests of " + Places.describe(task),
                    fault
                );
            }
        }
    }

    private synchronized boolean resume(Task announced, Task task) {
        hasTestTask = true;
        if (kept.containsKey(task)) {
            running.put(announced, kept.get(task));
        }
        return kept.containsKey(task);
    }

    private void follow(Task announced, Run run) throws IOException, ReflectiveOperationException {
        boolean takesOnlyAntsClasspath = "only".equals(run.task.getProject().getProperty("build.sysclasspath"));
        String obstacle = takesOnlyAntsClasspath ? "build.sysclasspath is set to only" : run.framework.obstacle();
        if (obstacle != null) {
            hasMissedTests = true;
            String effect = selection.takesEverything() ? "The summary lacks them." : "All of them run.";
            console.warn(
                "antkit cannot follow the tests of " +
                    Places.describe(run.task) +
                    ", because " +
                    obstacle +
                    ". " +
                    effect
            );
            return;
        }
        run.folder = new ProbeFolder(records == null ? null : records.getParentFile());
        synchronized (this) {
            running.put(announced, run);
            if (run.task.getRuntimeConfigurableWrapper().getAttributeMap().containsKey("id")) {
                kept.put(run.task, run);
            }
        }
        run.framework.addProbe(run.folder);
        if (!selection.takesEverything()) {
            selection.write(new File(run.folder.path, Protocol.SELECTION_FILE));
            run.framework.select(selection, run.folder);
        }
    }

    /** A JVM that dies before its first test leaves no event, and only the task's log tells of it. */
    public synchronized void read(Task task, String message) {
        for (Run run : running.values()) {
            if (run.task != task || run.framework instanceof JUnitFramework) {
                continue;
            }
            if (message.startsWith("Timeout occurred.") || message.equals("The tests timed out and were killed.")) {
                run.loggedFailure = Protocol.TIMEOUT_MESSAGE;
            } else if (message.equals("The tests failed.")) {
                run.loggedFailure = "TestNG failed outside any test. Its output is in the log above.";
            }
        }
    }

    /** {@code failure} is what the task has thrown, or null. */
    public synchronized void finish(Task announced, Throwable failure) {
        Run run = running.get(announced);
        if (run == null) {
            return;
        }
        if (failure != null) {
            results.hasHalted = true;
            boolean isTimeout = failure.getCause() instanceof TimeoutException;
            read(run.task, isTimeout ? "Timeout occurred." : String.valueOf(failure.getMessage()));
        }
        running.remove(announced);
        File events = new File(run.folder.path, Protocol.EVENTS_FILE);
        try {
            run.framework.restore();
            new EventReader(results).read(Rows.read(events), run.loggedFailure);
            run.loggedFailure = null;
            new FileOutputStream(events).close();
        } catch (IOException fault) {
            hasMissedTests = true;
            console.reportFault("read the results of " + Places.describe(run.task), fault);
        }
        if (!kept.containsKey(run.task)) {
            RecordFiles.delete(run.folder.path);
        }
    }

    public void stepAside() {
        hasMissedTests = true;
    }

    /** Null if a test has matched, or if that cannot be known. */
    synchronized String describeLackOfMatches() {
        if (!results.isEmpty() || hasMissedTests) {
            return null;
        }
        String quoted = Printable.line("--tests " + String.join(" --tests ", patterns), LONGEST_PATTERNS);
        String problem = earlierFailures.isEmpty()
            ? "No test matches " + quoted + ", among the tests that these targets run."
            : "This build has none of the tests that failed last time" +
              (patterns.isEmpty() ? "." : " and that match " + quoted + ".");
        if (!hasTestTask) {
            return (
                problem +
                " These targets ran no <junit>, <junitlauncher> or <testng> task. Name the target that runs the tests."
            );
        }
        return (
            problem +
            (patterns.isEmpty()
                ? " Run it without --failed."
                : " Write CLASS or CLASS.METHOD, with * as a wildcard. Capital letters count.")
        );
    }

    /** Ends the build's results. A build that ran no test leaves the last record as it is. */
    public synchronized TestResults record(boolean hasBuildFailed) {
        for (Run run : kept.values()) {
            RecordFiles.delete(run.folder.path);
        }
        if (records == null || results.isEmpty()) {
            return results;
        }
        List<String[]> notRun = new ArrayList<>();
        for (String[] row : earlierFailures) {
            if ((hasBuildFailed || !patterns.isEmpty()) && !results.hasStarted(row[1], row[2])) {
                notRun.add(row);
            }
        }
        try {
            new FailureRecord(records).write(results, notRun);
        } catch (IOException fault) {
            console.reportFault("record the failed tests", fault);
        }
        return results;
    }
}
