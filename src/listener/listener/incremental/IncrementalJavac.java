package antkit.listener.incremental;

import org.apache.tools.ant.Task;
import org.apache.tools.ant.taskdefs.Javac;

/** What Ant runs in the place of a {@code <javac>}. It logs under that task's name. */
public final class IncrementalJavac extends Task {

    private final Javac javac;
    private final IncrementalBuild build;

    IncrementalJavac(Javac javac, IncrementalBuild build) {
        this.javac = javac;
        this.build = build;
        bindToOwner(javac);
    }

    @Override
    public void execute() {
        build.compile(javac);
    }
}
