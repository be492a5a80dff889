package antkit.worker.loading;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import org.apache.tools.ant.DefaultLogger;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;

/**
 * Does what every build does before its first task, so that the next one finds Ant's code linked. It is
 * defined below that build's class loader. It leaves Main alone, which in old releases keeps System.out.
 */
public final class WarmUpBuild implements Runnable {

    private final File buildFile;

    public WarmUpBuild(File buildFile) {
        this.buildFile = buildFile;
    }

    @Override
    public void run() {
        PrintStream nowhere = new PrintStream(new ByteArrayOutputStream());
        DefaultLogger logger = new DefaultLogger();
        logger.setOutputPrintStream(nowhere);
        logger.setErrorPrintStream(nowhere);
        logger.setMessageOutputLevel(Project.MSG_INFO);
        Project project = new Project();
        project.addBuildListener(logger);
        project.fireBuildStarted();
        project.init();
        ProjectHelper.configureProject(project, buildFile);
        project.executeTarget(project.getDefaultTarget());
        project.fireBuildFinished(null);
    }
}
