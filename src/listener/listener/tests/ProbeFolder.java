package antkit.listener.tests;

import antkit.listener.ant.RecordFiles;
import antkit.listener.ant.Streams;
import antkit.listener.shared.Protocol;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A folder that goes on the classpath of one test task. It holds the probes, and the files through which they and
 * the listener talk. The probes must not be on Ant's own classpath, where they could not see the build's JUnit.
 */
final class ProbeFolder {

    private static final String NAME_PREFIX = "run-";
    /** In the listener's jar, the probes lie under this folder. */
    private static final String HIDDEN = "hidden/";
    private static final String SHARED = "antkit/listener/shared/";
    private static final String STAND_IN = "antkit/probe/StandInSuite";

    final File path;

    /** With a null {@code parent}, it is made among the system's temporary files. */
    ProbeFolder(File parent) throws IOException {
        path =
            parent != null && isNamable(parent) ? makeIn(parent) : Files.createTempDirectory("antkit-tests").toFile();
        try {
            if (!isNamable(path)) {
                throw new IOException("a classpath cannot name " + path);
            }
            unpackProbes();
            write(Protocol.EVENTS_FILE, new byte[0]);
        } catch (IOException | RuntimeException fault) {
            RecordFiles.delete(path);
            throw fault;
        }
    }

    /** Files.createTempDirectory would first seed a SecureRandom, which is slow. The cache folder is private. */
    private static File makeIn(File parent) throws IOException {
        Files.createDirectories(parent.toPath());
        return Files.createDirectory(
            new File(parent, NAME_PREFIX + System.nanoTime() + "-" + new Object().hashCode()).toPath()
        ).toFile();
    }

    /** A forked JVM reads its command line in the system's encoding. */
    private static boolean isNamable(File folder) {
        String path = folder.getAbsolutePath();
        Charset encoding = Charset.forName(System.getProperty("sun.jnu.encoding", "US-ASCII"));
        return !path.contains(File.pathSeparator) && encoding.newEncoder().canEncode(path);
    }

    private void unpackProbes() throws IOException {
        try (
            ZipFile jar = new ZipFile(
                new File(ProbeFolder.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            )
        ) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName();
                if (name.startsWith(HIDDEN) || name.startsWith(SHARED)) {
                    write(
                        name.startsWith(HIDDEN) ? name.substring(HIDDEN.length()) : name,
                        Streams.readAll(jar.getInputStream(entry))
                    );
                }
            }
        } catch (URISyntaxException noFile) {
            throw new IOException(noFile);
        }
    }

    void addService(String service, String provider) throws IOException {
        write("META-INF/services/" + service, provider.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the name of a new class, whose suite() has only the selected tests of {@code suite}. */
    String addStandInFor(String suite) throws IOException {
        String name = Protocol.SELECTED_PACKAGE + suite;
        String file = name.replace('.', '/');
        // The class has its own name in one constant, and nothing in a class file points at a byte's position.
        String template = new String(
            Files.readAllBytes(new File(path, STAND_IN + ".class").toPath()),
            StandardCharsets.ISO_8859_1
        );
        write(
            file + ".class",
            template.replace(asConstant(STAND_IN), asConstant(file)).getBytes(StandardCharsets.ISO_8859_1)
        );
        return name;
    }

    private static String asConstant(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new DataOutputStream(bytes).writeUTF(text);
        return bytes.toString("ISO-8859-1");
    }

    private void write(String name, byte[] bytes) throws IOException {
        File file = new File(path, name);
        file.getParentFile().mkdirs();
        try (OutputStream out = new FileOutputStream(file)) {
            out.write(bytes);
        }
    }
}
