package antkit.worker.loading;

/** A loader for one class that has to lie below another loader. */
final class Definer extends ClassLoader {

    Definer(ClassLoader parent) {
        super(parent);
    }

    /** On Java 8 no other loader knows the worker's classes. */
    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.startsWith("antkit.worker.") ? Class.forName(name) : super.findClass(name);
    }

    Class<?> define(String name, byte[] bytes) {
        return defineClass(name, bytes, 0, bytes.length, Definer.class.getProtectionDomain());
    }
}
