package org.netbeans.modules.java.j2seproject.copylibstask;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.taskdefs.Jar;
import org.apache.tools.ant.types.Path;
import org.apache.tools.ant.util.FileUtils;

/** Makes a jar, and puts the jars that it runs with in a folder "lib" beside it. */
public class CopyLibs extends Jar {

    private Path libraries;
    private Path excluded;

    public void setRuntimeClassPath(Path libraries) {
        this.libraries = libraries;
    }

    public void setExcludeFromCopy(Path excluded) {
        this.excluded = excluded;
    }

    /** NetBeans would rewrite each library's own Class-Path. Here a library stays as it is. */
    public void setRebase(boolean ignored) {}

    @Override
    public void execute() {
        File folder = new File(getDestFile().getParentFile(), "lib");
        List<String> leftOut = namesIn(excluded);
        for (String name : namesIn(libraries)) {
            File library = new File(name);
            if (leftOut.contains(name)) {
                continue;
            }
            if (library.isFile()) {
                File copy = new File(folder, library.getName());
                copy(library, copy);
                addConfiguredIndexJars(new Path(getProject(), copy.getPath()));
            } else {
                log(name + " is not a jar, so it is not copied to " + folder, Project.MSG_WARN);
            }
        }
        super.execute();
    }

    private static List<String> namesIn(Path path) {
        return Arrays.asList(path == null ? new String[0] : path.list());
    }

    private static void copy(File library, File copy) {
        try {
            // A project may keep its only copy of a library in that very folder.
            if (!library.getCanonicalFile().equals(copy.getCanonicalFile())) {
                FileUtils.getFileUtils().copyFile(library, copy, null, true);
            }
        } catch (IOException error) {
            throw new BuildException("Cannot copy " + library + " to " + copy + ": " + error, error);
        }
    }
}
