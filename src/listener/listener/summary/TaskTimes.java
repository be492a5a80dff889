package antkit.listener.summary;

import antkit.listener.ant.Places;
import antkit.listener.ant.StartingTask;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.tools.ant.Location;
import org.apache.tools.ant.Task;

/** Adds up the time of each task in the build files. A macro or a sub-build does not count the tasks in it. */
public final class TaskTimes {

    private static final int MOST_SHOWN = 3;
    /** After the slowest, a task has to take this long to be worth a mention. */
    private static final long NOTABLE_MILLIS = 100;

    private final Map<Thread, Deque<Timer>> running = new HashMap<>();
    private final Map<List<Object>, Total> totals = new HashMap<>();

    private static final class Timer {

        final long start = System.nanoTime();
        Task task;
        String name;
        /** The tasks in a {@code <parallel>} run on other threads, so its own time cannot be told from theirs. */
        boolean isContainer;
        long innerNanos;
    }

    private static final class Total implements Comparable<Total> {

        String name;
        Location location;
        long nanos;

        @Override
        public int compareTo(Total other) {
            return Long.compare(other.nanos, nanos);
        }
    }

    public synchronized void start(StartingTask starting) {
        Timer timer = new Timer();
        timer.task = starting.task;
        timer.name = String.valueOf(starting.task.getTaskName());
        timer.isContainer = starting.holdsOtherTasks();
        running.putIfAbsent(Thread.currentThread(), new ArrayDeque<>());
        running.get(Thread.currentThread()).push(timer);
    }

    public synchronized void finish(Task task) {
        Deque<Timer> timers = running.get(Thread.currentThread());
        if (timers == null || timers.peek().task != task) {
            return;
        }
        Timer timer = timers.pop();
        long nanos = System.nanoTime() - timer.start;
        if (timers.isEmpty()) {
            running.remove(Thread.currentThread());
        } else {
            timers.peek().innerNanos += nanos;
        }
        if (!timer.isContainer) {
            List<Object> key = Arrays.<Object>asList(timer.name, task.getLocation());
            totals.putIfAbsent(key, new Total());
            Total total = totals.get(key);
            total.name = timer.name;
            total.location = task.getLocation();
            total.nanos += nanos - timer.innerNanos;
        }
    }

    synchronized List<String> slowest() {
        List<Total> sorted = new ArrayList<>(totals.values());
        Collections.sort(sorted);
        List<String> shown = new ArrayList<>();
        for (Total total : sorted.subList(0, Math.min(MOST_SHOWN, sorted.size()))) {
            long millis = TimeUnit.NANOSECONDS.toMillis(total.nanos);
            if (shown.isEmpty() || millis >= NOTABLE_MILLIS) {
                shown.add(total.name + " " + spell(millis) + " (" + Places.of(total.location) + ")");
            }
        }
        return shown;
    }

    private static String spell(long millis) {
        if (millis < NOTABLE_MILLIS) {
            return millis + " ms";
        }
        long tenths = (millis + 50) / 100;
        return tenths < 100 ? tenths / 10 + "." + (tenths % 10) + " s" : (millis + 500) / 1000 + " s";
    }
}
