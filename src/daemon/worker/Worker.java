package antkit.worker;

import java.io.File;
import java.io.IOException;
import java.util.List;

/** The resident JVM. It runs one build after another, and exits as a cold one would if a build leaves a trace. */
public final class Worker {
    private static final long TIDY_AFTER_MILLIS = 2000;
    private static final int TIDY_AFTER_BUILDS = 20;

    private final Keeper keeper;
    private final JdkSettings settings;
    private final AntLoaders loaders;
    private final LauncherCopy launcher = new LauncherCopy();
    private final Leftovers leftovers = new Leftovers();
    private int buildsSinceTidying;

    private Worker(Keeper keeper, JdkSettings settings, File scratchFile) throws IOException, ReflectiveOperationException {
        this.keeper = keeper;
        this.settings = settings;
        loaders = new AntLoaders(new Rehearser(scratchFile));
    }

    /** The arguments say which streams are terminals, and name a scratch file and the properties that a cold build lacks. */
    public static void main(String[] arguments) throws IOException, InterruptedException, ReflectiveOperationException {
        Keeper keeper = new Keeper(StandardStreams.arrange(arguments[0]));
        List<String> hidden = List.of(arguments).subList(2, arguments.length);
        new Worker(keeper, new JdkSettings(hidden), new File(arguments[1])).serve();
    }

    private void serve() throws IOException, InterruptedException, ReflectiveOperationException {
        while (true) {
            keeper.sayReady();
            int status = build(nextBuild());
            keeper.sayDone(status);
            if (++buildsSinceTidying == TIDY_AFTER_BUILDS) {
                tidy();
            }
            loaders.prepareNext();
            OpenFiles.closeCachedJars();
            settings.restore();
        }
    }

    private String[] nextBuild() throws InterruptedException {
        String[] arguments = keeper.awaitBuild(buildsSinceTidying > 0 ? TIDY_AFTER_MILLIS : 0);
        if (arguments != null) {
            return arguments;
        }
        tidy();
        return keeper.awaitBuild(Long.MAX_VALUE);
    }

    private int build(String[] arguments) throws InterruptedException {
        leftovers.watch();
        System.setIn(BuildInput.from(keeper));
        System.setProperty("sun.java.command", LauncherCopy.commandFor(arguments));
        int status = launcher.run(arguments, loaders);
        String trace;
        try {
            trace = cleanUp();
        } catch (Throwable failure) {
            trace = failure.toString();
        }
        if (trace != null) {
            keeper.sayRetiring(trace);
            System.exit(status);
        }
        return status;
    }

    /** Returns what cannot be undone, if anything. Shutdown hooks still need the build's classes and files. */
    private String cleanUp() throws IOException, InterruptedException, ReflectiveOperationException {
        String trace = leftovers.thatOnlyAnExitEnds();
        if (trace != null) {
            return trace;
        }
        loaders.closeCurrent();
        OpenFiles.closeCachedJars();
        if (leftovers.hasOpenFiles(loaders.antJarInUse())) {
            return "an open file";
        }
        OpenFiles.deleteAsOnExit();
        settings.restore();
        return null;
    }

    /** A full collection unloads the classes of past builds, and gives memory back to the system. */
    private void tidy() {
        if (buildsSinceTidying > 0) {
            System.gc();
        }
        buildsSinceTidying = 0;
    }
}
