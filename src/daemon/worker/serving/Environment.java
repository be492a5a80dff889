package antkit.worker.serving;

import antkit.worker.jdk.ClassPatch;
import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Gives each build its caller's variables. Java cannot change the real environment, only its copy. These members
 * differ between systems, so they are not in JdkMember. A Java without them fails the {@link SelfCheck}.
 */
public final class Environment implements BiFunction<Object, int[], Object> {

    private static final String PROCESS = "java.lang.ProcessImpl";
    private static final String HOOK = "antkit.worker.serving.ChildEnvironment";
    private static final String TO_BLOCK = "toEnvironmentBlock";

    private final Class<?> type = Internals.jdkClass("java.lang.ProcessEnvironment");
    private final Map<Object, Object> copy;
    private final Map<Object, Object> real;
    private final Method toBlock;
    /** Null while the real environment will do. It is made beforehand, as a build's security manager might object. */
    private volatile Map<String, String> inherited;

    public Environment() throws IOException, ReflectiveOperationException {
        Internals.field(Jdk.CURRENT.shareWithJdk(HOOK), "blockFor").set(null, this);
        Internals.defineInJdk(
            PROCESS,
            ClassPatch.redirect(Internals.classFile(PROCESS), type.getName(), TO_BLOCK, HOOK)
        );
        // Only now: from Java 21 this loads the class that was just patched.
        copy = copyNamed("theEnvironment");
        real = new HashMap<>(copy);
        toBlock = Jdk.IS_WINDOWS
            ? Internals.method(type, TO_BLOCK, Map.class)
            : Internals.method(type, TO_BLOCK, Map.class, int[].class);
    }

    /** Each change from the real environment is NAME=value, or the NAME of one to remove. Removals come first. */
    public void change(List<String> changes) throws ReflectiveOperationException {
        if (inherited == null && changes.isEmpty()) {
            return;
        }
        copy.clear();
        copy.putAll(real);
        for (String change : changes) {
            int equals = change.indexOf('=', 1);
            if (equals < 0) {
                copy.remove(stored("$Variable", change));
            } else {
                copy.put(
                    stored("$Variable", change.substring(0, equals)),
                    stored("$Value", change.substring(equals + 1))
                );
            }
        }
        if (Jdk.IS_WINDOWS) {
            Map<Object, Object> anyCase = copyNamed("theCaseInsensitiveEnvironment");
            anyCase.clear();
            anyCase.putAll(copy);
        }
        inherited = changes.isEmpty() ? null : new ProcessBuilder().environment();
    }

    /** A child that is given no environment would inherit the real one, so it is given the copy. */
    @Override
    public Object apply(Object given, int[] count) {
        Object variables = given == null ? inherited : given;
        try {
            return count == null ? toBlock.invoke(null, variables) : toBlock.invoke(null, variables, count);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** On Unix Java keeps the bytes too, which reach a child whatever the locale is. */
    private Object stored(String kind, String text) throws ReflectiveOperationException {
        if (Jdk.IS_WINDOWS) {
            return text;
        }
        Method valueOf = Internals.method(Internals.jdkClass(type.getName().concat(kind)), "valueOf", byte[].class);
        return valueOf.invoke(null, (Object) text.getBytes(StandardCharsets.UTF_8));
    }

    @SuppressWarnings("unchecked")
    private Map<Object, Object> copyNamed(String name) throws ReflectiveOperationException {
        return (Map<Object, Object>) Internals.field(type, name).get(null);
    }
}
