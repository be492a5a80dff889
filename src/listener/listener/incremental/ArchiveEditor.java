package antkit.listener.incremental;

import antkit.listener.ant.Reflection;
import antkit.listener.ant.Streams;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Set;
import org.apache.tools.zip.ZipEntry;
import org.apache.tools.zip.ZipFile;
import org.apache.tools.zip.ZipOutputStream;

/** Takes entries out of an archive. It uses Ant's own zip classes, which keep each entry's mode and extra fields. */
final class ArchiveEditor {

    private ArchiveEditor() {}

    static void remove(File archive, Set<String> names, String encoding)
        throws IOException, ReflectiveOperationException {
        File partial = new File(archive + ".partial");
        ZipFile in = new ZipFile(archive, encoding);
        try {
            try (ZipOutputStream out = new ZipOutputStream(partial)) {
                out.setEncoding(encoding);
                // The listener is compiled against an Ant that lacks this method. A manifest has to stay first.
                for (ZipEntry entry : Collections.list(
                    Reflection.<Enumeration<ZipEntry>>call(in, "getEntriesInPhysicalOrder")
                )) {
                    if (!names.contains(entry.getName())) {
                        byte[] content = Streams.readAll(in.getInputStream(entry));
                        out.putNextEntry(new ZipEntry(entry));
                        out.write(content);
                        out.closeEntry();
                    }
                }
            }
            in.close();
            Files.move(partial.toPath(), archive.toPath(), StandardCopyOption.REPLACE_EXISTING);
        } finally {
            in.close();
            partial.delete();
        }
    }
}
