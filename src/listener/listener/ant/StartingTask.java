package antkit.listener.ant;

import org.apache.tools.ant.AntTypeDefinition;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.ComponentHelper;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.TaskContainer;
import org.apache.tools.ant.UnknownElement;

/** A task at the moment when it starts. Ant has not yet made its object, or read its attributes. */
public final class StartingTask {

    public final Task task;
    /** Null if Ant has no such task. */
    private final Class<?> type;

    public StartingTask(Task task) {
        this.task = task;
        type = task instanceof UnknownElement ? definedClass((UnknownElement) task) : task.getClass();
    }

    /** It goes by the name, as a build may define the task from a classpath of its own. */
    public boolean isA(String className) {
        return isA(type, className);
    }

    public static boolean isA(Class<?> type, String className) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            if (each.getName().equals(className)) {
                return true;
            }
        }
        return false;
    }

    public boolean holdsOtherTasks() {
        return type != null && TaskContainer.class.isAssignableFrom(type);
    }

    /** Takes Ant's next step for it, and returns the real task. Null if that task will not run. */
    public Task configure() {
        if (!(task instanceof UnknownElement)) {
            return task;
        }
        UnknownElement element = (UnknownElement) task;
        try {
            element.maybeConfigure();
            return element.getTask();
        } catch (RuntimeException | Error buildsOwn) {
            // Ant would not configure it again, and would run what there is of it.
            element.setRealThing(new FailingTask(element, buildsOwn));
            return null;
        }
    }

    /** For a preset, it is the class of the task that the preset stands for. */
    private static Class<?> definedClass(UnknownElement element) {
        Project project = element.getProject();
        String name = ProjectHelper.genComponentName(element.getNamespace(), element.getTag());
        try {
            AntTypeDefinition definition = ComponentHelper.getComponentHelper(project).getDefinition(name);
            return definition == null ? null : definition.getExposedClass(project);
        } catch (BuildException | LinkageError leftForAntToReport) {
            return null;
        }
    }

    /** Throws, where Ant would have, what configuring a task has thrown. */
    private static final class FailingTask extends Task {

        private final Throwable failure;

        FailingTask(Task original, Throwable failure) {
            this.failure = failure;
            bindToOwner(original);
        }

        @Override
        public void execute() {
            if (failure instanceof Error) {
                throw (Error) failure;
            }
            throw (RuntimeException) failure;
        }
    }
}
