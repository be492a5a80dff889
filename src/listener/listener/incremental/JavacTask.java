package antkit.listener.incremental;

import antkit.listener.ant.Reflection;
import java.io.File;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.DirectoryScanner;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.taskdefs.Javac;
import org.apache.tools.ant.types.Path;

/** Ant's own {@code <javac>}, made to compile just the sources that it is given. */
final class JavacTask {

    /** A build's class may extend Javac. If it replaces one of these, only it knows what it compiles. */
    private static final List<String> STEPS = Arrays.asList("execute", "compile", "scanDir");

    final Javac task;
    /** Each folder of sources, with its module's name or an empty text. */
    private final Map<File, String> sourceFolders = new LinkedHashMap<>();
    /** The folder of each source that the task lists, by the source's path. */
    private final Map<String, File> listed = new LinkedHashMap<>();
    final JavacSettings settings;

    /** Throws a BuildException for what the task itself would refuse. */
    JavacTask(Javac task) throws ReflectiveOperationException {
        this.task = task;
        settings = new JavacSettings(task);
        for (File folder : settings.filesIn(task.getSrcdir())) {
            sourceFolders.put(folder, "");
        }
        Path modules = settings.optionalPath("getModulesourcepath");
        for (String pattern : modules == null ? new String[0] : modules.list()) {
            Map<String, Collection<File>> found = Reflection.call(
                task,
                "resolveModuleSourcePathElement",
                task.getProject().getBaseDir(),
                pattern
            );
            found.forEach((module, folders) ->
                folders
                    .stream()
                    .filter(File::exists)
                    .forEach(folder -> sourceFolders.put(folder, module))
            );
        }
        if (sourceFolders.isEmpty() || (task.getDestdir() != null && !task.getDestdir().isDirectory())) {
            throw new BuildException("the task lacks a folder");
        }
    }

    static boolean takesStepsOfItsOwn(Task task) {
        for (Class<?> type = task.getClass(); type != Javac.class; type = type.getSuperclass()) {
            if (
                type == null ||
                Arrays.stream(type.getDeclaredMethods()).anyMatch(method -> STEPS.contains(method.getName()))
            ) {
                return true;
            }
        }
        return false;
    }

    /** The paths of the sources that a clean build would give the compiler. */
    Set<String> listSources() throws ReflectiveOperationException {
        listed.clear();
        String[] patterns = Reflection.call(task, "findSupportedFileExtensions");
        for (File folder : sourceFolders.keySet()) {
            DirectoryScanner scanner = Reflection.call(task, "getDirectoryScanner", folder);
            for (String name : scanner.getIncludedFiles()) {
                for (String pattern : patterns) {
                    if (name.endsWith(pattern.substring(1))) {
                        listed.putIfAbsent(new File(folder, name).getPath(), folder);
                    }
                }
            }
        }
        return new LinkedHashSet<>(listed.keySet());
    }

    /** It throws if the task would. Returns false if the compiler has failed and the build goes on. */
    boolean compile(Set<String> paths) throws ReflectiveOperationException {
        // In the task's own order, which can show in a processor's output.
        Set<String> ordered = new LinkedHashSet<>(listed.keySet());
        ordered.retainAll(paths);
        ordered.addAll(paths);
        Map<File, List<String>> byFolder = new LinkedHashMap<>();
        for (String path : ordered) {
            File folder = listed.containsKey(path) ? listed.get(path) : sourcepathFolderOf(path);
            byFolder
                .computeIfAbsent(folder, key -> new ArrayList<>())
                .add(folder.toPath().relativize(new File(path).toPath()).toString());
        }
        Reflection.call(task, "resetFileLists");
        for (Map.Entry<File, List<String>> group : byFolder.entrySet()) {
            // The task takes every source that has no class in this folder.
            File nowhere = new File(group.getKey(), "no classes are here");
            Reflection.call(task, "scanDir", group.getKey(), nowhere, group.getValue().toArray(new String[0]));
        }
        Reflection.call(task, "compile");
        return task.getTaskSuccess();
    }

    void setUpdatedProperty() throws ReflectiveOperationException {
        String name = Reflection.get(task, "updatedProperty");
        if (name != null) {
            task.getProject().setNewProperty(name, "true");
        }
    }

    void leaveOffClasspath(Set<File> libraries) throws ReflectiveOperationException {
        Path kept = new Path(task.getProject());
        for (File file : settings.filesIn(task.getClasspath())) {
            if (!libraries.contains(file)) {
                kept.createPathElement().setLocation(file);
            }
        }
        Reflection.findField(task, "compileClasspath").set(task, kept);
    }

    String target() {
        String name = task.getOwningTarget() == null ? "" : task.getOwningTarget().getName();
        return task.getProject().getProperty("ant.file") + "#" + name;
    }

    List<String> sourceFolderPaths() {
        List<String> paths = new ArrayList<>();
        for (File folder : sourceFolders.keySet()) {
            paths.add(folder.getPath());
        }
        return paths;
    }

    /** With no destdir, each class lies beside its source. */
    List<File> outputFolders() {
        return task.getDestdir() == null
            ? new ArrayList<>(sourceFolders.keySet())
            : Collections.singletonList(task.getDestdir());
    }

    /** Where javac looks for a source that it was not given. */
    List<File> sourcepath() {
        if (task.getSourcepath() == null) {
            return new ArrayList<>(sourceFolders.keySet());
        }
        return task.getSourcepath().size() > 0 ? settings.filesIn(task.getSourcepath()) : settings.classpath();
    }

    /** Null if javac could not find it there. */
    File sourcepathFolderOf(String path) {
        return sourcepath()
            .stream()
            .filter(folder -> path.startsWith(folder.getPath() + File.separator))
            .findFirst()
            .orElse(null);
    }

    boolean isInSameModule(String sourcePath, String classPath) {
        String module = sourceFolders.getOrDefault(listed.get(sourcePath), "");
        return module.isEmpty() || classPath.startsWith(new File(task.getDestdir(), module) + File.separator);
    }

    Charset encoding() {
        return settings.encoding();
    }

    List<File> libraryFiles() throws ReflectiveOperationException {
        return settings.libraryFiles();
    }
}
