package antkit.worker.jdk;

import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Java 9 and later, where the worker is a module. */
final class Java9 extends Jdk {

    private final Method setAccessible = AccessibleObject.class.getDeclaredMethod("setAccessible0", boolean.class);

    Java9() throws NoSuchMethodException {
        setAccessible.setAccessible(true);
    }

    @Override
    public void prepare(Supplier<URLClassLoader> antsLoader) {}

    @Override
    String unsafeClass() {
        return "jdk.internal.misc.Unsafe";
    }

    @Override
    String unsafeSetter() {
        return VERSION < 12 ? "putObject" : "putReference";
    }

    @Override
    void open(AccessibleObject member) throws ReflectiveOperationException {
        setAccessible.invoke(member, true);
    }

    @Override
    File home() {
        return new File(System.getProperty("java.home"));
    }

    @Override
    public void defineBeside(Class<?> neighbour, String name, byte[] bytes) throws ReflectiveOperationException {
        Java9.class.getModule().addReads(neighbour.getModule());
        MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup()).defineClass(bytes);
    }

    @Override
    public Class<?> shareWithJdk(String name) throws IOException, ReflectiveOperationException {
        Class<?> shared = Internals.defineInJdk(name, Internals.classFile(name));
        Internals.method(Module.class, "implAddReads", Module.class).invoke(
            Object.class.getModule(),
            shared.getModule()
        );
        return shared;
    }

    @Override
    public List<Runnable> endersOfDescendants() {
        return ProcessHandle.current()
            .descendants()
            .map(child -> (Runnable) child::destroy)
            .collect(Collectors.toList());
    }
}
