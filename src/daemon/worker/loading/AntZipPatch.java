package antkit.worker.loading;

import antkit.worker.jdk.ClassPatch;
import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Has Ant's parser of build files use {@link AntZip}, if it asks no more of a zip than that offers. */
final class AntZipPatch {

    private static final Set<String> ZIP_CALLS = new HashSet<>(
        Arrays.asList(
            "<init>(Ljava/lang/String;Ljava/lang/String;)V",
            "getEntry(Ljava/lang/String;)Lorg/apache/tools/zip/ZipEntry;",
            "getInputStream(Lorg/apache/tools/zip/ZipEntry;)Ljava/io/InputStream;",
            "closeQuietly(Lantkit/worker/loading/AntZip;)V"
        )
    );

    private AntZipPatch() {}

    static void applyTo(URLClassLoader loader) {
        String parser = "org.apache.tools.ant.helper.ProjectHelper2";
        String standIn = "antkit.worker.loading.AntZip";
        try {
            byte[] original = Internals.classFile(loader, parser);
            byte[] patched = ClassPatch.renameEverywhere(original, "org.apache.tools.zip.ZipFile", standIn);
            Class<?> neighbour = Class.forName("org.apache.tools.ant.helper.AntXMLContext", false, loader);
            if (ClassPatch.callsOf(patched, standIn).equals(ZIP_CALLS)) {
                Internals.define(standIn, Internals.classFile(standIn), loader, null);
                Jdk.CURRENT.defineBeside(neighbour, parser, patched);
            }
        } catch (IOException | ReflectiveOperationException | LinkageError anotherAnt) {
            // It reads them in its own way.
        }
    }
}
