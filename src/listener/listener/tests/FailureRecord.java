package antkit.listener.tests;

import antkit.listener.ant.RecordFiles;
import antkit.listener.shared.Printable;
import antkit.listener.shared.Rows;
import antkit.listener.shared.Selection;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The tests that failed in a project's last build, for --failed. In format 1, a row is the class that the build
 * named, the test's class, and its method. failure-record.ts reads the first two lines.
 */
final class FailureRecord {

    private static final String HEADER = "format = 1";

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
        RecordFiles.replace(record, Rows.format(rows));
        results.isRecorded = true;
        RecordFiles.replace(report, Rows.format(lines));
        results.report = report;
    }
}
