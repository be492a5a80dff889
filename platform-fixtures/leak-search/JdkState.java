import java.io.*;
import java.lang.ref.*;
import java.lang.reflect.*;
import java.net.URI;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;
import java.util.zip.*;

/**
 * A task that writes down the JDK's state as a build finds it: each thread, and all that each static field reaches.
 * A line is a name, a tab and one fact. With `like`, it first initialises the classes that such a file names.
 */
public class JdkState {
    /** These are told by their class alone: they are the JVM's own bookkeeping, or have fields of their own to walk. */
    private static final Class<?>[] OPAQUE = {
        ClassLoader.class, Thread.class, ThreadGroup.class, ThreadLocal.class, ClassValue.class, ReferenceQueue.class, Member.class,
        java.security.ProtectionDomain.class, java.util.concurrent.locks.Lock.class, PhantomReference.class, Throwable.class,
    };
    private static final Class<?>[] TOLD_BY_TEXT = {
        String.class, Number.class, Boolean.class, Character.class, Locale.class, java.nio.charset.Charset.class, File.class,
        Path.class, URI.class, java.net.URL.class, java.util.regex.Pattern.class,
    };
    private static final int MOST_OBJECTS = 3000;
    private static final boolean IS_JAVA_8 = System.getProperty("java.version").startsWith("1.8");
    private static Method open;

    private final Map<Class<?>, List<Field>> fields = new HashMap<>();
    private final Set<Object> roots = Collections.newSetFromMap(new IdentityHashMap<>());
    private Method declaredFields;
    private File to;
    private File like;
    private boolean classesOnly;

    public void setTo(File to) { this.to = to; }
    public void setLike(File like) { this.like = like; }
    public void setClassesOnly(boolean classesOnly) { this.classesOnly = classesOnly; }

