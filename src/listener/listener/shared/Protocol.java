package antkit.listener.shared;

/**
 * What the listener and a probe agree on. A probe is antkit's class among the tests, perhaps in another JVM. Both
 * files lie in the folder that the probe is loaded from. A row of the events starts with one of the words below.
 */
public final class Protocol {

    public static final String EVENTS_FILE = "antkit/probe/events";
    public static final String SELECTION_FILE = "antkit/probe/selection";
    /** The class of this package and a suite's name runs the selected tests of that suite. */
    public static final String SELECTED_PACKAGE = "selected.";

    /** key, entry, class, test. With no test, it is a class that starts. */
    public static final String STARTED = "started";
    /** key: a class has ended. */
    public static final String ENDED = "ended";
    /** key */
    public static final String PASSED = "passed";
    /** key */
    public static final String SKIPPED = "skipped";
    /** A test that has counted as passed was skipped. */
    public static final String WAS_SKIPPED = "was skipped";
    /** key, entry, class, test, place, message */
    public static final String FAILED = "failed";
    /** entry, message: a forked JVM has crashed or timed out. */
    public static final String DIED = "died";

    public static final String CRASH_MESSAGE = "The JVM of the tests crashed, or a test called System.exit.";
    public static final String TIMEOUT_MESSAGE = "The tests timed out, and Ant ended their JVM.";

    private Protocol() {}
}
