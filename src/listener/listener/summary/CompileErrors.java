package antkit.listener.summary;

import antkit.listener.ant.StartingTask;
import antkit.listener.incremental.IncrementalJavac;
import antkit.listener.shared.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.tools.ant.Task;

/** Picks the errors out of what each {@code <javac>} logs. */
public final class CompileErrors {

    private static final String JAVAC = "org.apache.tools.ant.taskdefs.Javac";
    private static final int MOST_KEPT = 5;
    private static final int LONGEST_LINE = 2000;

    /** The first ones, each with the lines that say most about it. */
    final List<String> first = new ArrayList<>();
    int count;
    /** The task whose last error may get further lines. */
    private Task continuing;

    /** Loaded only once a compiler has said something. */
    private static final class Patterns {

        /** javac speaks English, German, Japanese and Chinese. */
        static final Pattern ERROR = Pattern.compile(
            "(?:.+?\\.java:\\d+: )?(?:error|Fehler|\u30a8\u30e9\u30fc|\u9519\u8bef)[:\uff1a].*|javac: .*"
        );
        static final Pattern WARNING = Pattern.compile(".+?\\.java:\\d+: .*");
        static final Pattern DETAIL = Pattern.compile(
            "\\s+(?:symbol|reason|Symbol): .*|\\s+class file has wrong version .*"
        );
    }

    public synchronized void read(Task task, String message) {
        boolean isCompiler = StartingTask.isA(task.getClass(), JAVAC) || task instanceof IncrementalJavac;
        if (!isCompiler || message.startsWith("Compiling ")) {
            return;
        }
        String line = message.substring(0, Math.min(message.length(), LONGEST_LINE));
        if (Patterns.ERROR.matcher(line).matches()) {
            continuing = ++count <= MOST_KEPT ? task : null;
            if (continuing != null) {
                first.add(line);
            }
        } else if (Patterns.WARNING.matcher(line).matches()) {
            continuing = null;
        } else if (task == continuing && Patterns.DETAIL.matcher(line).matches()) {
            first.add(first.remove(first.size() - 1) + " (" + Printable.line(line, LONGEST_LINE) + ")");
            continuing = null;
        }
    }
}
