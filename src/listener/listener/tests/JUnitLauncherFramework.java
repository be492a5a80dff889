package antkit.listener.tests;

import antkit.listener.ant.Reflection;
import antkit.listener.classfile.ClassFile;
import antkit.listener.classfile.Declaration;
import antkit.listener.shared.Selection;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.types.Path;
import org.apache.tools.ant.types.Resource;

/** For {@code <junitlauncher>}, whose probe is one more listener. */
final class JUnitLauncherFramework implements TestFramework {

    /** Ant 1.10.6 moved the task. */
    static final List<String> TASKS = Arrays.asList(
        "org.apache.tools.ant.taskdefs.optional.junitlauncher.confined.JUnitLauncherTask",
        "org.apache.tools.ant.taskdefs.optional.junitlauncher.JUnitLauncherTask"
    );

    private final Task task;
    private final String tasksPackage;
    /** Each is a {@code <test>} or a {@code <testclasses>}. */
    private final List<Object> definitions;

    JUnitLauncherFramework(Task task, String taskClass) throws ReflectiveOperationException {
        this.task = task;
        tasksPackage = taskClass.substring(0, taskClass.lastIndexOf('.') + 1);
        definitions = Reflection.get(task, "tests");
    }

    /** The JUnit Platform needs Java 8 too. */
    @Override
    public String obstacle() {
        return null;
    }

    @Override
    public void addProbe(ProbeFolder folder) throws ReflectiveOperationException {
        Object listener = Reflection.create(task, tasksPackage + "ListenerDefinition");
        Reflection.call(listener, "setClassName", "antkit.probe.PlatformProbe");
        Path path = new Path(task.getProject());
        path.setLocation(folder.path);
        Reflection.call(task, "addConfiguredClassPath", path);
        Reflection.call(task, "addConfiguredListener", listener);
        for (Object definition : definitions) {
            // Listeners of its own take the place of the task's. A forked JVM hears only of those that apply.
            if (hasListenersOfItsOwn(definition)) {
                Reflection.call(definition, "addConfiguredListener", listener);
            }
        }
    }

    private boolean hasListenersOfItsOwn(Object definition) throws ReflectiveOperationException {
        Field fork = Reflection.findField(definition, "forkDefinition");
        boolean isForked = fork != null && fork.get(definition) != null;
        for (Object listener : Reflection.<List<Object>>call(definition, "getListeners")) {
            if (!isForked || Reflection.<Boolean>call(listener, "shouldUse", task.getProject())) {
                return true;
            }
        }
        return false;
    }

    /** This leaves out whole classes, and PlatformFilter leaves out methods. */
    @Override
    public void select(Selection selection, ProbeFolder folder) throws IOException, ReflectiveOperationException {
        List<Object> selected = new ArrayList<>();
        try (TestClassIndex classes = new TestClassIndex(task, Reflection.<Path>get(task, "classPath"))) {
            for (Object definition : definitions) {
                boolean isSingle = !definition.getClass().getName().endsWith(".TestClasses");
                List<String> names = new ArrayList<>();
                if (isSingle) {
                    names.add(String.valueOf(Reflection.<String>call(definition, "getName")));
                } else if (Reflection.<Boolean>call(definition, "shouldRun", task.getProject())) {
                    names.addAll(Reflection.<List<String>>call(definition, "getTestClassNames"));
                }
                names.removeIf(
                    name ->
                        !selection.isKnownSuite(name) &&
                        !classes.isSuite(name) &&
                        !hasSelected(name, selection, classes)
                );
                if (!names.isEmpty()) {
                    selected.add(isSingle ? definition : withClasses(definition, names));
                }
            }
        }
        folder.addService("org.junit.platform.launcher.PostDiscoveryFilter", "antkit.probe.PlatformFilter");
        definitions.clear();
        definitions.addAll(selected);
    }

    private static boolean hasSelected(String name, Selection selection, TestClassIndex classes) {
        ClassFile file = classes.find(name);
        if (
            selection.takesAllOf(name) ||
            (selection.mayTakeSomeOf(name) && (file == null || classes.makesItsOwnTests(name)))
        ) {
            return true;
        }
        for (ClassFile type : classes.withSupertypes(name)) {
            for (Declaration method : type.methods) {
                if (selection.takes(name, method.name)) {
                    return true;
                }
            }
            for (String other : type.namedClasses()) {
                // A nested class may extend the class that holds it.
                boolean isNested = other.startsWith(type.name + "$") && !name.startsWith(type.name + "$");
                if (isNested && hasSelected(other, selection, classes)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A copy, since nothing can be taken out of a {@code <testclasses>}. */
    private Object withClasses(Object definition, List<String> names) throws ReflectiveOperationException {
        Object copy = Reflection.create(task, definition.getClass().getName());
        for (Field field : definition.getClass().getSuperclass().getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                field.setAccessible(true);
                field.set(copy, field.get(definition));
            }
        }
        for (String name : names) {
            Reflection.call(copy, "add", new Resource(name.replace('.', '/') + ".class", true, 0));
        }
        return copy;
    }
}
