package antkit.listener;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.apache.tools.ant.types.Path;

/** Takes the listener out of the two properties in which a build could see it. */
final class Traces {

    private static final String JAR_NAME = "antkit-listener.jar";

    private Traces() {}

    static void remove() {
        List<String> kept = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
            if (!entry.endsWith(File.separator + JAR_NAME)) {
                kept.add(entry);
            }
        }
        String classpath = String.join(File.pathSeparator, kept);
        System.setProperty("java.class.path", classpath);
        // <javac includeantruntime> goes by this copy, which a daemon has made already.
        Path.systemClasspath = new Path(null, classpath);

        String command = System.getProperty("sun.java.command");
        if (command != null) {
            System.setProperty("sun.java.command", withoutOwnWords(command));
        }
    }

    private static String withoutOwnWords(String command) {
        StringBuilder kept = new StringBuilder(command);
        int jarEnd = kept.lastIndexOf(JAR_NAME);
        int libStart = jarEnd < 0 ? -1 : kept.lastIndexOf(" -lib ", jarEnd);
        if (libStart >= 0) {
            kept.delete(libStart, jarEnd + JAR_NAME.length());
        }
        for (int start; (start = kept.indexOf(" " + Options.PREFIX)) >= 0; ) {
            int end = kept.indexOf(" ", start + 1);
            kept.delete(start, end < 0 ? kept.length() : end);
        }
        return kept.toString();
    }
}
