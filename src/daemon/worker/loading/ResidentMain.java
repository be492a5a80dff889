package antkit.worker.loading;

import org.apache.tools.ant.Main;

/** Ends a build without ending the JVM. It is defined anew below each build's class loader. */
@SuppressWarnings("exports") // Its copies lie outside the module, where they can see Main.
public final class ResidentMain extends Main {

    public ResidentMain() {}

    @Override
    protected void exit(int status) {
        LauncherCopy.noteExit(status);
    }
}
