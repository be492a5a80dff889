package antkit.worker.loading;

import antkit.worker.jdk.Internals;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs the {@link WarmUpBuild} in the next build's loader, where that runs no code but Ant's own. */
public final class WarmUp {

    private static final String BUILD_CLASS = "antkit.worker.loading.WarmUpBuild";
    private static final String MAIN_FILE = "org/apache/tools/ant/Main.class";
    private static final String BUILD =
        "<project name='p' default='a'><property name='b' value='c'/><target name='a'><echo>${b}</echo></target></project>";

    /** Ant keeps what it finds under these names for good. Each is a resource, and also a property. */
    private static final List<String> SERVICES = Arrays.asList(
        "org.apache.tools.ant.ProjectHelper",
        "javax.xml.parsers.SAXParserFactory",
        "org.xml.sax.driver"
    );
    private static final List<String> DEFINITIONS = Arrays.asList(
        "org/apache/tools/ant/taskdefs/defaults.properties",
        "org/apache/tools/ant/types/defaults.properties",
        "org/apache/tools/ant/version.txt"
    );

    private final File buildFile;

    public WarmUp(File buildFile) {
        this.buildFile = buildFile;
    }

    /** Whether nothing but ant.jar has a say in how Ant starts. */
    static boolean suits(URLClassLoader loader) {
        String inAntJar = String.valueOf(loader.findResource(MAIN_FILE)).replace(MAIN_FILE, "");
        for (String name : SERVICES) {
            if (System.getProperty(name) != null || loader.findResource("META-INF/services/" + name) != null) {
                return false;
            }
        }
        for (String name : DEFINITIONS) {
            URL found = loader.findResource(name);
            if (found == null || !found.toString().startsWith(inAntJar)) {
                return false;
            }
        }
        return true;
    }

    public File buildFile() throws IOException {
        if (!buildFile.exists()) {
            Files.write(buildFile.toPath(), BUILD.getBytes(StandardCharsets.UTF_8));
        }
        return buildFile;
    }

    public void run(ClassLoader loader)
        throws IOException, ExecutionException, InterruptedException, ReflectiveOperationException {
        Class<?> type = new Definer(loader).define(BUILD_CLASS, Internals.classFile(BUILD_CLASS));
        FutureTask<Void> task = new FutureTask<>(
            (Runnable) type.getConstructor(File.class).newInstance(buildFile()),
            null
        );
        // On a thread of its own, or every build's thread would inherit its thread-local values.
        Thread thread = new Thread(task, "warm-up");
        thread.setContextClassLoader(loader);
        thread.start();
        thread.join();
        task.get();
    }
}
