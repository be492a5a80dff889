package org.netbeans.modules.java.j2seproject.copylibstask;

import java.io.File;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.taskdefs.Copy;
import org.apache.tools.ant.types.FileSet;
import org.apache.tools.ant.types.Path;
import org.apache.tools.ant.types.ZipFileSet;

/** Copies each jar or folder of a path into one folder, such as WEB-INF/lib. */
public class CopyFiles extends Task {

    /** A server finds these only inside the war, and not in the ear around it. */
    private static final String[] WEB_PARTS = { "META-INF/**/*.tld", "META-INF/web-fragment.xml" };

    private String path;
    private File destination;
    private File webInf;
    private String manifestProperty;

    public void setFiles(String path) {
        this.path = path;
    }

    public void setTodir(File destination) {
        this.destination = destination;
    }

    /** The WEB-INF folder, which gets each library with a tag library in place of todir. */
    public void setIftldtodir(File webInf) {
        this.webInf = webInf;
    }

    /** The property to set to what went into todir, as a manifest's Class-Path lists it. */
    public void setManifestproperty(String name) {
        manifestProperty = name;
    }

    @Override
    public void execute() {
        if (path == null || destination == null) {
            throw new BuildException("copyfiles needs both files and todir.");
        }
        Set<String> classPath = new LinkedHashSet<>();
        for (String name : new Path(getProject(), path).list()) {
            File library = new File(name);
            if (webInf != null && library.exists() && hasWebParts(library)) {
                copy(library, new File(webInf, library.isDirectory() ? "classes" : "lib"));
            } else {
                copy(library, destination);
                classPath.add(library.isDirectory() ? "." : library.getName());
            }
        }
        if (manifestProperty != null) {
            getProject().setProperty(manifestProperty, String.join(" ", classPath));
        }
    }

    private boolean hasWebParts(File library) {
        FileSet contents = contentsOf(library);
        contents.appendIncludes(WEB_PARTS);
        return contents.size() > 0;
    }

    private FileSet contentsOf(File library) {
        ZipFileSet contents = new ZipFileSet();
        contents.setProject(getProject());
        if (library.isDirectory()) {
            contents.setDir(library);
        } else {
            contents.setSrc(library);
        }
        return contents;
    }

    private void copy(File library, File folder) {
        Copy copy = new Copy();
        copy.bindToOwner(this);
        copy.setTodir(folder);
        if (library.isDirectory()) {
            copy.addFileset(contentsOf(library));
        } else {
            copy.setFile(library);
        }
        copy.execute();
    }
}
