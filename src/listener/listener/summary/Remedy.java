package antkit.listener.summary;

import antkit.listener.ant.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Asks the engine for a failure's remedy, so that the summary and init cannot disagree. */
final class Remedy {

    /** The build puts two lists into the jar: init's patterns that have a remedy, and variables that upset Node. */
    private static final String PATTERNS = "failure-patterns.txt";
    private static final String NODE_VARIABLES = "node-variables.txt";
    private static final long PATIENCE_SECONDS = 10;

    private Remedy() {}

    /** For the first text that matches a pattern. The engine is started only then, as that takes a while. */
    static List<String> find(List<String> command, List<String> texts) {
        try {
            Pattern known = Pattern.compile(String.join("|", lines(PATTERNS)));
            for (String text : texts) {
                if (known.matcher(text).find()) {
                    return ask(command, text);
                }
            }
        } catch (IOException engineIsOutOfReach) {
            // As from a Windows Java under WSL. The summary is complete without a remedy.
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return Collections.emptyList();
    }

    private static List<String> ask(List<String> command, String text) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(command);
        words.add(System.getProperty("java.specification.version").replace("1.8", "8"));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().keySet().removeAll(lines(NODE_VARIABLES));
        Process engine = builder.start();
        try {
            try (OutputStream input = engine.getOutputStream()) {
                input.write(text.getBytes(StandardCharsets.UTF_8));
            }
            // The answer is short enough to wait in the pipe.
            boolean hasAnswered = engine.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && engine.exitValue() == 0;
            return hasAnswered ? linesOf(engine.getInputStream()) : Collections.<String>emptyList();
        } finally {
            engine.destroy();
        }
    }

    private static List<String> lines(String resource) throws IOException {
        return linesOf(Remedy.class.getResourceAsStream(resource));
    }

    private static List<String> linesOf(InputStream in) throws IOException {
        String text = new String(Streams.readAll(in), StandardCharsets.UTF_8).trim();
        return text.isEmpty() ? Collections.<String>emptyList() : Arrays.asList(text.split("\r?\n"));
    }
}
