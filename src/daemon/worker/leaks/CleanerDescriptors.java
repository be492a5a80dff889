package antkit.worker.leaks;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.JdkMember;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Other systems name no descriptors. But each stream and socket waits in the JDK's cleaner until it is closed. */
final class CleanerDescriptors implements OpenFiles.Descriptors {

    private static final String CLEANER_PACKAGE = "jdk.internal.ref.";
    private static final List<String> CLOSERS = Arrays.asList(
        JdkMember.FILE_CLOSER.places[0],
        JdkMember.CHANNEL_CLOSER.places[0],
        "java.net.SocketCleanable",
        "sun.nio.ch.NioSocketImpl$",
        "sun.nio.ch.DatagramChannelImpl$"
    );
    /** These have no cleaner, so nothing tells whether they were closed. */
    private static final List<String> CHANNELS = Arrays.asList(
        "sun.nio.ch.SocketChannelImpl",
        "sun.nio.ch.ServerSocketChannelImpl"
    );

    private final int own = count();

    CleanerDescriptors() throws ReflectiveOperationException {}

    @Override
    public String leftOpen(boolean countsJars) throws ReflectiveOperationException {
        for (String channel : CHANNELS) {
            if (Internals.isInUse(channel)) {
                return "what may be a network connection";
            }
        }
        return count() > own ? "a file or network connection" : null;
    }

    private static int count() throws ReflectiveOperationException {
        Object cleaner = JdkMember.COMMON_CLEANER.in(null);
        Deque<Object> waiting = new ArrayDeque<>(Collections.singleton(JdkMember.CLEANER_STATE.in(cleaner)));
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        // The JDK keeps its sources of random numbers open.
        Map<?, ?> pooled = (Map<?, ?>) JdkMember.RANDOM_SOURCES.value();
        int count = pooled == null ? 0 : -pooled.size();
        while (!waiting.isEmpty()) {
            Object item = waiting.pop();
            if (seen.add(item)) {
                count += CLOSERS.stream().anyMatch(item.getClass().getName()::startsWith) ? 1 : 0;
                partsOf(item)
                    .stream()
                    .filter(part -> part != null)
                    .forEach(waiting::push);
            }
        }
        return count;
    }

    /** By whatever fields this version of the cleaner links its list with. */
    private static List<Object> partsOf(Object item) throws ReflectiveOperationException {
        if (item instanceof Object[]) {
            return Arrays.asList((Object[]) item);
        }
        List<Object> parts = new ArrayList<>();
        for (Class<?> type = item.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getName().startsWith(CLEANER_PACKAGE) ? type.getDeclaredFields() : new Field[0]) {
                if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
                    parts.add(Internals.field(type, field.getName()).get(item));
                }
            }
        }
        return parts;
    }
}
