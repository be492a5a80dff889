package antkit.listener.tests;

import antkit.listener.ant.Reflection;
import antkit.listener.shared.Selection;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.types.CommandlineJava;
import org.apache.tools.ant.types.Path;

/** For {@code <testng>}, whose probe and filter are two more listeners. */
final class TestNgFramework implements TestFramework {

    static final String TASK = "org.testng.TestNGAntTask";

    private final Task task;
    private final ForkedJava forkedJava;
    private ClassLoader threadsLoader;
    private URLClassLoader probesLoader;

    TestNgFramework(Task task, ForkedJava forkedJava) {
        this.task = task;
        this.forkedJava = forkedJava;
    }

    @Override
    public String obstacle() throws ReflectiveOperationException {
        CommandlineJava command = Reflection.call(task, "getJavaCommand");
        // The tests get the TestNG on the task's classpath, if there is one, and else the task's own.
        try (TestClassIndex classes = new TestClassIndex(task, command.getClasspath())) {
            if (
                classes.find("org.testng.internal.annotations.JDK14AnnotationFinder") != null ||
                classes.find("org.testng.IConfigurationListener") == null
            ) {
                return "its TestNG is older than 6";
            }
        }
        return forkedJava.obstacle(command);
    }

    @Override
    public void addProbe(ProbeFolder folder) throws IOException, ReflectiveOperationException {
        Field forks = Reflection.findField(task, "forkJvm");
        if (forks == null || forks.getBoolean(task)) {
            Reflection.<Path>call(task, "createClasspath").setLocation(folder.path);
        } else {
            // In Ant's JVM, TestNG ignores that classpath, and asks the thread's loader for a listener.
            threadsLoader = Thread.currentThread().getContextClassLoader();
            probesLoader = new URLClassLoader(
                new URL[] { folder.path.toURI().toURL() },
                task.getClass().getClassLoader()
            );
            Thread.currentThread().setContextClassLoader(probesLoader);
        }
        Reflection.call(task, "setListeners", "antkit.probe.TestNgProbe");
    }

    @Override
    public void select(Selection selection, ProbeFolder folder) throws ReflectiveOperationException {
        Reflection.call(task, "setListeners", "antkit.probe.TestNgFilter");
    }

    @Override
    public void restore() throws IOException {
        if (probesLoader != null) {
            Thread.currentThread().setContextClassLoader(threadsLoader);
            probesLoader.close();
        }
    }
}
