package antkit.listener.tests;

import antkit.listener.ant.Streams;
import antkit.listener.classfile.ClassFile;
import antkit.listener.classfile.Declaration;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tools.ant.AntClassLoader;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.types.Path;

/** Answers questions about a task's test classes from their files. None of their code runs in Ant's JVM. */
final class TestClassIndex implements AutoCloseable {

    private static final String RUN_WITH = "org.junit.runner.RunWith";
    /** Of "TestSuite suite = new TestSuite(X.class); return suite;". */
    private static final int MOST_BYTES_OF_A_PLAIN_SUITE = 13;

    private final AntClassLoader loader;
    private final Map<String, ClassFile> files = new HashMap<>();

    TestClassIndex(Task task, Path... paths) {
        Path all = new Path(task.getProject());
        for (Path path : paths) {
            if (path != null) {
                all.append(path);
            }
        }
        loader = new AntClassLoader(task.getClass().getClassLoader(), task.getProject(), all, false);
    }

    /** Null if it is not on the classpath, or cannot be read. */
    ClassFile find(String className) {
        if (!files.containsKey(className)) {
            files.put(className, className.startsWith("java.") || className.startsWith("[") ? null : read(className));
        }
        return files.get(className);
    }

    private ClassFile read(String className) {
        try {
            InputStream in = loader.getResourceAsStream(className.replace('.', '/') + ".class");
            return in == null ? null : new ClassFile(Streams.readAll(in));
        } catch (IOException | RuntimeException leftForTheRunnerToReport) {
            return null;
        }
    }

    /** The class, and all that it inherits from. */
    List<ClassFile> withSupertypes(String className) {
        List<ClassFile> found = new ArrayList<>();
        Deque<String> names = new ArrayDeque<>(Collections.singleton(className));
        for (String name; (name = names.poll()) != null; ) {
            ClassFile file = find(name);
            if (file != null && !found.contains(file)) {
                found.add(file);
                names.addAll(file.supertypes);
            }
        }
        return found;
    }

    /** The methods that JUnit 3 or 4 would run, with no runner or suite of the class's own. */
    Set<String> junitMethods(String className) {
        List<ClassFile> types = withSupertypes(className);
        boolean isJUnit3 = types.stream().anyMatch(type -> type.supertypes.contains("junit.framework.TestCase"));
        Set<String> names = new LinkedHashSet<>();
        for (ClassFile type : types) {
            for (Declaration method : type.methods) {
                boolean isTest = isJUnit3
                    ? method.name.startsWith("test") &&
                      method.descriptor.equals("()V") &&
                      Modifier.isPublic(method.access)
                    : method.annotations.containsKey("org.junit.Test");
                if (isTest) {
                    names.add(method.name);
                }
            }
        }
        return names;
    }

    /** Whether a runner or a suite() method decides what the tests are, and what they are called. */
    boolean makesItsOwnTests(String className) {
        return withSupertypes(className)
            .stream()
            .anyMatch(
                type ->
                    type.header.annotations.containsKey(RUN_WITH) ||
                    (suiteMethodOf(type) != null && !hasPlainSuite(type, className))
            );
    }

    /** A suite() that only returns the class's own tests, as IDEs used to write it. */
    private static boolean hasPlainSuite(ClassFile type, String className) {
        Declaration suite = suiteMethodOf(type);
        return (
            type.name.equals(className) &&
            suite.code.length <= MOST_BYTES_OF_A_PLAIN_SUITE &&
            type.firstCreatedBy(suite).matches("junit\\.framework\\.(TestSuite|JUnit4TestAdapter)")
        );
    }

    /** Whether running it may run the tests of other classes. */
    boolean isSuite(String className) {
        List<ClassFile> types = withSupertypes(className);
        for (ClassFile type : types) {
            String runner = type.header.annotations.getOrDefault(RUN_WITH, "");
            if (
                runner.matches(".*(Suite|Enclosed|Categories)\\w*;") ||
                type.header.annotations
                    .keySet()
                    .stream()
                    .anyMatch(name -> name.endsWith("SuiteClasses") || name.startsWith("org.junit.platform.suite."))
            ) {
                return true;
            }
            // Many a test class has a suite() that returns only its own tests.
            if (suiteMethodOf(type) != null && (junitMethods(className).isEmpty() || namesOtherTests(type, types))) {
                return true;
            }
        }
        return false;
    }

    private boolean namesOtherTests(ClassFile type, List<ClassFile> own) {
        return type
            .namedClasses()
            .stream()
            .filter(name -> find(name) != null && !own.contains(find(name)))
            .anyMatch(
                name -> !junitMethods(name).isEmpty() || suiteMethodOf(find(name)) != null || makesItsOwnTests(name)
            );
    }

    /** Null if it declares none. */
    private static Declaration suiteMethodOf(ClassFile type) {
        return type.methods
            .stream()
            .filter(
                method ->
                    method.name.equals("suite") &&
                    method.descriptor.startsWith("()") &&
                    Modifier.isStatic(method.access)
            )
            .findFirst()
            .orElse(null);
    }

    @Override
    public void close() {
        loader.cleanup();
    }
}
