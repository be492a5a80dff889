package antkit.listener.tests;

import antkit.listener.shared.Protocol;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds what the probes of one task have written to the build's results. */
final class EventReader {

    /** Ant's name for a forked JVM that died with several classes in it. */
    private static final String BATCH = "Batch-With-Multiple-Tests";

    private final TestResults results;
    /** What has started and not ended, by its key. */
    private final Map<String, String[]> unfinished = new LinkedHashMap<>();
    /** Why each JVM died, by the class that the build had named. */
    private final Map<String, String> deaths = new LinkedHashMap<>();

    EventReader(TestResults results) {
        this.results = results;
    }

    /** {@code loggedFailure} is how the task's own log says that the tests failed, or null. */
    void read(List<String[]> rows, String loggedFailure) {
        int failuresBefore = results.failures.size();
        for (String[] row : rows) {
            read(row);
        }
        addDeaths(loggedFailure);
        if (loggedFailure != null && results.failures.size() == failuresBefore) {
            results.failures.add(new Failure("", "", "", "", loggedFailure));
        }
    }

    /** A JVM that was killed may have left half a row. */
    private void read(String[] row) {
        String event = row[0];
        if (event.equals(Protocol.STARTED) && row.length == 5) {
            unfinished.put(row[1], row);
            results.addStart(row[3], row[4]);
        } else if (event.equals(Protocol.FAILED) && row.length == 7) {
            unfinished.remove(row[1]);
            results.failures.add(new Failure(row[2], row[3], row[4], row[5], row[6]));
        } else if (event.equals(Protocol.DIED) && row.length == 3) {
            deaths.put(row[1], row[2]);
        } else if (row.length == 2) {
            unfinished.remove(row[1]);
            results.passed += event.equals(Protocol.PASSED) ? 1 : event.equals(Protocol.WAS_SKIPPED) ? -1 : 0;
            results.skipped += event.equals(Protocol.SKIPPED) || event.equals(Protocol.WAS_SKIPPED) ? 1 : 0;
        }
    }

    /** A JVM that died is blamed on what it had started last. */
    private void addDeaths(String loggedFailure) {
        Map<String, String[]> lastOfEachProbe = new LinkedHashMap<>();
        for (String[] row : unfinished.values()) {
            lastOfEachProbe.put(row[1].substring(0, row[1].indexOf(':') + 1), row);
        }
        for (String[] row : lastOfEachProbe.values()) {
            String entry = deaths.containsKey(row[2])
                ? row[2]
                : deaths
                      .keySet()
                      .stream()
                      .filter(name -> name.endsWith(BATCH))
                      .findFirst()
                      .orElse("");
            String message = deaths.remove(entry);
            if (message == null) {
                message = Protocol.TIMEOUT_MESSAGE.equals(loggedFailure) ? loggedFailure : Protocol.CRASH_MESSAGE;
            }
            results.failures.add(new Failure(row[2], row[3], row[4], "", message));
        }
        for (Map.Entry<String, String> death : deaths.entrySet()) {
            String className = death.getKey().endsWith(BATCH) ? "" : death.getKey();
            results.failures.add(new Failure(className, className, "", "", death.getValue()));
        }
    }
}
