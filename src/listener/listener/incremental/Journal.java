package antkit.listener.incremental;

import antkit.listener.ant.RecordFiles;
import antkit.listener.shared.Rows;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Names the classes that a compile is about to write, until its record is saved. If the compile fails or is killed, the
 * next one can then tell which of the unrecorded class files are its own. A row is a time and a top-level class.
 */
final class Journal {

    private static final String HEADER = "format = 1";

    private final File file;
    private final Map<String, Long> startTimes = new HashMap<>();

    Journal(File file) {
        this.file = file;
        try {
            List<String[]> rows = file.exists() ? Rows.read(file) : Collections.emptyList();
            for (String[] row : rows) {
                if (rows.get(0)[0].equals(HEADER) && row.length == 2) {
                    startTimes.put(row[1], Long.valueOf(row[0]));
                }
            }
        } catch (IOException | NumberFormatException damaged) {
            // Such classes are then reported as strays.
            startTimes.clear();
        }
    }

    boolean isEmpty() {
        return startTimes.isEmpty();
    }

    boolean hasMade(ClassEntry entry) {
        for (String name : SourceIndex.possibleTopLevels(entry.api.name)) {
            if (startTimes.containsKey(name) && entry.stamp.isSince(startTimes.get(name))) {
                return true;
            }
        }
        return false;
    }

    void add(Collection<String> topLevelClasses, long startMillis) throws IOException {
        for (String name : topLevelClasses) {
            startTimes.putIfAbsent(name, startMillis);
        }
        List<String[]> rows = new ArrayList<>();
        rows.add(new String[] { HEADER });
        for (Map.Entry<String, Long> entry : startTimes.entrySet()) {
            rows.add(new String[] { entry.getValue().toString(), entry.getKey() });
        }
        RecordFiles.replace(file, Rows.format(rows));
    }

    void delete() {
        file.delete();
    }
}
