package antkit.listener.tests;

import antkit.listener.ant.Streams;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.tools.ant.types.CommandlineJava;

/** Says whether a JVM that a task forks could load a probe. */
final class ForkedJava {

    private static final Pattern BEFORE_8 = Pattern.compile("version \"1\\.[0-7]\\.");

    private final Map<String, Boolean> isTooOld = new HashMap<>();

    /** Null if it could. */
    synchronized String obstacle(CommandlineJava command) {
        String java = command.getVmCommand().getExecutable();
        // On Java 8, java.home is the folder jre in the JDK.
        String home = System.getProperty("java.home").replaceFirst("[\\\\/]jre$", "") + File.separator;
        if (java == null || java.startsWith(home)) {
            return null;
        }
        return isTooOld.computeIfAbsent(java, ForkedJava::isBefore8) ? "it runs them on a Java older than 8" : null;
    }

    private static boolean isBefore8(String java) {
        try {
            Process process = new ProcessBuilder(java, "-version").redirectErrorStream(true).start();
            process.getOutputStream().close();
            return BEFORE_8.matcher(
                new String(Streams.readAll(process.getInputStream()), StandardCharsets.ISO_8859_1)
            ).find();
        } catch (IOException leftForTheTaskToReport) {
            return false;
        }
    }
}
