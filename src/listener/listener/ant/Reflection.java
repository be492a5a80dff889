package antkit.listener.ant;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Reaches into a task: its protected members, and those of a class that the build has loaded by itself. */
public final class Reflection {

    private Reflection() {}

    /** Calls the method that has this name and takes these arguments. It need not be public. */
    @SuppressWarnings("unchecked")
    public static <T> T call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name) && accepts(method.getParameterTypes(), arguments)) {
                    method.setAccessible(true);
                    return (T) method.invoke(target, arguments);
                }
            }
        }
        throw new NoSuchMethodException(target.getClass().getName() + "." + name);
    }

    @SuppressWarnings("unchecked")
    public static <T> T get(Object target, String name) throws ReflectiveOperationException {
        Field field = findField(target, name);
        if (field == null) {
            throw new NoSuchFieldException(target.getClass().getName() + "." + name);
        }
        return (T) field.get(target);
    }

    /** Null if this version has no such field. */
    public static Field findField(Object target, String name) {
        // From the top down, as a subclass may have a field of the same name.
        Field found = null;
        for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                found = field.getName().equals(name) ? field : found;
            }
        }
        if (found != null) {
            found.setAccessible(true);
        }
        return found;
    }

    /** Makes an object of a class that comes with the task. */
    public static Object create(Object task, String className) throws ReflectiveOperationException {
        return Class.forName(className, true, task.getClass().getClassLoader()).getConstructor().newInstance();
    }

    private static boolean accepts(Class<?>[] parameters, Object[] arguments) {
        boolean accepts = parameters.length == arguments.length;
        for (int index = 0; accepts && index < arguments.length; index++) {
            accepts =
                parameters[index] == boolean.class
                    ? arguments[index] instanceof Boolean
                    : parameters[index].isInstance(arguments[index]);
        }
        return accepts;
    }
}
