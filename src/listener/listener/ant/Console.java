package antkit.listener.ant;

import antkit.listener.shared.Printable;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tools.ant.DefaultLogger;
import org.apache.tools.ant.Project;

/** The user's terminal, whatever Ant has since done with System.out and System.err. */
public final class Console {

    private static final int LONGEST_FAULT = 300;

    private final PrintStream out;
    private final PrintStream err;
    private final Set<String> warnings = new HashSet<>();

    public Console(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    /** Says it once, however many tasks give the same cause. */
    public synchronized void warn(String warning) {
        if (warnings.add(warning)) {
            err.println("antkit: warning: " + warning);
            err.flush();
        }
    }

    public void reportFault(String attempt, Throwable fault) {
        Throwable cause = fault instanceof InvocationTargetException ? fault.getCause() : fault;
        String reason = Printable.line(String.valueOf(cause), LONGEST_FAULT);
        warn("antkit could not " + attempt + ", so the build goes on without that (" + reason + ").");
    }

    /** Follows Ant's BUILD line. If the logger prints none here, standard output may be data, and is left alone. */
    public void printAfterTheLog(Project project, boolean hasFailed, List<String> lines) {
        Object logger = project.getBuildListeners().get(0);
        boolean isPlainLog =
            logger instanceof DefaultLogger &&
            !logger.getClass().getName().endsWith(".SilentLogger") &&
            System.out == out;
        PrintStream stream = isPlainLog && !hasFailed ? out : err;
        if (!lines.isEmpty()) {
            stream.println();
        }
        for (String line : lines) {
            stream.println(line);
        }
        stream.flush();
    }
}
