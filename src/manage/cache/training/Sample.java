import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Uses the common language features, so that the compiler loads the classes that handle them. */
public class Sample<T extends Comparable<T>> implements Runnable {

    enum Size {
        SMALL,
        LARGE,
    }

    interface Named {
        default String name() {
            return getClass().getSimpleName();
        }
    }

    private static final long LIMIT = 1L << 10;
    private final List<T> items = new ArrayList<>();

    @Override
    public void run() {
        Named named = new Named() {};
        for (T item : items) {
            System.out.println(named.name() + ": " + item);
        }
    }

    @Deprecated
    Map<String, T> index() {
        return items
            .stream()
            .filter(item -> item != null)
            .collect(Collectors.toMap(Object::toString, Function.identity()));
    }

    static int measure(Size size, int... values) {
        switch (size) {
            case SMALL:
                return values.length > 0 ? values[0] : -1;
            default:
                return (int) (LIMIT * 0.5);
        }
    }

    public static void main(String[] args) throws IOException {
        try (StringReader reader = new StringReader("text")) {
            measure(Size.SMALL, reader.read());
        } catch (IllegalStateException | IllegalArgumentException error) {
            throw new IOException(error);
        }
    }
}
