package antkit.listener.incremental;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A source file as it was compiled, and the classes that came of it. */
final class Source {

    final String path;
    final long digest;
    final String packageName;
    /** The full names of its top-level classes. */
    final List<String> declared;
    final int[] words;
    final Map<String, ClassEntry> classes;
    /** The task does not list it, and javac found it through the sourcepath. */
    boolean isImplicit;

    /** It has no classes yet. */
    Source(File file, byte[] content, Charset encoding) {
        SourceScanner scanner = new SourceScanner(new String(content, encoding));
        path = file.getPath();
        digest = Digests.of(content);
        packageName = scanner.packageName.toString();
        words = Digests.ofNames(scanner.words);
        classes = new TreeMap<>();
        declared = new ArrayList<>();
        if (file.getName().endsWith("-info.java")) {
            scanner.declared.add(file.getName().replace(".java", ""));
        }
        for (String name : scanner.declared) {
            declared.add(packageName.isEmpty() ? name : packageName + "." + name);
        }
    }

    /** The recorded one stays as it is, in case the compile fails. */
    Source(Source recorded) {
        this(recorded, recorded.digest);
    }

    private Source(Source recorded, long digest) {
        path = recorded.path;
        this.digest = digest;
        packageName = recorded.packageName;
        declared = recorded.declared;
        words = recorded.words;
        isImplicit = recorded.isImplicit;
        classes = new TreeMap<>(recorded.classes);
    }

    Source(RecordReader in) {
        path = in.readText();
        digest = in.readLong();
        packageName = in.readText();
        declared = in.readTexts();
        words = in.readInts();
        isImplicit = in.readBoolean();
        classes = ClassEntry.readAll(in);
    }

    void writeTo(RecordWriter out) {
        out.write(path);
        out.write(digest);
        out.write(packageName);
        out.write(declared);
        out.write(words);
        out.write(isImplicit);
        ClassEntry.writeAll(classes, out);
    }

    /** For one that javac finds through the sourcepath. */
    static Source readImplicit(File file, Charset encoding) throws IOException {
        Source source = new Source(file, Files.readAllBytes(file.toPath()), encoding);
        source.isImplicit = true;
        return source;
    }

    /** A copy that no content of the file will match. */
    Source asChanged() {
        return new Source(this, 0);
    }

    boolean isModuleInfo() {
        return path.endsWith(File.separator + "module-info.java");
    }

    boolean hasWord(String word) {
        return Digests.has(words, word);
    }

    /** Code can name a top-level class only from its own package, or by naming that package. */
    boolean canSee(String otherPackage) {
        return (
            packageName.equals(otherPackage) ||
            otherPackage.equals("java.lang") ||
            hasWord(otherPackage.substring(otherPackage.lastIndexOf('.') + 1))
        );
    }
}
