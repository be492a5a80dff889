package antkit.worker.restoring;

import antkit.worker.jdk.JdkMember;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;

/** The security properties, which can be put back, and the list of providers, which cannot. */
public final class SecuritySettings {

    private static final String CHANGED = "a task changed Java's security providers";

    private PropertyWatch watch;
    private List<?> providers;

    /** It has to read them before any build does. That would be too early for a build that names its own file. */
    public SecuritySettings(Collection<String> setTooLate, Consumer<String> onLateWrite)
        throws ReflectiveOperationException {
        if (!setTooLate.contains("java.security.properties") && !setTooLate.contains("java.security.debug")) {
            watch = new PropertyWatch((Properties) JdkMember.SECURITY_PROPERTIES.in(null), setTooLate, onLateWrite);
            JdkMember.SECURITY_PROPERTIES.reset(watch.properties);
        }
    }

    public void startBuild() throws ReflectiveOperationException {
        if (watch != null) {
            watch.startBuild();
        }
    }

    public String reasonToExit() throws ReflectiveOperationException {
        if (watch == null) {
            return JdkMember.SECURITY_PROPERTIES.isInUse()
                ? "Java read its security settings, which another build here replaces"
                : null;
        }
        String reason = watch.reasonToExit(watch.properties);
        return reason == null && JdkMember.PROVIDER_LIST.isInUse() && haveProvidersChanged() ? CHANGED : reason;
    }

    public void restore() throws ReflectiveOperationException {
        if (watch != null) {
            watch.restore();
        }
    }

    /** Asking Security for its providers would load them all. */
    private boolean haveProvidersChanged() throws ReflectiveOperationException {
        List<?> now = configsIn(JdkMember.PROVIDER_LIST.value());
        providers = providers != null ? providers : configsIn(JdkMember.USUAL_PROVIDER_LIST.method().invoke(null));
        List<Object> expected = new ArrayList<>();
        for (Object config : providers) {
            // The JDK drops those that it has tried to load in vain.
            if (now.contains(config) || JdkMember.LOAD_PROVIDER.method().invoke(config) != null) {
                expected.add(config);
            }
        }
        return !now.equals(expected);
    }

    private static List<?> configsIn(Object providerList) throws ReflectiveOperationException {
        return Arrays.asList((Object[]) JdkMember.PROVIDER_CONFIGS.in(providerList));
    }
}
