package antkit.worker.loading;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Calendar;
import java.util.Collections;
import java.util.zip.CRC32;
import org.apache.tools.zip.ZipEntry;
import org.apache.tools.zip.ZipFile;

/**
 * Stands in for Ant's ZipFile where Ant reads an antlib.xml. That one seeks to every entry of the jar first, which is a
 * seventh of a short warm build. All else, and every failure, is left to it. This is defined in the build's own loader.
 */
@SuppressWarnings("exports")
public final class AntZip {

    private static final int MOST_BYTES = 1 << 20;

    private final String path;
    private final String encoding;
    private byte[] antlib;
    private ZipFile antsOwn;

    public AntZip(String path, String encoding) {
        this.path = path;
        this.encoding = encoding;
    }

    public static void closeQuietly(AntZip zip) {
        ZipFile.closeQuietly(zip == null ? null : zip.antsOwn);
    }

    public ZipEntry getEntry(String name) throws IOException {
        antlib = name.endsWith("/antlib.xml") ? read(name) : null;
        if (antlib != null) {
            // Ant's own reads each entry's time, which settles the default time zone and locale for the build.
            new java.util.zip.ZipEntry(name).setTime(Calendar.getInstance().getTimeInMillis());
            return null;
        }
        antsOwn = new ZipFile(path, encoding);
        return antsOwn.getEntry(name);
    }

    public InputStream getInputStream(ZipEntry entry) throws IOException {
        return antlib != null ? new ByteArrayInputStream(antlib) : antsOwn.getInputStream(entry);
    }

    private byte[] read(String name) {
        try (java.util.zip.ZipFile jar = new java.util.zip.ZipFile(path)) {
            java.util.zip.ZipEntry entry = jar.getEntry(name);
            // Of two entries with one name, Ant and the JDK take different ones.
            int count = 0;
            for (java.util.zip.ZipEntry other : Collections.list(jar.entries())) {
                count += other.getName().equals(name) ? 1 : 0;
            }
            if (count != 1 || entry.getSize() > MOST_BYTES) {
                return null;
            }
            byte[] bytes = new byte[(int) entry.getSize()];
            new DataInputStream(jar.getInputStream(entry)).readFully(bytes);
            // For a jar that was rewritten while it is open, the JDK may still have the old index.
            CRC32 sum = new CRC32();
            sum.update(bytes);
            return sum.getValue() == entry.getCrc() ? bytes : null;
        } catch (IOException | RuntimeException unusual) {
            return null;
        }
    }
}
