package antkit.worker.serving;

import java.util.Map;
import java.util.function.Function;

/** What the JDK calls when it starts a child on Windows. {@link WindowsEnvironment} defines it in the JDK's own loader. */
public final class ChildEnvironment {

    private static Function<Object, String> blockFor;

    private ChildEnvironment() {}

    public static String toEnvironmentBlock(Map<String, String> given) {
        return blockFor.apply(given);
    }
}
