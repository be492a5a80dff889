package antkit.worker.serving;

import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import antkit.worker.leaks.LeakCheck;
import antkit.worker.leaks.LeftThreads;
import antkit.worker.leaks.OnceOnlyState;
import antkit.worker.leaks.OpenFiles;
import antkit.worker.leaks.PastLoaders;
import antkit.worker.loading.AntLoaders;
import antkit.worker.loading.LauncherCopy;
import antkit.worker.loading.WarmUp;
import antkit.worker.restoring.JdkSettings;
import antkit.worker.restoring.Logging;
import antkit.worker.restoring.Networking;
import antkit.worker.restoring.SecuritySettings;
import antkit.worker.restoring.ShutdownHooks;
import antkit.worker.restoring.SystemProperties;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Takes a build through its life in this JVM: run, clean up, restore, and prepare for the next. */
public final class BuildRunner {

    private static final long PROPERTY_POLL_MILLIS = 2;

    private final OpenFiles files = new OpenFiles();
    private final LauncherCopy launcher = new LauncherCopy();
    private final JdkSettings settings = new JdkSettings();
    private final LeftThreads threads = new LeftThreads();
    private final PastLoaders pastLoaders = new PastLoaders();
    private final AntLoaders loaders;
    private final SecuritySettings security;
    private final LeakCheck leaks;
    private boolean usesLogging;

    public BuildRunner(WarmUp warmUp, Collection<String> propertiesSetTooLate, Consumer<String> onLateWrite)
        throws IOException, ReflectiveOperationException {
        loaders = new AntLoaders(warmUp, pastLoaders);
        SystemProperties.watch(propertiesSetTooLate, onLateWrite);
        security = new SecuritySettings(propertiesSetTooLate, onLateWrite);
        leaks = new LeakCheck(security);
    }

    /** Returns the status. */
    public int run(String[] arguments, Collection<String> encodingProperties, InputStream input)
        throws InterruptedException, ReflectiveOperationException {
        leaks.startBuild();
        SystemProperties.startBuild();
        security.startBuild();
        if (usesLogging) {
            Logging.readConfiguration();
            Jdk.CURRENT.resumeLogging();
        }
        for (String name : encodingProperties) {
            System.getProperties().putIfAbsent(name, System.getProperty("sun.jnu.encoding"));
        }
        System.setIn(input);
        System.setProperty("sun.java.command", LauncherCopy.commandFor(arguments));
        Thread thread = launcher.start(arguments, loaders);
        OnceOnlyState.loadClasses();
        BooleanSupplier hasEnded = () -> {
            SystemProperties.lookForReplacement();
            leaks.keepCanaryYoung();
            return !thread.isAlive();
        };
        for (boolean isPrepared = false; !hasEnded.getAsBoolean(); thread.join(PROPERTY_POLL_MILLIS)) {
            isPrepared = isPrepared || loaders.finishPreparing(hasEnded);
        }
        return LauncherCopy.status();
    }

    /** Does all that the caller could tell from an exit. Returns why only a real one will do, or null. */
    public String cleanUp() {
        try {
            // Hooks still need the build's classes, threads and files, and may leave traces of their own.
            if (!ShutdownHooks.run()) {
                String reason = leaks.reasonToExit();
                return reason != null ? reason : "a task used a part of Java that has to be shut down";
            }
            String reason = leaks.reasonToExit();
            reason = reason != null ? reason : threads.reasonToExit();
            if (reason != null) {
                return reason;
            }
            usesLogging = JdkMember.LOG_MANAGER.isInUse();
            if (usesLogging) {
                Logging.close();
            }
            Networking.closeIdleConnections();
            loaders.close();
            Jdk.CURRENT.endBuild();
            OpenFiles.closeCachedJars();
            settings.flush();
            if (!files.areClosed()) {
                restore();
                reason = files.collect();
            }
            OpenFiles.deleteAsOnExit();
            return reason;
        } catch (OutOfMemoryError full) {
            return "Java ran short of memory";
        } catch (Throwable failure) {
            return "the daemon could not clean up (" + failure + ")";
        }
    }

    public boolean hasNativeLibrary() {
        return leaks.nativeLibrary() != null;
    }

    public void restore() throws ReflectiveOperationException {
        settings.restore();
        security.restore();
        Networking.restore();
    }

    /** It stops early once {@code isWanted}. */
    public void prepareNext(BooleanSupplier isWanted) throws IOException, ReflectiveOperationException {
        loaders.prepareNext(isWanted);
        OpenFiles.closeCachedJars();
        settings.restore();
    }

    /** A full collection unloads the classes of past builds, and gives memory back. Returns a reason to exit, or null. */
    public String collect() throws IOException, InterruptedException, ReflectiveOperationException {
        String openFile = files.collect();
        return openFile != null ? openFile : pastLoaders.reasonToExit();
    }
}
