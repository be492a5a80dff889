package antkit.listener.ant;

import java.io.File;
import org.apache.tools.ant.Location;
import org.apache.tools.ant.Task;

/** Names a file as the user would, from the folder in which they ran ant. */
public final class Places {

    private Places() {}

    public static String describe(Task task) {
        return "<" + task.getTaskName() + "> at " + of(task.getLocation());
    }

    public static String of(Location location) {
        return location.getFileName() == null
            ? "an unknown place"
            : shorten(location.getFileName()) + ":" + location.getLineNumber();
    }

    public static String shorten(String path) {
        String here = System.getProperty("user.dir") + File.separator;
        return path.startsWith(here) ? path.substring(here.length()) : path;
    }
}
