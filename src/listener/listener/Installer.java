package antkit.listener;

import antkit.listener.ant.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.apache.tools.ant.ArgumentProcessor;
import org.apache.tools.ant.Project;

/** Ant finds this class as a service, hands it the options that it does not know, and lets it add the listener. */
public final class Installer implements ArgumentProcessor {

    private Options options;
    private Console console;
    private Listener listener;

    public Installer() {}

    @Override
    public int readArguments(String[] arguments, int position) {
        if (!arguments[position].startsWith(Options.PREFIX)) {
            return -1;
        }
        if (options == null) {
            options = new Options();
            // Ant has yet to point System.out at a -logfile.
            console = new Console(System.out, System.err);
            try {
                Traces.remove();
            } catch (RuntimeException | LinkageError fault) {
                console.reportFault("take its jar off java.class.path", fault);
            }
        }
        options.read(arguments[position]);
        // Ant documents position + 1, but Ant 1.9 then skips the next argument. Every version moves on from this.
        return position;
    }

    @Override
    public boolean handleArg(List<String> arguments) {
        return false;
    }

    /** Called before the build file is read. */
    @Override
    public void prepareConfigure(Project project, List<String> arguments) {
        try {
            listener = new Listener(project, options, console);
            project.addBuildListener(listener);
        } catch (IOException | RuntimeException | LinkageError fault) {
            console.reportFault("follow this build", fault);
        }
    }

    /** Called after the build file is read, and before its targets run. */
    @Override
    public boolean handleArg(Project project, List<String> arguments) {
        if (listener != null) {
            listener.targetsWillRun();
        }
        return false;
    }

    /** The options are private, and the ant script lists the public ones. */
    @Override
    public void printUsage(PrintStream out) {}
}
