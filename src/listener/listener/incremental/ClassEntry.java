package antkit.listener.incremental;

import antkit.listener.classfile.ClassFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A class file in a folder or in a jar. */
final class ClassEntry {

    /** In full for a file, and from the top for an entry of a jar. */
    final String path;
    final long digest;
    final ClassApi api;
    /** Null unless this build has seen the file itself. */
    final Stamp stamp;
    private final long trustedStamp;

    ClassEntry(String path, long digest, ClassApi api, Stamp stamp) {
        this.path = path;
        this.digest = digest;
        this.api = api;
        this.stamp = stamp;
        trustedStamp = stamp == null ? Stamp.UNSETTLED : stamp.trusted;
    }

    ClassEntry(RecordReader in) {
        path = in.readText();
        digest = in.readLong();
        trustedStamp = in.readLong();
        api = new ClassApi(in);
        stamp = null;
    }

    /** {@code known} is what an earlier look found at that path, or null. */
    static ClassEntry read(File file, ClassEntry known) throws IOException {
        Stamp stamp = new Stamp(file);
        if (known != null && known.trustedStamp == stamp.value) {
            return new ClassEntry(known.path, known.digest, known.api, stamp);
        }
        byte[] content = Files.readAllBytes(file.toPath());
        long digest = Digests.ofEntry(content);
        ClassApi api = known != null && known.digest == digest ? known.api : parse(file.getName(), content, true);
        return new ClassEntry(file.getPath(), digest, api, stamp);
    }

    /** A compiler that was killed may have left half a file. */
    static ClassApi parse(String fileName, byte[] content, boolean keepsUses) {
        try {
            return new ClassApi(new ClassFile(content), keepsUses);
        } catch (IOException | RuntimeException noClass) {
            return new ClassApi(fileName.replace(".class", "").replace('/', '.'), Digests.of(content));
        }
    }

    /** Adds the class files in and below a folder to {@code found}, by their paths. It leaves out {@code skipped}. */
    static void findIn(
        File folder,
        Collection<File> skipped,
        Map<String, ClassEntry> known,
        Map<String, ClassEntry> found
    ) throws IOException {
        for (File file : listIn(folder, skipped)) {
            found.put(file.getPath(), read(file, known.get(file.getPath())));
        }
    }

    static List<File> listIn(File top, Collection<File> skipped) throws IOException {
        List<File> classFiles = new ArrayList<>();
        Deque<File> folders = new ArrayDeque<>(Collections.singleton(top));
        for (File folder; (folder = folders.poll()) != null; ) {
            String[] names = folder.list();
            for (String name : names == null ? new String[0] : names) {
                File file = new File(folder, name);
                if (name.endsWith(".class")) {
                    classFiles.add(file);
                } else if (mayBePackage(name) && !skipped.contains(file) && file.isDirectory() && !isLinkUpward(file)) {
                    folders.add(file);
                }
            }
        }
        return classFiles;
    }

    /** A module's folder may have dots in its name. */
    private static boolean mayBePackage(String name) {
        return !name.startsWith(".") && !name.endsWith(".java") && name.indexOf('-') < 0;
    }

    private static boolean isLinkUpward(File folder) throws IOException {
        return (
            Files.isSymbolicLink(folder.toPath()) &&
            folder.getParentFile().toPath().toRealPath().startsWith(folder.toPath().toRealPath())
        );
    }

    static Map<String, ClassEntry> readAll(RecordReader in) {
        Map<String, ClassEntry> entries = new TreeMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            ClassEntry entry = new ClassEntry(in);
            entries.put(entry.path, entry);
        }
        return entries;
    }

    static void writeAll(Map<String, ClassEntry> entries, RecordWriter out) {
        out.write(entries.size());
        for (ClassEntry entry : entries.values()) {
            out.write(entry.path);
            out.write(entry.digest);
            out.write(entry.trustedStamp);
            entry.api.writeTo(out);
        }
    }
}
