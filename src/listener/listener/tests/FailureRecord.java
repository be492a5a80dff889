package antkit.listener.tests;

import antkit.listener.shared.Printable;
import antkit.listener.shared.Rows;
import antkit.listener.shared.Selection;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The tests that failed in a project's last build, for --failed. In format 1, a row is the class that the build
 * named, the test's class, and its method. failure-record.ts reads the first two lines.
 */
final class FailureRecord {

    private static final String HEADER = "format = 1";
    private static final long RECORDS_LIFE_MILLIS = TimeUnit.DAYS.toMillis(90);
    private static final long KILLED_RUNS_LIFE_MILLIS = TimeUnit.DAYS.toMillis(7);

    private final File record;
    private final File report;

    FailureRecord(File base) {
        record = new File(base + ".failed");
        report = new File(base + ".txt");
    }

    List<String[]> read() throws IOException {
        List<String[]> rows = Rows.read(record);
        rows.removeIf(row -> row.length != 3);
        if (rows.isEmpty()) {
            throw new IOException(record + " names no test");
        }
        return rows;
    }

    /** {@code notRun} are earlier failures that this build did not get to. */
    void write(TestResults results, List<String[]> notRun) throws IOException {
        List<String[]> rows = new ArrayList<>();
        List<String[]> lines = new ArrayList<>();
        rows.add(new String[] { HEADER });
        for (Failure failure : results.failures) {
            lines.add(new String[] {
                Printable.line(failure.heading(true) + ": " + failure.message, Integer.MAX_VALUE),
            });
            if (failure.canBeRerun()) {
                rows.add(new String[] { failure.entry, failure.className, Selection.methodOf(failure.test) });
            }
        }
        rows.addAll(notRun);
        Files.createDirectories(record.getParentFile().toPath());
        replace(record, rows);
        results.isRecorded = true;
        replace(report, lines);
        results.report = report;
        deleteOldFiles();
    }

    /** Another build of the project may be reading it. */
    private static void replace(File file, List<String[]> rows) throws IOException {
        File partial = new File(file + "." + System.nanoTime());
        try {
            Rows.write(partial, rows);
            Files.move(partial.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            partial.delete();
        }
    }

    private void deleteOldFiles() {
        File[] files = record.getParentFile().listFiles();
        for (File file : files == null ? new File[0] : files) {
            long life = file.getName().startsWith(ProbeFolder.NAME_PREFIX)
                ? KILLED_RUNS_LIFE_MILLIS
                : RECORDS_LIFE_MILLIS;
            long modified = file.lastModified();
            if (modified > 0 && System.currentTimeMillis() - modified > life) {
                ProbeFolder.delete(file);
            }
        }
    }
}
