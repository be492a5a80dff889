package antkit.worker.restoring;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.JdkMember;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.ListResourceBundle;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;

/** Parts of the JDK keep their messages in the language of their first use. This makes each build's use the first. */
final class Messages {

    private static final JdkMember[] LOADED_IF_NULL = {
        JdkMember.DOM_MESSAGES,
        JdkMember.DOM_SERIALISER_MESSAGES,
        JdkMember.DOM_PARSER_MESSAGES,
        JdkMember.DOM_LOCALE,
        JdkMember.XML_MESSAGES,
        JdkMember.XPATH_MESSAGES,
        JdkMember.XSL_MESSAGES,
        JdkMember.CATALOG_MESSAGES,
        JdkMember.JAVAC_MESSAGES,
        JdkMember.JAVAC_DEFAULT_MESSAGES,
        JdkMember.JAVA_8_SECURITY_MESSAGES,
        JdkMember.JAVA_8_LOGIN_MESSAGES,
    };
    private static final JdkMember[] LOADED_WITH_THE_CLASS = {
        JdkMember.XSLT_COMPILER_MESSAGES,
        JdkMember.XSLT_RUNTIME_MESSAGES,
        JdkMember.JAR_TOOL_MESSAGES,
    };

    private Messages() {}

    static void restore() throws ReflectiveOperationException {
        JdkMember.RESOURCE_BUNDLES.clear();
        JdkMember.SECURITY_MESSAGES.clear();
        for (JdkMember member : LOADED_IF_NULL) {
            member.reset(null);
        }
        for (JdkMember member : LOADED_WITH_THE_CLASS) {
            member.reset(unloaded(member.value()));
        }
        Object serialiser = JdkMember.SERIALISER_TEXTS.value();
        if (serialiser != null) {
            JdkMember.SERIALISER_MESSAGES.setIn(serialiser, unloaded(JdkMember.SERIALISER_MESSAGES.in(serialiser)));
        }
    }

    /** A bundle of a named module may not know its base name, but its class is named after it. */
    private static ResourceBundle unloaded(Object bundle) {
        if (bundle == null) {
            return null;
        }
        if (bundle instanceof LoadedAtFirstUse) {
            return new LoadedAtFirstUse(((LoadedAtFirstUse) bundle).name);
        }
        if (!(bundle instanceof ListResourceBundle)) {
            throw new IllegalStateException("messages of an unknown kind");
        }
        return new LoadedAtFirstUse(bundle.getClass().getName().split("_")[0]);
    }

    /** It reads the classes itself, as ResourceBundle.getBundle keeps another module's from the worker. */
    private static final class LoadedAtFirstUse extends ListResourceBundle {

        final String name;

        LoadedAtFirstUse(String name) {
            this.name = name;
        }

        @Override
        protected Object[][] getContents() {
            Control control = Control.getControl(Control.FORMAT_CLASS);
            List<Locale> locales = new ArrayList<>(control.getCandidateLocales(name, Locale.getDefault()));
            Collections.reverse(locales);
            Map<String, Object[]> contents = new HashMap<>();
            for (Locale locale : locales) {
                Class<?> type = Internals.jdkClass(control.toBundleName(name, locale));
                if (type != null) {
                    ResourceBundle part = create(type);
                    for (String key : part.keySet()) {
                        contents.put(key, new Object[] { key, part.getObject(key) });
                    }
                }
            }
            return contents.values().toArray(new Object[0][]);
        }

        private static ResourceBundle create(Class<?> type) {
            try {
                return (ResourceBundle) Internals.opened(type.getDeclaredConstructor()).newInstance();
            } catch (ReflectiveOperationException unknownJava) {
                throw new IllegalStateException(unknownJava);
            }
        }
    }
}
