package antkit.probe;

import antkit.listener.shared.Protocol;
import antkit.listener.shared.Selection;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;

/** Finds the files that the listener has put beside the probes. No property or variable has to name them. */
final class ProbeFiles {

    private ProbeFiles() {}

    static File find(String name) throws IOException {
        URL found = ProbeFiles.class.getResource("/" + name);
        if (found == null) {
            throw new IOException(name + " is not on the classpath");
        }
        try {
            return new File(found.toURI());
        } catch (URISyntaxException | IllegalArgumentException noFile) {
            throw new IOException(noFile);
        }
    }

    /** After a fault, it takes every test. */
    static Selection selection() {
        try {
            return Selection.read(find(Protocol.SELECTION_FILE));
        } catch (IOException | RuntimeException fault) {
            reportThatAllRun(fault);
            return new Selection();
        }
    }

    static void reportThatAllRun(Throwable fault) {
        System.err.println("antkit: warning: antkit could not select tests here, so all of them run (" + fault + ").");
    }
}
