package antkit.listener.incremental;

import antkit.listener.ant.Console;
import antkit.listener.ant.Places;
import antkit.listener.ant.RecordFiles;
import antkit.listener.shared.Printable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.taskdefs.Zip;

/**
 * Sees to it that an archive is written again when its classes have changed. Ant goes by times, in steps of two seconds,
 * and never notices that a file is gone. This compares checksums, so it does not matter who wrote the archive last.
 */
final class Archives {

    private final BuildState build;
    private final Console console;
    /** How many tasks of this build have written each archive. */
    private final Map<File, Integer> turns = new HashMap<>();

    Archives(BuildState build, Console console) {
        this.build = build;
        this.console = console;
    }

    /** Whether a task has packed it, in this build or in an earlier one. */
    boolean isKnown(File archive) {
        return recordOf(archive).exists();
    }

    synchronized boolean hasRun(File archive) {
        return turns.containsKey(archive);
    }

    synchronized void prepare(Zip task, boolean hasCompiled) {
        File archive = task.getDestFile();
        try {
            if (archive != null && (hasCompiled || isKnown(archive))) {
                prepare(task, archive, turns.merge(archive, 1, Integer::sum));
            }
        } catch (BuildException leftForTheTaskToReport) {
            // Such as a missing folder.
        } catch (IOException | ReflectiveOperationException | RuntimeException fault) {
            console.reportFault("check " + Places.shorten(archive.getPath()), fault);
        }
    }

    private void prepare(Zip task, File archive, int turn) throws IOException, ReflectiveOperationException {
        boolean isUpdate = task.isInUpdateMode();
        Map<Integer, Set<Long>> added = readAdditions(archive);
        // There is nothing to compare, or to remember.
        if (!archive.isFile() && !isUpdate) {
            writeAdditions(archive, added);
            return;
        }
        ArchiveInputs inputs = new ArchiveInputs(task);
        warnOfCopies(inputs, archive);
        Map<String, Long> held =
            archive.isFile() && !inputs.readsFrom(archive) ? listOrNothing(archive) : Collections.emptyMap();
        Set<Long> addedBefore = added.getOrDefault(turn, Collections.emptySet());
        if (isUpdate) {
            dropStaleEntries(task, held, inputs, addedBefore);
            added.put(turn, inputs.digests);
        } else if (!held.isEmpty() && differs(held, inputs, added.values())) {
            Files.delete(archive.toPath());
        }
        writeAdditions(archive, added);
    }

    /** {@code added} is what the tasks with update="true" put in afterwards. */
    private static boolean differs(Map<String, Long> held, ArchiveInputs inputs, Collection<Set<Long>> added) {
        Set<Long> digests = new HashSet<>(held.values());
        if (
            inputs.byName
                .values()
                .stream()
                .anyMatch(candidates -> Collections.disjoint(digests, candidates))
        ) {
            return true;
        }
        digests.removeAll(inputs.digests);
        added.forEach(digests::removeAll);
        return !digests.isEmpty();
    }

    /** Such an archive may hold what no task of this build can put back. So only the stale entries go. */
    private static void dropStaleEntries(Zip task, Map<String, Long> held, ArchiveInputs inputs, Set<Long> addedBefore)
        throws IOException, ReflectiveOperationException {
        Set<String> stale = new HashSet<>();
        held.forEach((name, digest) -> {
            if (!inputs.digests.contains(digest) && (addedBefore.contains(digest) || isReplaced(name, inputs))) {
                stale.add(name);
            }
        });
        if (!stale.isEmpty()) {
            ArchiveEditor.remove(task.getDestFile(), stale, task.getEncoding());
        }
    }

    /** Only without a prefix is it sure which input an entry stands for. The record covers the others. */
    private static boolean isReplaced(String entry, ArchiveInputs inputs) {
        return inputs.byName.containsKey(entry) && !inputs.prefixed.contains(entry);
    }

    private void warnOfCopies(ArchiveInputs inputs, File archive) {
        for (Long digest : build.removedClasses) {
            if (inputs.digests.contains(digest) && !build.seenClasses.containsKey(digest)) {
                String copy = Places.shorten(inputs.origins.get(digest).getPath());
                console.warn(
                    archive.getName() +
                        " gets a class whose source is gone, from " +
                        Printable.line(copy, Integer.MAX_VALUE) +
                        ". Run your build's clean target once to settle that."
                );
                return;
            }
        }
    }

    private static Map<String, Long> listOrNothing(File archive) {
        try {
            return ArchiveInputs.list(archive);
        } catch (IOException leftForAntToReplace) {
            return Collections.emptyMap();
        }
    }

    /** The record: for each task that updates the archive, by its turn, the digests that it has added. */
    private Map<Integer, Set<Long>> readAdditions(File archive) {
        Map<Integer, Set<Long>> added = new TreeMap<>();
        RecordReader in = RecordReader.open(recordOf(archive));
        for (int tasks = in == null ? 0 : in.readInt(); tasks > 0; tasks--) {
            Set<Long> digests = new HashSet<>();
            added.put(in.readInt(), digests);
            for (int count = in.readInt(); count > 0; count--) {
                digests.add(in.readLong());
            }
        }
        return added;
    }

    private void writeAdditions(File archive, Map<Integer, Set<Long>> added) throws IOException {
        RecordWriter out = new RecordWriter();
        out.write(added.size());
        added.forEach((turn, digests) -> {
            out.write((int) turn);
            out.write(digests.size());
            digests.forEach(digest -> out.write((long) digest));
        });
        RecordFiles.replace(recordOf(archive), out.finish());
    }

    private File recordOf(File archive) {
        return build.recordOf(archive, "archive");
    }
}
