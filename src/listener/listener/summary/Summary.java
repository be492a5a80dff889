package antkit.listener.summary;

import antkit.listener.ant.Places;
import antkit.listener.shared.Printable;
import antkit.listener.tests.Failure;
import antkit.listener.tests.TestResults;
import java.util.ArrayList;
import java.util.List;

/** Writes the lines that end a build. */
public final class Summary {

    private static final int MOST_FAILURES = 20;
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_MESSAGE = 200;
    private static final int LONGEST_REPEATED = 100;
    private static final int LONGEST_LINE = 1000;
    private static final int DEEPEST_CAUSE = 20;

    /** Null for a build that has succeeded. */
    private final Throwable buildsFailure;
    private final List<String> lines = new ArrayList<>();
    /** All that has gone wrong, in full, for finding a remedy. */
    private final List<String> errors = new ArrayList<>();

    public Summary(Throwable buildsFailure) {
        this.buildsFailure = buildsFailure;
    }

    /** {@code rerunCommand} is null if it is not known. */
    public void addTests(TestResults results, String rerunCommand) {
        int failed = results.failures.size();
        int total = results.passed + failed;
        String skipped = results.skipped == 0 ? "" : " (" + results.skipped + " skipped)";
        if (failed == 0) {
            if (!results.isEmpty()) {
                lines.add((total == 0 ? "No test ran" : count(total, "test") + " passed") + skipped + ".");
            }
            return;
        }
        lines.add(failed + " of " + count(total, "test") + " failed" + skipped + wentOn());
        boolean canRerun = false;
        String previous = "";
        for (Failure failure : results.failures.subList(0, Math.min(failed, MOST_FAILURES))) {
            // A broken set-up gives every test of a class one message.
            boolean isRepeat = failure.message.equals(previous) && previous.length() > LONGEST_REPEATED;
            String message = isRepeat ? "the same error" : Printable.line(failure.message, LONGEST_MESSAGE);
            lines.add("  " + Printable.line(failure.heading(false), LONGEST_NAME) + ": " + message);
            previous = failure.message;
            errors.add(failure.message);
            canRerun |= results.isRecorded && failure.canBeRerun();
        }
        if (failed > MOST_FAILURES) {
            String place = results.report == null ? "" : " All " + failed + " are listed in " + results.report;
            add("  and " + (failed - MOST_FAILURES) + " more." + place);
        }
        if (results.hasHalted && buildsFailure != null) {
            lines.add("The build stopped at that point, so any later tests did not run.");
        }
        if (canRerun) {
            String lead = failed == 1 ? "To run only that test" : "To run only those tests";
            add(lead + (rerunCommand == null ? ", add --failed to the same command." : ": " + rerunCommand));
        }
    }

    public void addCompileErrors(CompileErrors found) {
        if (found.count == 0) {
            return;
        }
        lines.add("The compiler reported " + count(found.count, "error") + wentOn());
        for (String error : found.first) {
            lines.add("  " + Printable.line(Places.shorten(error), LONGEST_NAME + LONGEST_MESSAGE));
        }
        if (found.count > found.first.size()) {
            lines.add("  and " + (found.count - found.first.size()) + " more, in the log above.");
        }
        errors.addAll(0, found.first);
    }

    public void addRemedy(List<String> engineCommand) {
        Throwable cause = buildsFailure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            errors.add(Printable.line(cause.toString(), LONGEST_LINE));
        }
        if (!errors.isEmpty() && !engineCommand.isEmpty()) {
            for (String line : Remedy.find(engineCommand, errors)) {
                add(line);
            }
        }
    }

    public void addSlowest(TaskTimes times) {
        List<String> slowest = times.slowest();
        if (!slowest.isEmpty()) {
            add("Slowest: " + String.join(", ", slowest));
        }
    }

    public List<String> lines() {
        return lines;
    }

    private void add(String line) {
        lines.add((line.startsWith("  ") ? "  " : "") + Printable.line(line, LONGEST_LINE));
    }

    private String wentOn() {
        return buildsFailure == null ? ", though the build went on:" : ":";
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
