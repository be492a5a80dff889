package antkit.worker.loading;

import antkit.worker.jdk.ClassPatch;
import antkit.worker.jdk.Internals;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;

/**
 * Runs each build through this Ant's own Launcher, so that arguments, classpath and stack traces are a
 * cold build's. The copy differs in one name: it makes a {@link StandIn} in place of its class loader.
 */
public final class LauncherCopy {

    private static final String LAUNCHER = "org.apache.tools.ant.launch.Launcher";
    private static final String RESIDENT_MAIN = "antkit.worker.loading.ResidentMain";

    private static AntLoaders loaders;
    private static byte[] residentMain;
    private static volatile int status;

    private final MethodHandle main;
    private final Class<? extends Thread> threadClass = BuildThread.withHiddenFrames();

    public LauncherCopy() throws IOException, ReflectiveOperationException {
        byte[] bytes = ClassPatch.rename(
            Internals.classFile(LAUNCHER),
            URLClassLoader.class.getName(),
            StandIn.class.getName()
        );
        Class<?> copy = new Definer(ClassLoader.getSystemClassLoader()).define(LAUNCHER, bytes);
        main = MethodHandles.publicLookup().findStatic(copy, "main", MethodType.methodType(void.class, String[].class));
        residentMain = Internals.classFile(RESIDENT_MAIN);
    }

    public static String commandFor(String[] arguments) {
        return arguments.length == 0 ? LAUNCHER : LAUNCHER.concat(" ").concat(String.join(" ", arguments));
    }

    public Thread start(String[] arguments, AntLoaders source) {
        loaders = source;
        status = 0;
        Thread build = BuildThread.create(threadClass, main, arguments);
        build.start();
        return build;
    }

    /** Once the build's thread has ended. */
    public static int status() {
        return status;
    }

    public static void noteExit(int exitStatus) {
        status = exitStatus;
    }

    public static URLClassLoader antsLoader() {
        return loaders.current();
    }

    /** Takes Launcher's list of jars, and answers with a Main from a real loader for them. */
    public static final class StandIn extends URLClassLoader {

        public StandIn(URL[] urls) {
            super(urls);
        }

        public StandIn(URL[] urls, ClassLoader ignored) {
            super(urls);
        }

        @Override
        public Class<?> loadClass(String mainClass) throws ClassNotFoundException {
            ClassLoader ants = loaders.open(getURLs());
            Thread.currentThread().setContextClassLoader(ants);
            ants.loadClass(mainClass);
            return new Definer(ants).define(RESIDENT_MAIN, residentMain);
        }
    }
}
