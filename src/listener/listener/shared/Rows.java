package antkit.listener.shared;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The form of the listener's files: UTF-8, a row on each line, and tabs between its fields. */
public final class Rows {

    private Rows() {}

    public static byte[] format(String... fields) {
        StringBuilder row = new StringBuilder();
        for (int index = 0; index < fields.length; index++) {
            row.append(fields[index].replace('\t', ' ').replace('\n', ' ').replace('\r', ' '));
            row.append(index == fields.length - 1 ? '\n' : '\t');
        }
        return row.toString().getBytes(StandardCharsets.UTF_8);
    }

    public static byte[] format(Collection<String[]> rows) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String[] row : rows) {
            bytes.write(format(row));
        }
        return bytes.toByteArray();
    }

    public static List<String[]> read(File file) throws IOException {
        List<String[]> rows = new ArrayList<>();
        try (
            BufferedReader lines = new BufferedReader(
                new InputStreamReader(new FileInputStream(file), StandardCharsets.UTF_8)
            )
        ) {
            for (String line; (line = lines.readLine()) != null; ) {
                rows.add(line.split("\t", -1));
            }
        }
        return rows;
    }
}
