package antkit.worker.serving;

import java.util.Map;
import java.util.function.BiFunction;

/** What the JDK calls when it starts a child. {@link Environment} defines it in the JDK's own loader. */
public final class ChildEnvironment {

    private static BiFunction<Object, int[], Object> blockFor;

    private ChildEnvironment() {}

    /** On Windows. */
    public static String toEnvironmentBlock(Map<String, String> given) {
        return (String) blockFor.apply(given, null);
    }

    /** On Unix. */
    public static byte[] toEnvironmentBlock(Map<String, String> given, int[] count) {
        return (byte[]) blockFor.apply(given, count);
    }
}
