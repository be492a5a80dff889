package antkit.listener;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;

/** What the engine asks of the listener. The step add-listener.ts writes each as --antkit-NAME=VALUE. */
final class Options {

    static final String PREFIX = "--antkit-";

    boolean wantsSummary;
    boolean wantsFailedTests;
    final List<String> testPatterns = new ArrayList<>();
    /** The path of this project's records, without an extension. Null if the account has no cache folder. */
    File records;
    /** The folder for the records of compiles. Null without --incremental. */
    File compileRecords;
    /** The user's command, with --failed. Null if it is too long to repeat. */
    String rerunCommand;
    /** The words that start the engine's command that finds a failure's remedy. */
    final List<String> remedyCommand = new ArrayList<>();

    boolean followsTests() {
        return wantsSummary || wantsFailedTests || !testPatterns.isEmpty();
    }

    void read(String argument) {
        String[] parts = argument.substring(PREFIX.length()).split("=", 2);
        String value = parts.length == 2 ? decode(parts[1]) : "";
        switch (parts[0]) {
            case "summary":
                wantsSummary = true;
                break;
            case "failed":
                wantsFailedTests = true;
                break;
            case "tests":
                testPatterns.add(value);
                break;
            case "records":
                records = new File(value);
                break;
            case "incremental":
                compileRecords = new File(value);
                break;
            case "rerun":
                rerunCommand = value;
                break;
            case "remedy":
                remedyCommand.add(value);
                break;
            default:
                break;
        }
    }

    /** Values are escaped as in a URL, so that any text passes through any command line. */
    private static String decode(String value) {
        try {
            return URLDecoder.decode(value, "UTF-8");
        } catch (IOException | IllegalArgumentException notEscaped) {
            return value;
        }
    }
}
