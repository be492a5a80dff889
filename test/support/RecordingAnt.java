import java.io.*;
import java.net.URLEncoder;
import java.util.*;
import org.apache.tools.ant.*;
import org.apache.tools.ant.types.*;

/**
 * Runs many builds in one JVM, with the tasks that start tools replaced by one that prints what it
 * was given. Each line of the input is a build file, a tab and a goal, which may be empty.
 */
public class RecordingAnt {
  private static final PrintStream OUT = System.out;

  public static void main(String[] args) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    for (String line; (line = input.readLine()) != null; ) {
      String[] fields = line.split("\t", -1);
      print("run");
      try {
        run(new File(fields[0]), fields[1]);
      } catch (BuildException failure) {
        Throwable cause = failure;
        while (cause.getCause() instanceof BuildException) cause = cause.getCause();
        Location place = ((BuildException) cause).getLocation();
        print("failure", "message", cause.getMessage(), "line", "" + place.getLineNumber());
      }
    }
  }

  private static void run(File file, String goal) {
    Project project = new Project();
    project.init();
    for (String name : new String[] {"javac", "junit", "java", "exec"}) {
      project.addTaskDefinition(name, Recorder.class);
    }
    project.addTaskDefinition("runtarget", RunTarget.class);
    project.addTaskDefinition("foreign", Foreign.class);
    project.setUserProperty("ant.file", file.getPath());
    project.setUserProperty("fixed", "by the user");
    ProjectHelper.configureProject(project, file);
    String target = goal.isEmpty() ? project.getDefaultTarget() : goal;
    if (target != null) project.executeTarget(target);
  }

  private static void print(String kind, String... namesAndValues) {
    StringBuilder line = new StringBuilder(kind).append(' ');
    try {
      for (int at = 0; at < namesAndValues.length; at++) {
        line.append(URLEncoder.encode(namesAndValues[at], "UTF-8")).append(at % 2 == 0 ? '=' : '&');
      }
    } catch (UnsupportedEncodingException impossible) {
      throw new AssertionError(impossible);
    }
    OUT.println(line);
  }

  public static class Recorder extends Task implements DynamicAttribute {
    private final Map<String, String> attributes = new TreeMap<>();
    private final List<Path> paths = new ArrayList<>();

    public void setDynamicAttribute(String name, String value) {
      attributes.put(name, value);
    }

    public Path createClasspath() {
      paths.add(new Path(getProject()));
      return paths.get(paths.size() - 1);
    }

    public void setClasspath(Path path) {
      paths.add(path);
    }

    public void setClasspathRef(Reference reference) {
      createClasspath().setRefid(reference);
    }

    @Override
    public void execute() {
      Set<String> classpath = new TreeSet<>();
      for (Path path : paths) classpath.addAll(Arrays.asList(path.list()));
      attributes.put("classpath", String.join("\n", classpath));
      attributes.put("tag", getTaskName());
      List<String> fields = new ArrayList<>();
      attributes.forEach((name, value) -> Collections.addAll(fields, name, value));
      print("task", fields.toArray(new String[0]));
      String result = attributes.get("outputproperty");
      if (result != null) getProject().setNewProperty(result, "output");
    }
  }

  /** Stands in for ant-contrib's task of that name. */
  public static class RunTarget extends Task {
    private String target;

    public void setTarget(String name) {
      target = name;
    }

    @Override
    public void execute() {
      getProject().executeTarget(target);
    }
  }

  /** A library's task, which sets a property that nothing in the build file names. */
  public static class Foreign extends Task {
    @Override
    public void execute() {
      getProject().setNewProperty("secret", "true");
    }
  }
}
