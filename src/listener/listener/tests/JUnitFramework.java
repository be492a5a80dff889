package antkit.listener.tests;

import antkit.listener.ant.Reflection;
import antkit.listener.shared.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.types.CommandlineJava;
import org.apache.tools.ant.types.EnumeratedAttribute;
import org.apache.tools.ant.types.Path;

/** For {@code <junit>}, whose probe is one more formatter. */
final class JUnitFramework implements TestFramework {

    private static final String PACKAGE = "org.apache.tools.ant.taskdefs.optional.junit.";
    static final String TASK = PACKAGE + "JUnitTask";

    private final Task task;
    private final CommandlineJava command;
    private final ForkedJava forkedJava;

    JUnitFramework(Task task, ForkedJava forkedJava) throws ReflectiveOperationException {
        this.task = task;
        this.forkedJava = forkedJava;
        command = Reflection.call(task, "getCommandline");
    }

    @Override
    public String obstacle() throws ReflectiveOperationException {
        if (command.getClasspath() == null && !Reflection.<Boolean>get(task, "includeAntRuntime")) {
            return "it has no classpath of its own";
        }
        return forkedJava.obstacle(command);
    }

    @Override
    public void addProbe(ProbeFolder folder) throws ReflectiveOperationException {
        Object formatter = Reflection.create(task, PACKAGE + "FormatterElement");
        Reflection.call(formatter, "setClassname", "antkit.probe.JUnitProbe");
        Reflection.call(formatter, "setUseFile", false);
        List<Object> formatters = Reflection.get(task, "formatters");
        command.createClasspath(task.getProject()).createPathElement().setLocation(folder.path);
        formatters.add(0, formatter);
    }

    /** Every batch becomes a list of single tests, since only those can name methods. */
    @Override
    public void select(Selection selection, ProbeFolder folder) throws IOException, ReflectiveOperationException {
        List<Object> batches = Reflection.get(task, "batchTests");
        List<Object> singles = Reflection.get(task, "tests");
        List<List<Object>> groups = new ArrayList<>();
        for (Object batch : batches) {
            groups.add(Collections.list(Reflection.<Enumeration<Object>>call(batch, "elements")));
        }
        groups.add(singles);

        List<Object> selected = new ArrayList<>();
        int groupsSelected = 0;
        try (TestClassIndex classes = new TestClassIndex(task, command.getClasspath(), modulePath())) {
            for (List<Object> group : groups) {
                int before = selected.size();
                for (Object test : group) {
                    Object narrowed = narrow(Reflection.call(test, "clone"), selection, classes, folder);
                    if (narrowed != null) {
                        selected.add(narrowed);
                    }
                }
                groupsSelected += selected.size() > before ? 1 : 0;
            }
        }
        // Two batches that had a JVM each must not come to share one.
        EnumeratedAttribute forkMode = Reflection.get(task, "forkMode");
        if (groupsSelected > 1 && forkMode.getValue().equals("perBatch")) {
            forkMode.setValue("perTest");
        }
        batches.clear();
        singles.clear();
        singles.addAll(selected);
    }

    /** Null if none of its tests is selected. */
    private Object narrow(Object test, Selection selection, TestClassIndex classes, ProbeFolder folder)
        throws IOException, ReflectiveOperationException {
        String name = Reflection.call(test, "getName");
        if (name == null || !Reflection.<Boolean>call(test, "shouldRun", task.getProject())) {
            return null;
        }
        boolean isNamed = selection.mayTakeSomeOf(name);
        // Ant reports a class that it cannot load.
        if (selection.takesAllOf(name) || (isNamed && classes.find(name) == null)) {
            return test;
        }
        String[] ownMethods = Reflection.call(test, "getMethods");
        boolean isSuite = selection.isKnownSuite(name) || classes.isSuite(name);
        if (ownMethods == null && (isSuite || (isNamed && classes.makesItsOwnTests(name)))) {
            // Ant can name only plain methods of the class itself, and then leaves out its suite().
            if (Reflection.call(test, "getOutfile") == null) {
                Reflection.call(test, "setOutfile", "TEST-" + name);
            }
            Reflection.call(test, "setName", folder.addStandInFor(name));
            return test;
        }
        if (!isNamed) {
            return null;
        }
        List<String> methods = new ArrayList<>(
            ownMethods == null ? classes.junitMethods(name) : Arrays.asList(ownMethods)
        );
        methods.removeIf(method -> !selection.takes(name, method));
        if (methods.isEmpty()) {
            return null;
        }
        Reflection.call(test, "setMethods", String.join(",", methods));
        return test;
    }

    /** Ant has had one since 1.9.7. */
    private Path modulePath() {
        try {
            return Reflection.call(command, "getModulepath");
        } catch (ReflectiveOperationException olderAnt) {
            return null;
        }
    }
}
