package antkit.worker.leaks;

import antkit.worker.jdk.Jdk;
import antkit.worker.jdk.JdkMember;
import antkit.worker.restoring.SecuritySettings;
import antkit.worker.restoring.SystemProperties;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.lang.reflect.Field;
import java.util.Collection;

/** Finds what a build has left in the JVM that only an exit can clear away. */
public final class LeakCheck {

    private final OnceOnlyState onceOnly = new OnceOnlyState();
    private final SecuritySettings security;
    private final Collection<?> libraries = (Collection<?>) JdkMember.NATIVE_LIBRARIES.in(null);
    private final String javaHome = Jdk.CURRENT.homePrefix();
    private final Field lastUse = JdkMember.SOFT_REFERENCE_LAST_USE.field();
    private final Field clock = JdkMember.SOFT_REFERENCE_CLOCK.field();
    private SoftReference<Object> canary;

    public LeakCheck(SecuritySettings security) throws IOException, ReflectiveOperationException {
        this.security = security;
    }

    /** The JVM clears every soft reference before it throws an OutOfMemoryError. */
    public void startBuild() {
        canary = new SoftReference<>(new Object());
        keepCanaryYoung();
    }

    /**
     * HotSpot also clears a soft reference that has not been used for a while. Calling get() would prevent that, but a
     * concurrent collector would then keep the canary even when memory runs out.
     */
    public void keepCanaryYoung() {
        try {
            lastUse.setLong(canary, clock.getLong(null));
        } catch (IllegalAccessException closed) {
            // A long build may then cost a new JVM.
        }
    }

    /** In words for the user, or null. */
    public String reasonToExit() throws ReflectiveOperationException {
        if (canary.get() == null) {
            return "Java ran short of memory";
        }
        if (!FileDescriptor.out.valid() || !FileDescriptor.err.valid() || !FileDescriptor.in.valid()) {
            return "a task closed Java's input or output";
        }
        String library = nativeLibrary();
        if (library != null) {
            return "a task loaded a native library (" + library + ")";
        }
        String reason = onceOnly.reasonToExit();
        reason = reason != null ? reason : SystemProperties.reasonToExit();
        return reason != null ? reason : security.reasonToExit();
    }

    /** The name of one that is not the JDK's own, or null. */
    public String nativeLibrary() {
        for (Object library : libraries.toArray()) {
            File file = new File(library.toString());
            if (file.isAbsolute() && !library.toString().startsWith(javaHome)) {
                return file.getName();
            }
        }
        return null;
    }
}
