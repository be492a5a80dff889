package antkit.listener;

import antkit.listener.ant.Console;
import antkit.listener.ant.StartingTask;
import antkit.listener.incremental.IncrementalBuild;
import antkit.listener.summary.CompileErrors;
import antkit.listener.summary.Summary;
import antkit.listener.summary.TaskTimes;
import antkit.listener.tests.TestResults;
import antkit.listener.tests.TestTasks;
import java.io.IOException;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.BuildListener;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.Task;

/** Passes a build's events to the parts that were asked for. No fault of theirs reaches the build. */
final class Listener implements BuildListener {

    private final Project project;
    private final Options options;
    private final Console console;
    private final TaskTimes times = new TaskTimes();
    private final CompileErrors compileErrors = new CompileErrors();
    private final TestTasks tests;
    /** Null without --incremental. */
    private final IncrementalBuild incremental;
    private volatile boolean hasSteppedAside;

    Listener(Project project, Options options, Console console) throws IOException {
        this.project = project;
        this.options = options;
        this.console = console;
        tests = new TestTasks(options.testPatterns, options.wantsFailedTests, options.records, console);
        incremental = options.compileRecords == null ? null : new IncrementalBuild(options.compileRecords, console);
    }

    void targetsWillRun() {
        try {
            tests.requireAMatch(project);
        } catch (RuntimeException | LinkageError unusableExecutor) {
            // Ant is about to meet the same error, and reports it in its own words.
        }
    }

    @Override
    public void taskStarted(BuildEvent event) {
        if (hasSteppedAside) {
            return;
        }
        try {
            StartingTask task = new StartingTask(event.getTask());
            times.start(task);
            if (options.followsTests()) {
                tests.start(task);
            }
            if (incremental != null) {
                incremental.start(task);
            }
        } catch (RuntimeException | LinkageError fault) {
            stepAside(fault);
        }
    }

    @Override
    public void taskFinished(BuildEvent event) {
        try {
            // It puts back what it has changed, so it runs even after a fault.
            tests.finish(event.getTask(), event.getException());
            if (!hasSteppedAside) {
                times.finish(event.getTask());
            }
        } catch (RuntimeException | LinkageError fault) {
            stepAside(fault);
        }
    }

    @Override
    public void messageLogged(BuildEvent event) {
        Task task = event.getTask();
        if (hasSteppedAside || task == null || event.getPriority() > Project.MSG_INFO || event.getMessage() == null) {
            return;
        }
        try {
            compileErrors.read(task, event.getMessage());
            tests.read(task, event.getMessage());
        } catch (RuntimeException | LinkageError fault) {
            stepAside(fault);
        }
    }

    @Override
    public void buildFinished(BuildEvent event) {
        if (hasSteppedAside || event.getProject() != project) {
            return;
        }
        try {
            Throwable failure = event.getException();
            if (incremental != null && failure == null) {
                incremental.finish();
            }
            TestResults results = tests.record(failure != null);
            if (options.wantsSummary) {
                Summary summary = new Summary(failure);
                summary.addTests(results, options.rerunCommand);
                summary.addCompileErrors(compileErrors);
                summary.addRemedy(options.remedyCommand);
                summary.addSlowest(times);
                console.printAfterTheLog(project, failure != null, summary.lines());
            }
        } catch (RuntimeException | LinkageError fault) {
            stepAside(fault);
        }
    }

    private void stepAside(Throwable fault) {
        hasSteppedAside = true;
        tests.stepAside();
        console.reportFault("follow this build", fault);
    }

    @Override
    public void buildStarted(BuildEvent event) {}

    @Override
    public void targetStarted(BuildEvent event) {}

    @Override
    public void targetFinished(BuildEvent event) {}
}
