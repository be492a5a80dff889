package antkit.listener.incremental;

import antkit.listener.ant.Streams;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;

/** A jar or a folder that a compiler reads classes from. */
final class Library {

    private static final String PROCESSORS = "META-INF/services/javax.annotation.processing.Processor";

    final String path;
    private long trustedStamp;
    long digest;
    boolean hasProcessor;
    /** What its manifest adds to the classpath. */
    List<String> linked = new ArrayList<>();
    /** Reading every class of every jar would slow a clean build. So a jar has its classes here only if it is likely to change. */
    boolean isDetailed;
    Map<String, ClassEntry> classes = new TreeMap<>();

    private Library(String path) {
        this.path = path;
    }

    Library(RecordReader in) {
        path = in.readText();
        trustedStamp = in.readLong();
        digest = in.readLong();
        hasProcessor = in.readBoolean();
        linked = in.readTexts();
        isDetailed = in.readBoolean();
        classes = ClassEntry.readAll(in);
    }

    void writeTo(RecordWriter out) {
        out.write(path);
        out.write(trustedStamp);
        out.write(digest);
        out.write(hasProcessor);
        out.write(linked);
        out.write(isDetailed);
        ClassEntry.writeAll(classes, out);
    }

    /** {@code recorded} is what the last compile saw of it, or null. */
    static Library ofFolder(File folder, Library recorded, Collection<File> skipped) throws IOException {
        Library library = new Library(folder.getPath());
        library.isDetailed = true;
        library.hasProcessor = new File(folder, PROCESSORS).isFile();
        ClassEntry.findIn(
            folder,
            skipped,
            recorded == null ? Collections.emptyMap() : recorded.classes,
            library.classes
        );
        for (ClassEntry entry : library.classes.values()) {
            library.digest += entry.digest;
        }
        return library;
    }

    /** {@code seen} has the classes that this build has read already, by their digests. */
    static Library ofJar(File file, Library recorded, boolean isBuiltHere, Map<Long, ClassApi> seen)
        throws IOException {
        Stamp stamp = new Stamp(file);
        if (recorded != null && recorded.trustedStamp == stamp.value && (recorded.isDetailed || !isBuiltHere)) {
            return recorded;
        }
        Library library = new Library(file.getPath());
        library.trustedStamp = stamp.trusted;
        try (JarFile jar = new JarFile(file, false)) {
            List<ZipEntry> classFiles = library.list(jar);
            library.isDetailed =
                isBuiltHere || (recorded != null && (recorded.isDetailed || recorded.digest != library.digest));
            for (ZipEntry entry : library.isDetailed ? classFiles : Collections.<ZipEntry>emptyList()) {
                long digest = Digests.ofEntry(entry.getCrc(), entry.getSize());
                ClassEntry known = recorded == null ? null : recorded.classes.get(entry.getName());
                ClassApi api = known != null && known.digest == digest ? known.api : seen.get(digest);
                if (api == null) {
                    api = ClassEntry.parse(entry.getName(), Streams.readAll(jar.getInputStream(entry)), false);
                }
                library.classes.put(entry.getName(), new ClassEntry(entry.getName(), digest, api, null));
            }
            library.readManifest(jar, file);
        } catch (IOException | IllegalArgumentException noJar) {
            library.digest = Digests.ofEntry(file);
            library.isDetailed = false;
            library.classes.clear();
        }
        return library;
    }

    /** Returns its class files. Only they count for the digest, as many a jar has the time of its build in a resource. */
    private List<ZipEntry> list(JarFile jar) {
        List<ZipEntry> classFiles = new ArrayList<>();
        for (ZipEntry entry : Collections.list(jar.entries())) {
            hasProcessor |= entry.getName().equals(PROCESSORS);
            if (entry.getName().endsWith(".class")) {
                classFiles.add(entry);
                digest += Digests.ofEntry(entry.getCrc(), entry.getSize());
            }
        }
        return classFiles;
    }

    private void readManifest(JarFile jar, File file) throws IOException {
        Manifest manifest = jar.getManifest();
        String classPath = manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
        for (String name : classPath == null ? new String[0] : classPath.trim().split("\\s+")) {
            String decoded = URLDecoder.decode(name.replaceFirst("^file:", "").replace("+", "%2B"), "UTF-8");
            linked.add(file.toPath().resolveSibling(decoded).normalize().toString());
        }
    }
}
