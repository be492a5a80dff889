package antkit.worker;

import antkit.worker.jdk.Jdk;
import antkit.worker.loading.LauncherCopy;
import antkit.worker.loading.WarmUp;
import antkit.worker.serving.BuildInput;
import antkit.worker.serving.BuildRunner;
import antkit.worker.serving.Connection;
import antkit.worker.serving.Environment;
import antkit.worker.serving.SelfCheck;
import antkit.worker.serving.StandardStreams;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The resident JVM. It runs one build after another, and exits as a cold one would if a build leaves a trace. */
public final class Worker {

    private static final long COLLECT_AFTER_MILLIS = 2000;
    private static final int COLLECT_AFTER_BUILDS = 10;

    private final StandardStreams streams = new StandardStreams();
    private final Connection connection = new Connection(streams);
    private final Environment environment;
    private final BuildRunner runner;
    private int buildsSinceCollecting;
    /** Why this JVM should serve no more builds. */
    private String unfitFor;

    private Worker(Environment environment, WarmUp warmUp) throws IOException, ReflectiveOperationException {
        this.environment = environment;
        runner = new BuildRunner(warmUp, connection.propertiesSetTooLate, connection::sayLateWrite);
    }

    /**
     * The first argument is "serve", or "check" for only the {@link SelfCheck}. The others name a scratch file, and the
     * properties that a cold build lacks.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException, ReflectiveOperationException {
        System.getProperties().keySet().removeAll(Arrays.asList(arguments).subList(2, arguments.length));
        Jdk.CURRENT.prepare(LauncherCopy::antsLoader);
        Environment environment = new Environment();
        WarmUp warmUp = new WarmUp(new File(arguments[1]));
        if (arguments[0].equals("check")) {
            SelfCheck.run(environment, warmUp);
        } else {
            new Worker(environment, warmUp).serve();
        }
    }

    private void serve() throws IOException, InterruptedException, ReflectiveOperationException {
        connection.sayReady();
        while (true) {
            Connection.Build build = nextBuild();
            environment.change(build.variables);
            List<String> encodingProperties = streams.arrange(build.outputTraits);
            int status = runner.run(build.arguments, encodingProperties, BuildInput.from(connection));
            String reason = runner.cleanUp();
            streams.flush();
            exitFor(reason, status);
            connection.sayDone(status);
            try {
                runner.restore();
                if (++buildsSinceCollecting == COLLECT_AFTER_BUILDS) {
                    collect();
                }
            } catch (Throwable failure) {
                unfitFor = "the daemon could not put Java's settings back (" + failure + ")";
            }
            exitFor(unfitFor, 0);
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
        // Only the supervisor knows whether a build is on its way already.
        if (unfitFor != null) {
            connection.sayUnfit(unfitFor);
        }
        return connection.awaitBuild(Long.MAX_VALUE);
    }

    private void exitFor(String reason, int status) {
        if (reason != null) {
            if (runner.hasNativeLibrary()) {
                connection.sayNativeLibrary();
            }
            connection.sayExiting(reason);
            System.exit(status);
        }
    }

    private void collect() throws IOException, InterruptedException, ReflectiveOperationException {
        buildsSinceCollecting = 0;
        unfitFor = runner.collect();
    }
}
