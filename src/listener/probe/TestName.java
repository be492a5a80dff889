package antkit.probe;

import junit.framework.Test;
import junit.framework.TestCase;

/** A test's class, and its name in that class. The name is empty for a class as a whole. */
final class TestName {

    final String className;
    final String test;

    TestName(String className, String test) {
        this.className = className;
        this.test = test;
    }

    /** For JUnit 3, and for JUnit 4 as Ant shows it. What has no class of its own counts as {@code entry}. */
    static TestName of(Test test, String entry) {
        try {
            return ask(test, entry);
        } catch (RuntimeException fromTheTestsOwnCode) {
            return new TestName(entry, "");
        }
    }

    private static TestName ask(Test test, String entry) {
        // JUnit 3 reports a class with no tests as a test of its own.
        if (test == null || test.getClass().getName().startsWith("junit.framework.TestSuite$")) {
            return new TestName(entry, "");
        }
        if (test instanceof TestCase) {
            return new TestName(test.getClass().getName(), String.valueOf(((TestCase) test).getName()));
        }
        TestName name = parse(String.valueOf(test));
        boolean isClass = name.test.isEmpty() && name.className.matches("[\\p{L}\\p{N}_.$]+");
        return name.test.isEmpty() && !isClass ? new TestName(entry, "") : name;
    }

    /** JUnit 4 writes "test(class)", or the name of a class alone. */
    static TestName parse(String description) {
        int open = description.lastIndexOf('(');
        if (open < 0 || !description.endsWith(")")) {
            return new TestName(description, "");
        }
        String test = description.substring(0, open);
        boolean isAboutTheClass = test.equals("initializationError") || test.equals("classMethod");
        return new TestName(description.substring(open + 1, description.length() - 1), isAboutTheClass ? "" : test);
    }
}
