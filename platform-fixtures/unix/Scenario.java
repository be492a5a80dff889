import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.lang.reflect.Field;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;

/** A task that does what a resident JVM finds hard, or shows what an earlier build has left. */
public class Scenario {
    private static int runs;
    private String name;

    public void setName(String name) {
        this.name = name;
    }

    public void execute() throws Throwable {
        try {
            getClass().getDeclaredMethod(name).invoke(this);
        } catch (java.lang.reflect.InvocationTargetException failure) {
            throw failure.getCause();
        }
    }

    void look() throws Exception {
        System.out.println("run " + ++runs + " on " + Thread.currentThread().getName() + " then " + new Thread().getName());
        System.out.println(System.getProperty("soiled") + " " + System.getProperty("user.name") + " " + Locale.getDefault()
            + " " + TimeZone.getDefault().getID() + " " + Thread.getDefaultUncaughtExceptionHandler());
        System.out.println(new java.util.Scanner(new URL("jar:file:data.jar!/data.txt").openStream()).next());
        append("out/made", "");
    }

    void soil() {
        runs++;
        System.setProperty("soiled", "yes");
        System.clearProperty("user.name");
        Locale.setDefault(Locale.JAPAN);
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> { });
        new Thread().getName();
    }

    void deleteOnExit() throws Exception {
        for (String file : new String[] {"out/folder", "out/folder/file"}) {
            new File(file).mkdir();
            new File(file).deleteOnExit();
        }
        append("out/stays", "");
        new FileOutputStream("out/doomed").close();
        new File("out/doomed").deleteOnExit();
    }

    void hook() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                Thread.sleep(300);
                append("out/hook", "ran");
                System.out.println("the hook ran");
            } catch (Exception error) {
                throw new Error(error);
            }
        }));
    }

    void thread() {
        new Thread(() -> {
            try {
                Thread.sleep(600_000);
            } catch (InterruptedException error) {
                throw new Error(error);
            }
        }).start();
    }

    void leak() throws Exception {
        new FileInputStream("build.xml").read();
    }

    void forgetRandomAccess() throws Exception {
        new java.io.RandomAccessFile("build.xml", "r").read();
    }

    void keepOpen() throws Exception {
        System.getProperties().put("kept", new FileInputStream("build.xml"));
    }

    /** A value that refers to its ClassValue is never collected. */
    void keepJar() throws Exception {
        Object jar = new java.util.jar.JarFile("data.jar");
        new ClassValue<Object>() {
            @Override
            protected Object computeValue(Class<?> type) {
                return new Object[] {this, jar};
            }
        }.get(String.class);
    }

    /** The daemon cannot load these messages again, as they are in no class. */
    void spoilMessages() throws Exception {
        Field messages = Class.forName("sun.tools.jar.Main").getDeclaredField("rsrc");
        messages.setAccessible(true);
        messages.set(null, new java.util.PropertyResourceBundle(new java.io.StringReader("")));
    }

    void factory() {
        URL.setURLStreamHandlerFactory(protocol -> null);
    }

    void exit() {
        System.exit(7);
    }

    void halt() {
        Runtime.getRuntime().halt(9);
    }

    void crash() throws Exception {
        Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        field.setAccessible(true);
        field.getType().getMethod("putAddress", long.class, long.class).invoke(field.get(null), 0L, 0L);
    }

    void exhaust() {
        List<byte[]> all = new ArrayList<>();
        while (true) {
            all.add(new byte[4 << 20]);
        }
    }

    void fail() {
        throw new IllegalStateException("as asked");
    }

    void raw() throws Exception {
        new FileOutputStream(FileDescriptor.out).write(new byte[] {'r', 0, (byte) 0xf8, '\n'});
        for (int line = 0; line < 200; line++) {
            new FileOutputStream(line % 2 == 0 ? FileDescriptor.out : FileDescriptor.err).write((line + "\n").getBytes());
        }
        new ProcessBuilder("sh", "-c", "echo child >>/dev/fd/1; echo child >&2").inheritIO().start().waitFor();
    }

    void closeOutput() throws Exception {
        new FileOutputStream(FileDescriptor.out).close();
    }

    void flood() throws Exception {
        FileOutputStream out = new FileOutputStream(FileDescriptor.out);
        try {
            for (int megabyte = 0; megabyte < 20; megabyte++) {
                out.write(new byte[1 << 20]);
            }
        } catch (java.io.IOException closed) {
            // As System.out does.
        }
        append("out/flooded", "");
    }

    void linger() throws Exception {
        hook();
        append("out/runs", "run\n");
        Process child = File.separatorChar == '/' ? new ProcessBuilder("sh", "-c", "echo $$; exec sleep 600").start() : null;
        append("out/child", child == null ? "none" : new java.util.Scanner(child.getInputStream()).next());
        System.out.println("lingering");
        while (!new File("out/go").exists()) {
            Thread.sleep(50);
        }
        if (child != null) {
            child.destroy();
        }
    }

    private static void append(String name, String text) throws java.io.IOException {
        try (FileOutputStream file = new FileOutputStream(name, true)) {
            file.write(text.getBytes());
        }
    }
}
