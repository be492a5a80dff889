package antkit.worker;

import antkit.worker.jdk.Jdk;
import antkit.worker.loading.WarmUp;
import antkit.worker.serving.BuildInput;
import antkit.worker.serving.BuildRunner;
import antkit.worker.serving.Connection;
import antkit.worker.serving.SelfCheck;
import antkit.worker.serving.StandardStreams;
import antkit.worker.serving.WindowsEnvironment;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;

/** The resident JVM. It runs one build after another, and exits as a cold one would if a build leaves a trace. */
public final class Worker {

    private static final long COLLECT_AFTER_MILLIS = 2000;
    private static final int COLLECT_AFTER_BUILDS = 10;

    private final Connection connection;
    private final BuildRunner runner;
    private int buildsSinceCollecting;
    private String reasonAfterCollecting;

    private Worker(Connection connection, WarmUp warmUp) throws IOException, ReflectiveOperationException {
        this.connection = connection;
        runner = new BuildRunner(warmUp, connection.contestedProperties, connection::sayLateWrite);
    }

    /**
     * The first argument says which streams are terminals, or asks only for the {@link SelfCheck}. The others name a
     * scratch file, and the properties that a cold build lacks.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException, ReflectiveOperationException {
        System.getProperties().keySet().removeAll(Arrays.asList(arguments).subList(2, arguments.length));
        Jdk.CURRENT.prepare();
        if (StandardStreams.IS_WINDOWS) {
            WindowsEnvironment.passCopyToChildren();
        }
        WarmUp warmUp = new WarmUp(new File(arguments[1]));
        if (arguments[0].equals("check")) {
            SelfCheck.run(warmUp);
        } else {
            new Worker(new Connection(StandardStreams.arrange(arguments[0])), warmUp).serve();
        }
    }

    private void serve() throws IOException, InterruptedException, ReflectiveOperationException {
        connection.sayReady();
        while (true) {
            Connection.Build build = nextBuild();
            int status = runner.run(build.arguments, build.commandLine, BuildInput.from(connection));
            exitFor(runner.cleanUp(), status);
            connection.sayDone(status);
            runner.restore();
            if (++buildsSinceCollecting == COLLECT_AFTER_BUILDS) {
                collect();
            }
            exitFor(reasonAfterCollecting, 0);
            connection.sayReady();
            runner.prepareNext(connection::hasBuild);
        }
    }

    private Connection.Build nextBuild() throws IOException, InterruptedException, ReflectiveOperationException {
        Connection.Build build = connection.awaitBuild(
            buildsSinceCollecting > 0 ? COLLECT_AFTER_MILLIS : Long.MAX_VALUE
        );
        if (build != null) {
            return build;
        }
        collect();
        return connection.awaitBuild(Long.MAX_VALUE);
    }

    private void exitFor(String reason, int status) {
        if (reason != null) {
            connection.sayExiting(reason);
            System.exit(status);
        }
    }

    private void collect() throws IOException, InterruptedException, ReflectiveOperationException {
        buildsSinceCollecting = 0;
        reasonAfterCollecting = runner.collect();
    }
}
