package antkit.worker.loading;

import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import antkit.worker.leaks.PastLoaders;
import antkit.worker.restoring.SystemProperties;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.BooleanSupplier;

/**
 * Gives each build a class loader of its own. While idle it prepares one for the last build's classpath,
 * which the next build gets if a new one would load the very same classes.
 */
public final class AntLoaders {

    private static final String CLASS_PATH = "java.class.path";

    private final WarmUp warmUp;
    private final PastLoaders past;
    private final Preloader preloader = new Preloader();
    private final PreloadCheck check = new PreloadCheck();
    private URLClassLoader current;
    private volatile boolean isCurrentPrepared;
    private URLClassLoader prepared;
    /** These three are the last build's. The stamp is null if there is nothing to prepare. */
    private ClasspathStamp classpath;
    private String path;
    private boolean suitsWarmUp;

    public AntLoaders(WarmUp warmUp, PastLoaders past) {
        this.past = past;
        this.warmUp = warmUp;
    }

    ClassLoader open(URL[] urls) {
        // Ant reads this property once, and so may have read it in the warm-up.
        boolean isSamePath = System.getProperty(CLASS_PATH).equals(path);
        path = System.getProperty(CLASS_PATH);
        current = new URLClassLoader(urls, ClassLoader.getSystemClassLoader());
        try {
            if (prepared != null && isSamePath && wouldLoadTheSame()) {
                swapSearchPaths(prepared, current);
                current = prepared;
                isCurrentPrepared = true;
            }
        } catch (IOException | URISyntaxException | ReflectiveOperationException | IllegalArgumentException unsure) {
            // The new loader is always right.
        }
        if (current != prepared) {
            patchAnt(current);
        }
        prepared = null;
        return current;
    }

    URLClassLoader current() {
        return current;
    }

    /**
     * For a build that came before its loader was ready: another processor loads the rest while it runs.
     * False until it is known that there is nothing more to do.
     */
    public boolean finishPreparing(BooleanSupplier shouldStop) {
        if (isCurrentPrepared && Runtime.getRuntime().availableProcessors() > 1 && classpath.hasOnlyJars()) {
            preloader.loadInto(current, preloader.jarsOn(classpath), shouldStop);
        }
        return isCurrentPrepared;
    }

    /** After this, nothing here refers to the build. */
    public void close() throws IOException, ReflectiveOperationException {
        classpath = null;
        if (current == null) {
            return;
        }
        try {
            preloader.learnFrom(current, isCurrentPrepared);
            suitsWarmUp = WarmUp.suits(current);
            classpath = new ClasspathStamp(current);
        } catch (IOException | URISyntaxException | IllegalArgumentException goneOrNoFile) {
            classpath = null;
        }
        current.close();
        past.add(current);
        current = null;
        isCurrentPrepared = false;
    }

    /** It stops early once {@code isWanted}. This may change the JDK's settings. */
    public void prepareNext(BooleanSupplier isWanted) {
        prepared = null;
        if (classpath == null || isWanted.getAsBoolean()) {
            return;
        }
        URLClassLoader next = new URLClassLoader(preloader.jarsOn(classpath), ClassLoader.getSystemClassLoader());
        try (URLClassLoader discarded = new URLClassLoader(new URL[0])) {
            try {
                patchAnt(next);
                if (suitsWarmUp) {
                    AntZipPatch.applyTo(next);
                    System.setProperty(CLASS_PATH, path);
                    warmUp.run(next);
                }
                preloader.loadInto(next, next.getURLs(), isWanted);
            } finally {
                // So that no jar stays open.
                swapSearchPaths(next, discarded);
            }
            prepared = next;
        } catch (Exception | LinkageError unusual) {
            prepared = null;
        }
    }

    private boolean wouldLoadTheSame() throws IOException, URISyntaxException, ReflectiveOperationException {
        return (
            new ClasspathStamp(current).isSameAs(classpath) &&
            (!suitsWarmUp || WarmUp.suits(current)) &&
            check.passes(prepared, current, classpath)
        );
    }

    private static void patchAnt(URLClassLoader loader) {
        try {
            SystemProperties.watchAntIn(loader);
            Jdk.CURRENT.adapt(loader);
        } catch (IOException | ReflectiveOperationException | LinkageError anotherAnt) {
            // The build is as right without, and only slower or more likely to end the JVM.
        }
    }

    private static void swapSearchPaths(URLClassLoader one, URLClassLoader other) throws ReflectiveOperationException {
        Object path = JdkMember.SEARCH_PATH.in(one);
        JdkMember.SEARCH_PATH.setIn(one, JdkMember.SEARCH_PATH.in(other));
        JdkMember.SEARCH_PATH.setIn(other, path);
    }
}
