package antkit.worker.serving;

import antkit.worker.jdk.ClassPatch;
import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.function.Function;

/** Gives each build in cmd its own ANT_CMD_LINE_ARGS. Java cannot change the real environment, only its copy. */
public final class WindowsEnvironment {

    private static final String NAME = "ANT_CMD_LINE_ARGS";
    private static final String ENVIRONMENT = "java.lang.ProcessEnvironment";
    private static final String PROCESS = "java.lang.ProcessImpl";
    private static final String HOOK = "antkit.worker.serving.ChildEnvironment";

    private WindowsEnvironment() {}

    /** A child that is given no environment would inherit the real one, so it is given the copy. */
    public static void passCopyToChildren() throws IOException, ReflectiveOperationException {
        Method toBlock = Internals.method(Internals.jdkClass(ENVIRONMENT), "toEnvironmentBlock", Map.class);
        Object copy = copyNamed("theEnvironment");
        Function<Object, String> blockFor = given -> {
            try {
                return (String) toBlock.invoke(null, given == null ? copy : given);
            } catch (ReflectiveOperationException impossible) {
                throw new IllegalStateException(impossible);
            }
        };
        Internals.field(Jdk.CURRENT.shareWithJdk(HOOK), "blockFor").set(null, blockFor);
        Internals.defineInJdk(
            PROCESS,
            ClassPatch.redirect(Internals.classFile(PROCESS), ENVIRONMENT, "toEnvironmentBlock", HOOK)
        );
    }

    /** Windows has no empty variables. */
    @SuppressWarnings("unchecked")
    static void setCommandLine(String line) throws ReflectiveOperationException {
        for (String copy : new String[] { "theEnvironment", "theCaseInsensitiveEnvironment" }) {
            Map<String, String> variables = (Map<String, String>) copyNamed(copy);
            if (line.isEmpty()) {
                variables.remove(NAME);
            } else {
                variables.put(NAME, line);
            }
        }
    }

    /** Only Windows has these, so they are not in JdkMember. A Java without them fails at its start. */
    private static Object copyNamed(String name) throws ReflectiveOperationException {
        return Internals.field(Internals.jdkClass(ENVIRONMENT), name).get(null);
    }
}
