package antkit.listener.incremental;

import antkit.listener.ant.Console;
import antkit.listener.ant.Places;
import antkit.listener.ant.Reflection;
import antkit.listener.ant.StartingTask;
import antkit.listener.shared.Printable;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.taskdefs.Copy;
import org.apache.tools.ant.taskdefs.Javac;
import org.apache.tools.ant.taskdefs.Zip;

/** Carries out --incremental: it takes over each {@code <javac>}, and watches the tasks that pack or copy classes. */
public final class IncrementalBuild {

    private static final String TASKS = "org.apache.tools.ant.taskdefs.";

    private final long startMillis = System.currentTimeMillis();
    private final Console console;
    private final BuildState build;
    private final Map<List<File>, FolderRecord> folders = new LinkedHashMap<>();

    public IncrementalBuild(File records, Console console) {
        this.console = console;
        build = new BuildState(records, console);
    }

    public void start(StartingTask starting) {
        if (starting.isA(TASKS + "Javac")) {
            takeOver(starting);
        } else if (starting.isA(TASKS + "Zip")) {
            Task task = starting.configure();
            if (task instanceof Zip) {
                build.archives.prepare((Zip) task, hasCompiled());
            }
        } else if (hasCompiled() && starting.isA(TASKS + "Copy")) {
            Task task = starting.configure();
            // By default <copy> overlooks a class or a jar that is less than a second newer than its copy.
            if (
                task instanceof Copy &&
                !task.getRuntimeConfigurableWrapper().getAttributeMap().containsKey("granularity")
            ) {
                ((Copy) task).setGranularity(0);
            }
        }
    }

    private void takeOver(StartingTask starting) {
        Task task = starting.configure();
        // A task with an id stands for itself from its second run on, when it finds its own classes up to date.
        if (task == null || task == starting.task) {
            return;
        }
        if (JavacTask.takesStepsOfItsOwn(task)) {
            console.warn(
                "--incremental leaves " + Places.describe(task) + " to Ant, because it is not Ant's own <javac>."
            );
        } else {
            ((UnknownElement) starting.task).setRealThing(new IncrementalJavac((Javac) task, this));
        }
    }

    /** Runs in the task's place. */
    void compile(Javac task) {
        try {
            JavacTask javac = new JavacTask(task);
            FolderRecord folder = recordOf(javac.outputFolders());
            // Tasks in a <parallel> that share a folder take turns, or one would take the other's classes for its own.
            synchronized (folder) {
                Compilation compilation = prepare(javac, folder);
                if (compilation != null) {
                    Reflection.call(task, "checkParameters");
                    compilation.run();
                    return;
                }
            }
        } catch (InvocationTargetException thrown) {
            // It is the task's own, such as "Compile failed".
            if (thrown.getCause() instanceof Error) {
                throw (Error) thrown.getCause();
            }
            throw thrown.getCause() instanceof RuntimeException
                ? (RuntimeException) thrown.getCause()
                : new BuildException(thrown.getCause());
        } catch (LaterTasks.Refusal refusal) {
            throw refusal;
        } catch (BuildException leftForTheTaskToReport) {
            // Such as a missing folder.
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError fault) {
            console.reportFault("compile incrementally for " + Places.describe(task), fault);
        }
        task.execute();
    }

    /** Null if the task has a fault that it will report by itself. */
    private Compilation prepare(JavacTask javac, FolderRecord folder) throws IOException, ReflectiveOperationException {
        try {
            return new Compilation(javac, folder, build);
        } catch (InvocationTargetException thrown) {
            return null;
        }
    }

    private synchronized FolderRecord recordOf(List<File> outputFolders) {
        build.outputFolders.addAll(outputFolders);
        return folders.computeIfAbsent(outputFolders, key ->
            new FolderRecord(key, build.recordOf(key.get(0), "classes"))
        );
    }

    private synchronized boolean hasCompiled() {
        return !folders.isEmpty();
    }

    /** Only after a whole build is it known which classes some task accounts for. */
    public synchronized void finish() {
        List<String> strays = new ArrayList<>();
        try {
            for (FolderRecord folder : folders.values()) {
                strays.addAll(folder.newStrays(startMillis));
            }
        } catch (IOException fault) {
            console.reportFault("look for stray classes", fault);
        }
        if (!strays.isEmpty()) {
            String first = Printable.line(Places.shorten(strays.get(0)), Integer.MAX_VALUE);
            String which = strays.size() == 1 ? first : strays.size() + " class files, such as " + first;
            console.warn(
                "--incremental cannot account for " + which + ". Run your build's clean target once to settle that."
            );
        }
    }
}
