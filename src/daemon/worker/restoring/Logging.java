package antkit.worker.restoring;

import antkit.worker.jdk.JdkMember;
import java.io.IOException;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;

/** Gives each build java.util.logging as a new JVM has it. Only for a JVM in which logging is in use. */
public final class Logging {

    private Logging() {}

    /** Flushes and closes the handlers, as the JVM's exit does, and drops the build's loggers and levels. */
    public static void close() throws ReflectiveOperationException {
        LogManager manager = LogManager.getLogManager();
        manager.reset();
        ((Map<?, ?>) JdkMember.LOG_LISTENERS.in(manager)).clear();
        Map<?, ?> ofJdk = loggersIn(manager, JdkMember.JDK_LOG_CONTEXT);
        for (Map.Entry<?, ?> entry : new ArrayList<>(loggersIn(manager, JdkMember.USER_LOG_CONTEXT).entrySet())) {
            Reference<?> reference = (Reference<?>) entry.getValue();
            Logger logger = (Logger) reference.get();
            if (logger != null) {
                logger.setFilter(null);
                logger.setUseParentHandlers(true);
            }
            if (entry.getKey().equals("") || entry.getKey().equals(Logger.GLOBAL_LOGGER_NAME)) {
                JdkMember.LOGGER_BUNDLE.setIn(logger, JdkMember.NO_LOGGER_BUNDLE.value());
            } else if (!ofJdk.containsKey(entry.getKey())) {
                JdkMember.DROP_LOGGER.method().invoke(reference);
            }
        }
        adoptOrphans(manager);
        JdkMember.LOG_SEQUENCE.reset(0);
        forgetCustomLevels();
    }

    /** The file may have changed since the last build. */
    public static void readConfiguration() {
        try {
            LogManager.getLogManager().readConfiguration();
        } catch (IOException unreadable) {
            // A new JVM goes on without it too.
        }
    }

    /** One of the JDK's loggers may have had one of the build's as its parent. */
    private static void adoptOrphans(LogManager manager) throws ReflectiveOperationException {
        Map<?, ?> kept = loggersIn(manager, JdkMember.USER_LOG_CONTEXT);
        for (Object reference : kept.values()) {
            Logger logger = (Logger) ((Reference<?>) reference).get();
            Logger parent = logger == null ? null : logger.getParent();
            if (parent != null && (parent.getName() == null || !kept.containsKey(parent.getName()))) {
                logger.setParent(manager.getLogger(""));
            }
        }
    }

    private static void forgetCustomLevels() throws ReflectiveOperationException {
        List<Level> standard = Arrays.asList(
            Level.OFF,
            Level.SEVERE,
            Level.WARNING,
            Level.INFO,
            Level.CONFIG,
            Level.FINE,
            Level.FINER,
            Level.FINEST,
            Level.ALL
        );
        for (JdkMember index : Arrays.asList(JdkMember.LEVELS_BY_NAME, JdkMember.LEVELS_BY_NUMBER)) {
            Map<?, ?> levels = (Map<?, ?>) index.in(null);
            for (Object alike : levels.values()) {
                for (Iterator<?> entries = ((List<?>) alike).iterator(); entries.hasNext(); ) {
                    Object known = entries.next();
                    Object level =
                        known instanceof Reference ? ((Reference<?>) known).get() : JdkMember.KNOWN_LEVEL.in(known);
                    if (standard.stream().noneMatch(usual -> usual == level)) {
                        entries.remove();
                    }
                }
            }
            levels.values().removeIf(alike -> ((List<?>) alike).isEmpty());
        }
    }

    private static Map<?, ?> loggersIn(LogManager manager, JdkMember context) throws ReflectiveOperationException {
        return (Map<?, ?>) JdkMember.LOGGERS.in(context.in(manager));
    }
}
