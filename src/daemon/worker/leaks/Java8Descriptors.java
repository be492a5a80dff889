package antkit.worker.leaks;

import antkit.worker.jdk.ClassPatch;
import antkit.worker.jdk.Internals;
import antkit.worker.jdk.Jdk;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.Reference;
import java.net.DatagramSocketImpl;
import java.net.SocketImpl;
import java.nio.channels.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;

/** On Java 8 a stream, socket or jar waits in the list of finalizers. The rest are made to report themselves. */
final class Java8Descriptors implements OpenFiles.Descriptors {

    private static final String[] WITHOUT_FINALIZER = {
        "java.io.RandomAccessFile",
        "java.nio.channels.spi.AbstractInterruptibleChannel",
    };
    private static final String FINALIZER = "java.lang.ref.Finalizer";

    private final String javaHome = Jdk.CURRENT.homePrefix();
    private final List<Object> own;

    Java8Descriptors() throws IOException, ReflectiveOperationException {
        String reporter = Jdk.CURRENT.shareWithJdk("antkit.worker.leaks.Java8Closeable").getName();
        for (String name : WITHOUT_FINALIZER) {
            Internals.defineInJdk(name, ClassPatch.reparent(Internals.classFile(name), reporter));
        }
        own = withFinalizer();
    }

    @Override
    public String leftOpen(boolean countsJars) throws IOException, ReflectiveOperationException {
        List<Object> all = withFinalizer();
        synchronized (Java8Closeable.MADE) {
            all.addAll(Java8Closeable.MADE);
            for (Object made : Java8Closeable.MADE.toArray()) {
                if (!isOpen(made)) {
                    Java8Closeable.MADE.remove(made);
                }
            }
        }
        for (Object item : all) {
            if (isOpen(item) && own.stream().noneMatch(other -> other == item)) {
                return "a file or network connection";
            }
        }
        return null;
    }

    private boolean isOpen(Object item) throws IOException, ReflectiveOperationException {
        if (item instanceof Channel) {
            return ((Channel) item).isOpen();
        }
        if (item instanceof ZipFile) {
            return (
                !((Boolean) Internals.field(ZipFile.class, "closeRequested").get(item)) &&
                !new File(((ZipFile) item).getName()).getCanonicalPath().startsWith(javaHome)
            );
        }
        for (Class<?> type : new Class<?>[] {
            FileInputStream.class,
            FileOutputStream.class,
            RandomAccessFile.class,
            SocketImpl.class,
            DatagramSocketImpl.class,
        }) {
            if (type.isInstance(item)) {
                FileDescriptor descriptor = (FileDescriptor) Internals.field(type, "fd").get(item);
                boolean isStandard =
                    descriptor == FileDescriptor.in ||
                    descriptor == FileDescriptor.out ||
                    descriptor == FileDescriptor.err;
                return descriptor != null && descriptor.valid() && !isStandard && !isSourceOfRandomness(item);
            }
        }
        return false;
    }

    /** The JDK keeps these open. */
    private static boolean isSourceOfRandomness(Object item) throws ReflectiveOperationException {
        return (
            item instanceof FileInputStream &&
            String.valueOf(Internals.field(FileInputStream.class, "path").get(item)).matches("/dev/u?random")
        );
    }

    private static List<Object> withFinalizer() throws ReflectiveOperationException {
        Class<?> finalizer = Internals.jdkClass(FINALIZER);
        List<Object> waiting = new ArrayList<>();
        synchronized (Internals.field(finalizer, "lock").get(null)) {
            Object entry = Internals.field(finalizer, "unfinalized").get(null);
            for (; entry != null; entry = Internals.field(finalizer, "next").get(entry)) {
                waiting.add(((Reference<?>) entry).get());
            }
        }
        return waiting;
    }
}
