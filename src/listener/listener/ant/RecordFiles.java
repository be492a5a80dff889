package antkit.listener.ant;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;

/** Writes and tidies the listener's files in the cache folder. */
public final class RecordFiles {

    private static final long LIFE_MILLIS = TimeUnit.DAYS.toMillis(90);

    private RecordFiles() {}

    /** All at once, as another build may be reading the file. */
    public static void replace(File file, byte[] content) throws IOException {
        if (!file.exists()) {
            Files.createDirectories(file.getParentFile().toPath());
            deleteOldFilesIn(file.getParentFile());
        }
        File partial = new File(file + "." + System.nanoTime());
        try {
            try (OutputStream out = new FileOutputStream(partial)) {
                out.write(content);
            }
            Files.move(partial.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            partial.delete();
        }
    }

    public static void delete(File file) {
        File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (File one : inside == null ? new File[0] : inside) {
            delete(one);
        }
        file.delete();
    }

    private static void deleteOldFilesIn(File folder) {
        File[] files = folder.listFiles();
        for (File file : files == null ? new File[0] : files) {
            long modified = file.lastModified();
            if (modified > 0 && System.currentTimeMillis() - modified > LIFE_MILLIS) {
                delete(file);
            }
        }
    }
}
