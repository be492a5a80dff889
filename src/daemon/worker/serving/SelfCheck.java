package antkit.worker.serving;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import antkit.worker.loading.WarmUp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Collections;

/** Tries the worker on a Java that it does not know, in a JVM that serves no build. Any output at all means that it failed. */
public final class SelfCheck {

    /** A runtime may lack the module of any of these packages. The last of each line is a class that shows the module. */
    private static final String[][] OPTIONAL = {
        { "java.beans.", "java.beans.Beans" },
        { "com.sun.beans.", "java.beans.Beans" },
        { "java.sql.", "java.sql.Driver" },
        { "java.util.logging.", "java.util.logging.Logger" },
        { "sun.tools.jar.", "sun.tools.jar.Main" },
        { "com.sun.tools.javac.", "com.sun.tools.javac.Main" },
        { "sun.misc.", "sun.misc.Signal" },
    };

    private SelfCheck() {}

    public static void run(Environment environment, WarmUp warmUp)
        throws IOException, InterruptedException, ReflectiveOperationException {
        boolean isSound = isNone(missingMember());
        // The start-up cache's training runs this too, on any Java, for the classes that it loads.
        isSound &= isNone(faultInBuilds(warmUp));
        isSound &= isNone(faultInChildren(environment));
        System.exit(isSound ? 0 : 1);
    }

    private static boolean isNone(String fault) {
        if (fault != null) {
            System.err.println(fault);
        }
        return fault == null;
    }

    private static String missingMember() throws ReflectiveOperationException {
        for (JdkMember member : JdkMember.values()) {
            String newest = member.places[member.places.length - 1];
            if (isExpected(newest) && !exists(member, newest)) {
                return "it has no " + newest.replace('#', '.');
            }
        }
        return null;
    }

    /** The second build gets a prepared loader. Then all that could be in use is, so that each reset is tried. */
    private static String faultInBuilds(WarmUp warmUp)
        throws IOException, InterruptedException, ReflectiveOperationException {
        System.setOut(new PrintStream(new ByteArrayOutputStream()));
        BuildRunner runner = new BuildRunner(warmUp, Collections.emptyList(), property -> {});
        String[] arguments = { "-nouserlib", "-buildfile", warmUp.buildFile().getPath() };
        for (int build = 1; build <= 3; build++) {
            if (runner.run(arguments, Collections.emptyList(), new ByteArrayInputStream(new byte[0])) != 0) {
                return "a trial build failed";
            }
            if (build == 3) {
                initialiseAll();
            }
            String reason = runner.cleanUp();
            if (reason != null) {
                return "after a trial build, " + reason;
            }
            runner.restore();
            runner.prepareNext(() -> false);
        }
        return null;
    }

    private static String faultInChildren(Environment environment)
        throws IOException, InterruptedException, ReflectiveOperationException {
        environment.change(Collections.singletonList("STATUS=7"));
        String[] child = { "cmd", "/d", "/c", "exit %STATUS%" };
        if (!Jdk.IS_WINDOWS) {
            StandardStreams.sendErrorsTo(1);
            child = new String[] { "/bin/sh", "-c", "exit $STATUS" };
        }
        return new ProcessBuilder(child).start().waitFor() == 7 ? null : "a child did not get its variables";
    }

    private static void initialiseAll() throws ClassNotFoundException {
        for (JdkMember member : JdkMember.values()) {
            for (String place : member.places) {
                if (!place.isEmpty() && Internals.jdkClass(JdkMember.ownerOf(place)) != null) {
                    Class.forName(JdkMember.ownerOf(place));
                }
            }
        }
    }

    private static boolean isExpected(String place) {
        for (String[] optional : OPTIONAL) {
            if (place.startsWith(optional[0])) {
                return Internals.jdkClass(optional[1]) != null;
            }
        }
        return !place.isEmpty();
    }

    private static boolean exists(JdkMember member, String place) throws ReflectiveOperationException {
        try {
            if (place.endsWith("()")) {
                return member.type() != null && member.method() != null;
            }
            return place.contains("#") ? member.field() != null : member.type() != null;
        } catch (NoSuchMethodException missing) {
            return false;
        }
    }
}
