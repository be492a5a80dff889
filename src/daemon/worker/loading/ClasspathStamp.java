package antkit.worker.loading;

import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The jars and folders that a loader really searches, those that manifests add included, and the state of each jar. */
final class ClasspathStamp {

    private static final String FACTS = Jdk.IS_WINDOWS
        ? "size,lastModifiedTime,creationTime"
        : "unix:size,lastModifiedTime,ctime,fileKey";

    final List<File> folders = new ArrayList<>();
    private final List<URL> entries = new ArrayList<>();
    private final List<Object> facts = new ArrayList<>();

    ClasspathStamp(URLClassLoader loader) throws IOException, URISyntaxException, ReflectiveOperationException {
        // A search in vain opens every entry.
        loader.findResource("antkit/worker/nothing");
        for (Object entry : (List<?>) JdkMember.SEARCH_PATH_ENTRIES.in(JdkMember.SEARCH_PATH.in(loader))) {
            boolean isJar = entry.getClass().getName().endsWith("$JarLoader");
            URL url = (URL) (isJar ? JdkMember.JAR_ENTRY_URL : JdkMember.FOLDER_ENTRY_URL).in(entry);
            File file = new File(url.toURI());
            facts.add(isJar ? Arrays.asList(file, Files.readAttributes(file.toPath(), FACTS)) : file);
            entries.add(url);
            if (!isJar) {
                folders.add(file);
            }
        }
    }

    boolean isSameAs(ClasspathStamp other) {
        return other != null && facts.equals(other.facts);
    }

    /**
     * In search order. A build could hide a jar's classes by compiling into a folder before it. On Windows
     * nobody can delete a jar while it is read, so there only Ant's own are.
     */
    List<URL> jarsToPreloadFrom() {
        List<URL> jars = new ArrayList<>();
        boolean isShadowed = false;
        for (URL entry : entries) {
            String path = entry.getPath();
            if (path.endsWith("/")) {
                // -lib adds a folder of jars as a folder of classes too.
                isShadowed |= !hasJarIn(path, ".jar");
            } else if (
                path.endsWith("/ant.jar") || (!isShadowed && (!Jdk.IS_WINDOWS || hasJarIn(folderOf(path), "/ant.jar")))
            ) {
                jars.add(entry);
            }
        }
        return jars;
    }

    /** Whether every class that the loader can find is in a jar that may be read at any time. */
    boolean hasOnlyJars() {
        for (File folder : folders) {
            File[] others = folder.listFiles(file -> file.isDirectory() || file.getName().endsWith(".class"));
            if (others == null || others.length > 0) {
                return false;
            }
        }
        return jarsToPreloadFrom().size() + folders.size() == entries.size();
    }

    private boolean hasJarIn(String folder, String ending) {
        return entries
            .stream()
            .map(URL::getPath)
            .anyMatch(path -> path.endsWith(ending) && folderOf(path).equals(folder));
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