    public void execute() throws Exception {
        List<String> lines = new ArrayList<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            ClassLoader loader = thread.getContextClassLoader();
            lines.add("thread " + thread.getName().replaceAll("\\d+", "N") + "\t" + thread.getPriority() + " " + (loader == null ? null : loader.getClass()));
        }
        declaredFields = opened(Class.class.getDeclaredMethod("getDeclaredFields0", boolean.class));
        List<Class<?>> classes = like.isFile() ? initialise(Files.readAllLines(like.toPath())) : initialisedClasses();
        Map<String, Object> values = new TreeMap<>();
        for (Class<?> type : classes) {
            lines.add("class " + type.getName() + "\t" + (classesOnly && readsSettings(type)));
            for (Field field : classesOnly ? new Field[0] : (Field[]) declaredFields.invoke(type, false)) {
                if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    values.put(type.getName() + "#" + field.getName(), opened(field).get(null));
                }
            }
        }
        roots.addAll(values.values());
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            factsOf(entry.getValue()).forEach(fact -> lines.add(entry.getKey() + "\t" + fact.replaceAll("[^ -~]", "?")));
        }
        Files.write(to.toPath(), lines);
    }

    /** What another static field holds is left to that field. */
    private Set<String> factsOf(Object root) throws Exception {
        Set<String> facts = new TreeSet<>(Collections.singleton(describe(root)));
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> waiting = new ArrayDeque<>(isLeaf(root) ? Collections.emptyList() : Collections.singleton(root));
        while (!waiting.isEmpty() && seen.size() < MOST_OBJECTS) {
            for (Map.Entry<String, Object> part : partsOf(waiting.remove())) {
                facts.add(part.getKey() + "=" + describe(part.getValue()));
                if (!isLeaf(part.getValue()) && !roots.contains(part.getValue()) && seen.add(part.getValue())) {
                    waiting.add(part.getValue());
                }
            }
        }
        return facts;
    }

    private List<Map.Entry<String, Object>> partsOf(Object object) throws Exception {
        List<Map.Entry<String, Object>> parts = new ArrayList<>();
        java.util.function.BiConsumer<String, Object> add = (name, value) -> parts.add(new AbstractMap.SimpleEntry<>(name, value));
        boolean isStandard = object.getClass().getName().startsWith("java.util.");
        if (object instanceof Reference) {
            add.accept("referent", ((Reference<?>) object).get());
        } else if (object instanceof Map && isStandard) {
            for (Object entry : ((Map<?, ?>) object).entrySet().toArray()) {
                add.accept("key", ((Map.Entry<?, ?>) entry).getKey());
                add.accept(describe(((Map.Entry<?, ?>) entry).getKey()), ((Map.Entry<?, ?>) entry).getValue());
            }
        } else if (object instanceof Object[] || (object instanceof Collection && isStandard)) {
            for (Object item : object instanceof Object[] ? (Object[]) object : ((Collection<?>) object).toArray()) {
                add.accept("item", item);
            }
        } else {
            for (Field field : fieldsOf(object.getClass())) {
                add.accept(field.getName(), field.get(object));
            }
        }
        return parts;
    }

    /** Without those that only remember a hash code, a view or a text of the object itself. */
    private List<Field> fieldsOf(Class<?> owner) throws Exception {
        if (!fields.containsKey(owner)) {
            List<Field> all = new ArrayList<>();
            for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
                for (Field field : (Field[]) declaredFields.invoke(type, false)) {
                    if (!Modifier.isStatic(field.getModifiers()) && !field.getName().matches("hash(Code)?|keySet|values|entrySet|modCount|stringForm")) {
                        all.add(opened(field));
                    }
                }
            }
            fields.put(owner, all);
        }
        return fields.get(owner);
    }

    private static boolean isLeaf(Object value) {
        return value == null || isAny(value, OPAQUE) || isAny(value, TOLD_BY_TEXT) || value instanceof Class || value instanceof Enum
            || !isFromJdk(value.getClass()) || value.getClass().getName().matches("\\[.|java.lang.(invoke\\..*|Module.*)");
    }

    private static String describe(Object value) {
        if (value == null || (isAny(value, TOLD_BY_TEXT) && isFromJdk(value.getClass()))) {
            return String.valueOf(value);
        }
        if (value instanceof Enum) {
            return ((Enum<?>) value).name();
        }
        Class<?> type = value instanceof Class ? (Class<?>) value : value.getClass();
        String name = (isFromJdk(type) ? "" : "foreign ") + type.getName().replaceAll("\\$\\$Lambda.*|/.*", "");
        return name.matches("\\[.") && !(value instanceof Class) ? name + Arrays.deepHashCode(new Object[] {value}) : name;
    }

    private static boolean isAny(Object value, Class<?>[] types) {
        for (Class<?> type : types) {
            if (type.isInstance(value)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isFromJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getSystemClassLoader().getParent() || type.getName().matches("(com\\.sun|jdk|sun)\\..*");
    }

    /** Whether its code names one of the JDK's ways to read a setting. */
    private static boolean readsSettings(Class<?> type) throws IOException {
        try (Scanner code = new Scanner(ClassLoader.getSystemResourceAsStream(type.getName().replace('.', '/') + ".class"), "ISO-8859-1")) {
            return code.findWithinHorizon("[gG]et(Saved)?Propert(y|ies)|Get(Boolean|Integer)Action|getenv|ServiceLoader|getBundle", 0) != null;
        }
    }

    private List<Class<?>> initialisedClasses() throws Exception {
        Object unsafe = opened(Class.forName(IS_JAVA_8 ? "sun.misc.Unsafe" : "jdk.internal.misc.Unsafe").getDeclaredField("theUnsafe")).get(null);
        Method isUninitialised = opened(unsafe.getClass().getDeclaredMethod("shouldBeInitialized", Class.class));
        List<Class<?>> classes = new ArrayList<>();
        for (String name : classNames()) {
            try {
                Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
                if (!(Boolean) isUninitialised.invoke(unsafe, type)) {
                    classes.add(type);
                }
            } catch (ClassNotFoundException | LinkageError neverUsed) {
                // It is of a module that this JVM has not resolved.
            }
        }
        return classes;
    }

    private static List<Class<?>> initialise(List<String> lines) throws Exception {
        List<Class<?>> classes = new ArrayList<>();
        for (String line : lines) {
            if (line.startsWith("class ")) {
                classes.add(Class.forName(line.substring(6, line.indexOf('\t')), true, ClassLoader.getSystemClassLoader()));
            }
        }
        return classes;
    }

    private List<String> classNames() throws IOException {
        List<String> files = new ArrayList<>();
        if (!IS_JAVA_8) {
            try (Stream<Path> all = Files.walk(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules"))) {
                all.forEach(file -> files.add(file.toString().replaceFirst("/modules/[^/]+/", "")));
            }
        }
        for (String folder : !IS_JAVA_8 ? new String[0] : new String[] {"lib", "lib/ext"}) {
            for (File jar : new File(System.getProperty("java.home"), folder).listFiles((parent, name) -> name.endsWith(".jar"))) {
                try (ZipFile zip = new ZipFile(jar)) {
                    zip.stream().forEach(entry -> files.add(entry.getName()));
                }
            }
        }
        return files.stream().filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
            .map(name -> name.substring(0, name.length() - 6).replace('/', '.')).sorted().distinct().collect(Collectors.toList());
    }

    static <T extends AccessibleObject> T opened(T member) throws Exception {
        if (IS_JAVA_8) {
            member.setAccessible(true);
            return member;
        }
        if (open == null) {
            open = AccessibleObject.class.getDeclaredMethod("setAccessible0", boolean.class);
            open.setAccessible(true);
        }
        open.invoke(member, true);
        return member;
    }
}
