package antkit.worker.loading;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.HashMap;
import java.util.Map;

/** Decides whether a new loader would take each preloaded class from the jar that it came from. */
final class PreloadCheck {

    /** Each class's jar, as found while the jars were those of {@link #checkedFor}. */
    private final Map<String, String> jars = new HashMap<>();
    private ClasspathStamp checkedFor;

    boolean passes(URLClassLoader prepared, URLClassLoader fresh, ClasspathStamp classpath)
        throws ReflectiveOperationException {
        if (!classpath.isSameAs(checkedFor)) {
            jars.clear();
            checkedFor = classpath;
        }
        Map<String, Boolean> isPackageInAFolder = new HashMap<>();
        for (Class<?> type : Preloader.classesIn(prepared)) {
            URL source = Preloader.sourceOf(type);
            if (source == null) {
                continue;
            }
            String name = type.getName().replace('.', '/') + ".class";
            boolean mayBeInAFolder = isPackageInAFolder.computeIfAbsent(
                name.substring(0, name.lastIndexOf('/') + 1),
                parent -> classpath.folders.stream().anyMatch(folder -> new File(folder, parent).exists())
            );
            if (mayBeInAFolder || !source.getPath().equals(jars.get(name))) {
                if (!String.valueOf(fresh.findResource(name)).startsWith("jar:" + source + "!/")) {
                    return false;
                }
                jars.put(name, source.getPath());
            }
        }
        return true;
    }
}
