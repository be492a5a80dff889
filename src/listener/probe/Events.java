package antkit.probe;

import antkit.listener.shared.Printable;
import antkit.listener.shared.Protocol;
import antkit.listener.shared.Rows;
import antkit.listener.shared.Selection;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** Tells the listener what the tests do. Each row is written at once, so a crash loses none. It never throws. */
final class Events {

    private static final int LONGEST_MESSAGE = 1000;
    private static final int DEEPEST_CAUSE = 20;

    /** The runner is about to capture System.err. */
    private final PrintStream err = System.err;
    /** Several JVMs may write to the file at once. */
    private final String id = Long.toString(System.nanoTime(), Character.MAX_RADIX) + hashCode() + ":";
    private OutputStream out;
    private boolean isBroken;

    void started(Object key, String entry, String className, String test) {
        write(Protocol.STARTED, id + key, entry, className, test);
    }

    void finished(String outcome, Object key) {
        write(outcome, id + key);
    }

    void failed(Object key, String entry, String className, String test, Throwable failure) {
        String place = "";
        String message = failure == null ? "" : failure.getClass().getName();
        try {
            place = placeOf(failure, className, Selection.methodOf(test));
            message = Printable.line(describe(failure), LONGEST_MESSAGE);
        } catch (RuntimeException | LinkageError unusualException) {
            // Its class is all that is known.
        }
        write(Protocol.FAILED, id + key, entry, className, test, place, message);
    }

    synchronized void write(String... fields) {
        if (isBroken) {
            return;
        }
        try {
            if (out == null) {
                out = new FileOutputStream(ProbeFiles.find(Protocol.EVENTS_FILE), true);
            }
            out.write(Rows.format(fields));
        } catch (IOException | RuntimeException fault) {
            isBroken = true;
            err.println(
                "antkit: warning: antkit could not follow these tests, so the summary lacks them (" + fault + ")."
            );
        }
    }

    /** A later row opens the file again. */
    synchronized void close() {
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException alreadyWritten) {
            // Nothing is buffered.
        }
        out = null;
    }

    private static String describe(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof AssertionError || failure.getClass().getName().startsWith("junit.framework.")) {
            return message == null || message.isEmpty() ? "an assertion failed" : message;
        }
        Throwable root = failure;
        for (int depth = 0; depth < DEEPEST_CAUSE && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        String text = failure.toString();
        return text.contains(root.toString()) ? text : text + ", caused by " + root;
    }

    /** The line in the test's method, or else the last one that ran in its class. */
    private static String placeOf(Throwable failure, String className, String method) {
        StackTraceElement inClass = null;
        Throwable cause = failure;
        for (int depth = 0; depth < DEEPEST_CAUSE && cause != null; depth++, cause = cause.getCause()) {
            StackTraceElement inMethod = null;
            for (StackTraceElement frame : cause.getStackTrace()) {
                boolean isInClass =
                    frame.getClassName().equals(className) || frame.getClassName().startsWith(className + "$");
                inClass = inClass == null && isInClass ? frame : inClass;
                // The method may be inherited. The code under test may have one of the same name, further up.
                if (frame.getMethodName().equals(method) && !isRunners(frame)) {
                    inMethod = frame;
                    if (isInClass) {
                        break;
                    }
                }
            }
            if (inMethod != null) {
                return spell(inMethod);
            }
        }
        return inClass == null ? "" : spell(inClass);
    }

    private static boolean isRunners(StackTraceElement frame) {
        return frame.getClassName().matches("(java|jdk|sun|junit|org\\.(junit|testng|apache\\.tools\\.ant))\\..*");
    }

    /** Ant compiles with no line numbers, unless the build asks for them. */
    private static String spell(StackTraceElement frame) {
        return frame.getFileName() == null || frame.getLineNumber() <= 0
            ? ""
            : frame.getFileName() + ":" + frame.getLineNumber();
    }
}
