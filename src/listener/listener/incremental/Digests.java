package antkit.listener.incremental;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/** Checksums that guard against accidents. A MessageDigest would cost every build the start of Java's providers. */
final class Digests {

    private Digests() {}

    /** For a class or a jar. It is what a zip file lists for each entry, so no entry has to be unpacked. */
    static long ofEntry(long crc, long size) {
        return (crc << 32) | (size & 0xffffffffL);
    }

    static long ofEntry(byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        return ofEntry(crc.getValue(), content.length);
    }

    static long ofEntry(File file) throws IOException {
        CRC32 crc = new CRC32();
        long size = 0;
        byte[] buffer = new byte[(int) Math.min(file.length() + 1, 1 << 16)];
        try (InputStream in = new FileInputStream(file)) {
            for (int count; (count = in.read(buffer)) >= 0; size += count) {
                crc.update(buffer, 0, count);
            }
        }
        return ofEntry(crc.getValue(), size);
    }

    static long of(byte[] content) {
        Adler32 adler = new Adler32();
        adler.update(content);
        return ofEntry(content) ^ adler.getValue();
    }

    static long of(CharSequence text) {
        return of(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    static long combine(long first, long second) {
        return Long.rotateLeft(first * 0x9e3779b97f4a7c15L, 29) + second;
    }

    /** Names are kept as their hash codes, in order. Two that share one only cause a needless compile. */
    static int[] ofNames(Collection<String> names) {
        int[] hashes = new int[names.size()];
        int count = 0;
        for (String name : names) {
            hashes[count++] = name.hashCode();
        }
        Arrays.sort(hashes);
        return hashes;
    }

    static boolean has(int[] hashes, String name) {
        return Arrays.binarySearch(hashes, name.hashCode()) >= 0;
    }
}
