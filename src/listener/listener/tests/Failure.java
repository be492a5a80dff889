package antkit.listener.tests;

/** A test that failed. */
public final class Failure {

    /** The class that the build named: the test's own, or a suite. */
    final String entry;
    /** Empty if a JVM failed outside any class. */
    final String className;
    /** Empty if the class failed as a whole. */
    final String test;
    /** A file and a line, or empty. */
    private final String place;
    public final String message;

    Failure(String entry, String className, String test, String place, String message) {
        this.entry = entry;
        this.className = className;
        this.test = test;
        this.place = place;
        this.message = message;
    }

    /** As --tests takes it, and then the place. */
    public String heading(boolean hasPackage) {
        String name = hasPackage ? className : className.substring(className.lastIndexOf('.') + 1);
        return (
            (className.isEmpty() ? "A run of tests" : name) +
            (test.isEmpty() ? "" : "." + test) +
            (place.isEmpty() ? "" : " (" + place + ")")
        );
    }

    public boolean canBeRerun() {
        return !className.isEmpty();
    }
}
