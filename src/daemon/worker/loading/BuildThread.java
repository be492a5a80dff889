package antkit.worker.loading;

import antkit.worker.jdk.ClassPatch;
import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;

/** A build's main thread. A new one has none of the last build's thread-local values. */
final class BuildThread extends Thread {

    private final MethodHandle main;
    private final String[] arguments;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Hidden {}

    BuildThread(MethodHandle main, String[] arguments) {
        super("main");
        this.main = main;
        this.arguments = arguments;
    }

    /** Stack traces leave out a hidden class or method, and so end in Launcher as a cold build's do. */
    static Class<? extends Thread> withHiddenFrames() throws IOException, ReflectiveOperationException {
        Class<?> option = Internals.jdkClass("java.lang.invoke.MethodHandles$Lookup$ClassOption");
        if (option == null) {
            return withHiddenMethod();
        }
        Object none = Array.newInstance(option, 0);
        Object hidden = MethodHandles.Lookup.class
            .getMethod("defineHiddenClass", byte[].class, boolean.class, none.getClass())
            .invoke(MethodHandles.lookup(), Internals.classFile(BuildThread.class.getName()), true, none);
        return ((MethodHandles.Lookup) hidden).lookupClass().asSubclass(Thread.class);
    }

    /** Before Java 15 it takes the JDK's own annotation, which counts only in an anonymous class. */
    private static Class<? extends Thread> withHiddenMethod() throws IOException, ReflectiveOperationException {
        String annotation =
            Jdk.VERSION < 13 ? "Ljava.lang.invoke.LambdaForm$Hidden;" : "Ljdk.internal.vm.annotation.Hidden;";
        byte[] bytes = ClassPatch.rename(
            Internals.classFile(BuildThread.class.getName()),
            "L" + Hidden.class.getName() + ";",
            annotation
        );
        return Internals.defineAnonymous(BuildThread.class, bytes).asSubclass(Thread.class);
    }

    static Thread create(Class<? extends Thread> type, MethodHandle main, String[] arguments) {
        try {
            return type.getDeclaredConstructor(MethodHandle.class, String[].class).newInstance(main, arguments);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Hidden
    @Override
    public void run() {
        try {
            main.invokeExact(arguments);
        } catch (Throwable uncaught) {
            LauncherCopy.noteExit(1);
            getUncaughtExceptionHandler().uncaughtException(this, uncaught);
        }
    }
}
