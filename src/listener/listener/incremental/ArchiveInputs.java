package antkit.listener.incremental;

import antkit.listener.ant.Reflection;
import antkit.listener.ant.Streams;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.taskdefs.Zip;
import org.apache.tools.ant.types.ArchiveFileSet;
import org.apache.tools.ant.types.FileSet;
import org.apache.tools.ant.types.Resource;
import org.apache.tools.ant.types.ResourceCollection;
import org.apache.tools.ant.types.resources.FileProvider;
import org.apache.tools.ant.types.resources.ZipResource;

/** The classes and the archives that a {@code <jar>}, {@code <war>} or {@code <zip>} is about to pack. */
final class ArchiveInputs {

    /** The digests that each name has. Duplicates have several, of which the task may keep one. */
    final Map<String, Set<Long>> byName = new HashMap<>();
    /** The names that the task changes as it packs them. */
    final Set<String> prefixed = new HashSet<>();
    /** The file or archive that each digest comes from. */
    final Map<Long, File> origins = new HashMap<>();
    final Set<Long> digests = origins.keySet();
    private final Map<File, Map<String, Long>> listings = new HashMap<>();

    ArchiveInputs(Zip task) throws IOException, ReflectiveOperationException {
        List<ResourceCollection> collections = new ArrayList<>(
            Reflection.<List<ResourceCollection>>get(task, "resources")
        );
        File baseDir = Reflection.get(task, "baseDir");
        if (baseDir != null) {
            FileSet implicit = (FileSet) Reflection.<FileSet>call(task, "getImplicitFileSet").clone();
            implicit.setDir(baseDir);
            collections.add(implicit);
        }
        for (ResourceCollection collection : collections) {
            for (Iterator<?> resources = collection.iterator(); resources.hasNext(); ) {
                Resource resource = (Resource) resources.next();
                add(resource);
                if (isMoved(collection, task.getProject())) {
                    prefixed.add(resource.getName().replace(File.separatorChar, '/'));
                }
            }
        }
        for (FileSet group : Reflection.<List<FileSet>>get(task, "groupfilesets")) {
            for (Iterator<?> jars = group.iterator(); jars.hasNext(); ) {
                File jar = ((FileProvider) jars.next()).getFile();
                listingOf(jar).forEach((name, digest) -> add(name, digest, jar));
            }
        }
    }

    private static boolean isMoved(ResourceCollection collection, Project project) {
        if (!(collection instanceof ArchiveFileSet)) {
            return false;
        }
        ArchiveFileSet set = (ArchiveFileSet) collection;
        return !set.getPrefix(project).isEmpty() || !set.getFullpath(project).isEmpty();
    }

    static boolean holdsCode(String name) {
        return name.endsWith(".class") || name.endsWith(".jar") || name.endsWith(".war");
    }

    /** The digest of each class and archive in it, by name. */
    static Map<String, Long> list(File archive) throws IOException {
        Map<String, Long> listing = new HashMap<>();
        // Any bytes can be read in this encoding. An entry that is marked as UTF-8 is read as that.
        try (ZipFile zip = new ZipFile(archive, StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (holdsCode(entry.getName())) {
                    listing.putIfAbsent(entry.getName(), Digests.ofEntry(entry.getCrc(), entry.getSize()));
                }
            }
        }
        return listing;
    }

    boolean readsFrom(File archive) {
        return listings.containsKey(archive);
    }

    private void add(Resource resource) throws IOException {
        String name = resource.getName().replace(File.separatorChar, '/');
        if (resource instanceof ZipResource) {
            File archive = ((ZipResource) resource).getZipfile();
            Long digest = listingOf(archive).get(name);
            if (digest != null) {
                add(name, digest, archive);
            }
        } else if (holdsCode(name) && resource.isExists() && !resource.isDirectory()) {
            File file = resource instanceof FileProvider ? ((FileProvider) resource).getFile() : new File(name);
            add(
                name,
                resource instanceof FileProvider
                    ? Digests.ofEntry(file)
                    : Digests.ofEntry(Streams.readAll(resource.getInputStream())),
                file
            );
        }
    }

    private void add(String name, long digest, File origin) {
        byName.computeIfAbsent(name, key -> new HashSet<>()).add(digest);
        origins.put(digest, origin);
    }

    private Map<String, Long> listingOf(File archive) throws IOException {
        if (!listings.containsKey(archive)) {
            listings.put(archive, list(archive));
        }
        return listings.get(archive);
    }
}
