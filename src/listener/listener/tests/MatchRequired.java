package antkit.listener.tests;

import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Executor;
import org.apache.tools.ant.Project;

/** Runs the targets as the build's own executor does, and then fails the build if the selection matched no test. */
final class MatchRequired implements Executor {

    private final Executor buildsOwn;
    private final TestTasks tests;
    private boolean isRunning;

    MatchRequired(Executor buildsOwn, TestTasks tests) {
        this.buildsOwn = buildsOwn;
        this.tests = tests;
    }

    @Override
    public void executeTargets(Project project, String[] targets) {
        // A script in the build may run further targets.
        boolean isOutermost = !isRunning;
        isRunning = true;
        buildsOwn.executeTargets(project, targets);
        String problem = isOutermost ? tests.describeLackOfMatches() : null;
        if (problem != null) {
            throw new BuildException(problem);
        }
    }

    @Override
    public Executor getSubProjectExecutor() {
        return buildsOwn.getSubProjectExecutor();
    }
}
