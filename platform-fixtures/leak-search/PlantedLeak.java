import java.lang.reflect.*;

/** A task that changes a private field of the JDK, which no daemon knows of, to show that the search can find a leak. */
public class PlantedLeak {
    public void execute() throws Exception {
        Field field = Class.forName("java.text.AttributedCharacterIterator$Attribute").getDeclaredField("instanceMap");
        @SuppressWarnings("unchecked")
        java.util.Map<String, Object> instances = (java.util.Map<String, Object>) JdkState.opened(field).get(null);
        instances.put("planted", null);
    }
}
