package antkit.listener.incremental;

import antkit.listener.ant.Reflection;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.apache.tools.ant.taskdefs.Javac;
import org.apache.tools.ant.types.Path;

/** All that decides what a {@code <javac>} makes of its sources, but for the content of its libraries. */
final class JavacSettings {

    /** Of Javac. An older Ant lacks some. */
    private static final List<String> FIELDS = Arrays.asList(
        "encoding",
        "debug",
        "debugLevel",
        "optimize",
        "deprecation",
        "nowarn",
        "source",
        "targetAttribute",
        "release",
        "includeJavaRuntime",
        "createMissingPackageInfoClass",
        "nativeHeaderDir",
        "compileSourcepath"
    );
    private static final List<String> JAVA_PROPERTIES = Arrays.asList(
        "java.home",
        "java.runtime.version",
        "file.encoding"
    );
    /** Each names a folder that the compiler writes to. */
    private static final List<String> OUTPUT_OPTIONS = Arrays.asList("-d", "-s", "-h", "-Xstdout");
    /** A processor path is not among them: NetBeans always gives one, and its jars say whether they have a processor. */
    private static final String MAY_NAME_A_PROCESSOR = "-processor|(--processor-module-path|-Xplugin|@).*";

    private final Javac task;
    private final List<String> arguments;

    JavacSettings(Javac task) {
        this.task = task;
        arguments = Arrays.asList(task.getCurrentCompilerArgs());
    }

    long digest() throws IOException, ReflectiveOperationException {
        StringBuilder text = new StringBuilder()
            .append(arguments)
            .append(task.getCompilerVersion())
            .append(task.getSource())
            .append(task.getTarget());
        for (String name : FIELDS) {
            Field field = Reflection.findField(task, name);
            text.append('\n').append(field == null ? null : field.get(task));
        }
        for (String name : JAVA_PROPERTIES) {
            text.append('\n').append(System.getProperty(name));
        }
        if (task.isForkedJavac()) {
            // An update in place, or a link that now leads to another JDK.
            File javac = findProgram(task.getJavacExecutable()).getCanonicalFile();
            File release = new File(javac.getParentFile().getParentFile(), "release");
            text.append(javac)
                .append(javac.lastModified())
                .append(release.isFile() ? Digests.ofEntry(release) : 0);
        }
        for (String argument : arguments) {
            File file = task.getProject().resolveFile(argument.startsWith("@") ? argument.substring(1) : "");
            text.append(file.isFile() ? Digests.ofEntry(file) : 0);
        }
        return Digests.of(text);
    }

    private File findProgram(String name) {
        boolean isPath = name.contains("/") || name.contains(File.separator);
        for (String folder : isPath ? new String[0] : String.valueOf(System.getenv("PATH")).split(File.pathSeparator)) {
            for (File file : Arrays.asList(new File(folder, name), new File(folder, name + ".exe"))) {
                if (file.isFile()) {
                    return file;
                }
            }
        }
        return task.getProject().resolveFile(name);
    }

    /** Why a few sources cannot be compiled alone. Null if they can. */
    String whyAlwaysInFull(boolean hasProcessorOnClasspath) throws ReflectiveOperationException {
        boolean namesProcessor = arguments.stream().anyMatch(argument -> argument.matches(MAY_NAME_A_PROCESSOR));
        if ((hasProcessorOnClasspath || namesProcessor) && !arguments.contains("-proc:none")) {
            return "an annotation processor may read any of them";
        }
        if (task.getDestdir() == null || !task.isIncludeDestClasses()) {
            return "this task does not compile against its earlier classes";
        }
        String compiler = task.getCompilerVersion();
        boolean isJavac =
            Reflection.get(task, "nestedAdapter") == null && Reflection.<Boolean>call(task, "isJdkCompiler", compiler);
        return isJavac || compiler.equalsIgnoreCase("extJavac") ? null : "the compiler is not javac";
    }

    Charset encoding() {
        int option = arguments.lastIndexOf("-encoding");
        String name = option >= 0 && option + 1 < arguments.size() ? arguments.get(option + 1) : task.getEncoding();
        try {
            return name == null ? Charset.defaultCharset() : Charset.forName(name);
        } catch (IllegalArgumentException leftForTheCompilerToReport) {
            return Charset.defaultCharset();
        }
    }

    List<File> classpath() {
        Path own = task.getClasspath() == null ? new Path(task.getProject()) : task.getClasspath();
        return filesIn(own.concatSystemClasspath(task.getIncludeantruntime() ? "last" : "ignore"));
    }

    /** Every jar and folder that the compiler may read classes from, whichever attribute or argument names it. */
    List<File> libraryFiles() throws ReflectiveOperationException {
        List<File> files = new ArrayList<>(classpath());
        files.addAll(filesIn(task.getBootclasspath()));
        List<File> holders = new ArrayList<>(filesIn(task.getExtdirs()));
        holders.addAll(filesIn(optionalPath("getModulepath")));
        holders.addAll(filesIn(optionalPath("getUpgrademodulepath")));
        for (int index = 0; index < arguments.size(); index++) {
            if (index == 0 || !OUTPUT_OPTIONS.contains(arguments.get(index - 1))) {
                holders.addAll(filesNamedBy(arguments.get(index)));
            }
        }
        for (File holder : holders) {
            files.add(holder);
            // A folder on such a path stands for its jars too.
            File[] jars = holder.listFiles((folder, name) -> name.endsWith(".jar"));
            files.addAll(new TreeSet<>(Arrays.asList(jars == null ? new File[0] : jars)));
        }
        return files;
    }

    /** As in "a.jar:b.jar", "-Xbootclasspath/p:a.jar" and "--patch-module=m=a.jar". */
    private List<File> filesNamedBy(String argument) {
        String value = argument.substring(argument.lastIndexOf('=') + 1);
        if (value.startsWith("-Xboot")) {
            value = value.substring(value.indexOf(':') + 1);
        }
        boolean isOption = value.isEmpty() || value.startsWith("-") || argument.startsWith("-A");
        return isOption ? Collections.emptyList() : filesIn(new Path(task.getProject(), value));
    }

    /** Null if it is not set, or if this Ant has no such attribute. */
    Path optionalPath(String getter) throws ReflectiveOperationException {
        try {
            return Reflection.call(task, getter);
        } catch (NoSuchMethodException olderAnt) {
            return null;
        }
    }

    List<File> filesIn(Path path) {
        List<File> files = new ArrayList<>();
        for (String name : path == null ? new String[0] : path.list()) {
            File file = task.getProject().resolveFile(name);
            // A forked javac takes "lib/*" for the jars in lib.
            File[] jars = file.getName().equals("*")
                ? file.getParentFile().listFiles((folder, one) -> one.endsWith(".jar"))
                : null;
            files.addAll(jars == null ? Collections.singleton(file) : new TreeSet<>(Arrays.asList(jars)));
        }
        return files;
    }
}
