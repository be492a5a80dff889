package antkit.worker.jdk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Reflection on the JDK's private parts. They are open to the worker, and to no build. */
public final class Internals {

    private static final Map<String, Optional<Class<?>>> JDK_CLASSES = new ConcurrentHashMap<>();
    /** Java 18 and later take a millisecond over the first use of each Field. */
    private static final Map<Class<?>, Field[]> JDK_FIELDS = new HashMap<>();
    private static final Method DECLARED_FIELDS;
    private static final Method COPY_FIELD;
    private static final Object UNSAFE;
    private static final Method IS_UNINITIALISED;

    static {
        try {
            DECLARED_FIELDS = method(Class.class, "getDeclaredFields0", boolean.class);
            COPY_FIELD = method(Field.class, "copy");
            UNSAFE = field(jdkClass(Jdk.CURRENT.unsafeClass()), "theUnsafe").get(null);
            IS_UNINITIALISED = method(UNSAFE.getClass(), "shouldBeInitialized", Class.class);
        } catch (ReflectiveOperationException unknownJava) {
            throw new IllegalStateException(unknownJava);
        }
    }

    private Internals() {}

    /** Loads it, but does not initialise it. Null if this runtime has no such class. */
    public static Class<?> jdkClass(String name) {
        Optional<Class<?>> found = JDK_CLASSES.get(name);
        if (found == null) {
            try {
                found = Optional.of(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
            } catch (ClassNotFoundException | LinkageError absent) {
                found = Optional.empty();
            } catch (SecurityException forbiddenByTheBuild) {
                return null;
            }
            JDK_CLASSES.put(name, found);
        }
        return found.orElse(null);
    }

    public static boolean isFromJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getSystemClassLoader().getParent();
    }

    /** Ask this before touching a static field: that would initialise the class. */
    public static boolean isInUse(String jdkClass) throws ReflectiveOperationException {
        Class<?> type = jdkClass(jdkClass);
        return type != null && isInitialised(type);
    }

    public static boolean isInitialised(Class<?> type) throws ReflectiveOperationException {
        return !((Boolean) IS_UNINITIALISED.invoke(UNSAFE, type));
    }

    /** Also finds inherited fields, and those that getDeclaredField keeps back. */
    public static Field field(Class<?> owner, String name) throws ReflectiveOperationException {
        Field field = fieldIfAny(owner, name);
        if (field == null) {
            throw new NoSuchFieldException(name);
        }
        return field;
    }

    /** For a field that only some versions of Java have. Null in the others. */
    static synchronized Field fieldIfAny(Class<?> owner, String name) throws ReflectiveOperationException {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            // The JDK's tools are in the system's loader.
            boolean lasts = isFromJdk(type) || type.getClassLoader() == ClassLoader.getSystemClassLoader();
            if (lasts && !JDK_FIELDS.containsKey(type)) {
                JDK_FIELDS.put(type, (Field[]) DECLARED_FIELDS.invoke(type, false));
            }
            for (Field field : JDK_FIELDS.getOrDefault(type, new Field[0])) {
                if (field.getName().equals(name)) {
                    // From Java 26 even reading a final field warns, if it is the original that was opened.
                    return opened(Modifier.isFinal(field.getModifiers()) ? (Field) COPY_FIELD.invoke(field) : field);
                }
            }
        }
        return null;
    }

    /** From Java 26, reflection warns when it sets a final field. */
    public static void set(Field field, Object owner, Object value) throws ReflectiveOperationException {
        if (!Modifier.isFinal(field.getModifiers())) {
            field.set(owner, value);
            return;
        }
        Object offset = method(UNSAFE.getClass(), "objectFieldOffset", Field.class).invoke(UNSAFE, field);
        method(UNSAFE.getClass(), Jdk.CURRENT.unsafeSetter(), Object.class, long.class, Object.class).invoke(
            UNSAFE,
            owner,
            offset,
            value
        );
    }

    /** For the JDK's own kinds of cache, which share no interface. */
    public static void clear(Object cache) throws ReflectiveOperationException {
        for (Class<?> type = cache.getClass(); type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals("clear") && method.getParameterCount() == 0) {
                    opened(method).invoke(cache);
                    return;
                }
            }
        }
    }

    public static Method method(Class<?> owner, String name, Class<?>... parameters)
        throws ReflectiveOperationException {
        return opened(owner.getDeclaredMethod(name, parameters));
    }

    public static <Member extends AccessibleObject> Member opened(Member member) throws ReflectiveOperationException {
        Jdk.CURRENT.open(member);
        return member;
    }

    public static Class<?> defineInJdk(String name, byte[] bytes) throws ReflectiveOperationException {
        return define(name, bytes, null, null);
    }

    public static Class<?> define(String name, byte[] bytes, ClassLoader loader, ProtectionDomain domain)
        throws ReflectiveOperationException {
        return (Class<?>) method(
            UNSAFE.getClass(),
            "defineClass",
            String.class,
            byte[].class,
            int.class,
            int.class,
            ClassLoader.class,
            ProtectionDomain.class
        ).invoke(UNSAFE, name, bytes, 0, bytes.length, loader, domain);
    }

    /** Up to Java 16. */
    public static Class<?> defineAnonymous(Class<?> host, byte[] bytes) throws ReflectiveOperationException {
        return (Class<?>) method(
            UNSAFE.getClass(),
            "defineAnonymousClass",
            Class.class,
            byte[].class,
            Object[].class
        ).invoke(UNSAFE, host, bytes, null);
    }

    public static byte[] classFile(String name) throws IOException {
        return classFile(Internals.class.getClassLoader(), name);
    }

    public static byte[] classFile(ClassLoader loader, String name) throws IOException {
        try (InputStream source = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (source == null) {
                throw new IOException("no class file for " + name);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] chunk = new byte[16384];
            for (int count = source.read(chunk); count >= 0; count = source.read(chunk)) {
                bytes.write(chunk, 0, count);
            }
            return bytes.toByteArray();
        }
    }
}
