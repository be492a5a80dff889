package antkit.worker.jdk;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Every private part of the JDK that the worker relies on, with each place where a Java has had it, oldest first.
 * On a Java newer than any known, SelfCheck requires one of them, unless the last is empty: then it is gone.
 */
public enum JdkMember {
    SEARCH_PATH("java.net.URLClassLoader#ucp"),
    SEARCH_PATH_ENTRIES("sun.misc.URLClassPath#loaders", "jdk.internal.loader.URLClassPath#loaders"),
    JAR_ENTRY_URL("sun.misc.URLClassPath$JarLoader#csu", "jdk.internal.loader.URLClassPath$JarLoader#csu"),
    FOLDER_ENTRY_URL("sun.misc.URLClassPath$Loader#base", "jdk.internal.loader.URLClassPath$Loader#base"),
    DEFINED_CLASSES("java.lang.ClassLoader#classes"),
    ASSERTION_SETTINGS("java.lang.ClassLoader#classAssertionStatus"),
    NATIVE_LIBRARIES(
        "java.lang.ClassLoader#loadedLibraryNames",
        "jdk.internal.loader.NativeLibraries#loadedLibraryNames",
        "jdk.internal.loader.NativeLibraries$Holder#loadedLibraryNames"
    ),
    SAX_DRIVER("org.xml.sax.helpers.XMLReaderFactory#_clsFromJar", ""),
    SAX_DRIVER_IS_KNOWN("org.xml.sax.helpers.XMLReaderFactory#_jarread", ""),

    DISPLAY_LOCALE("java.util.Locale#defaultDisplayLocale"),
    FORMAT_LOCALE("java.util.Locale#defaultFormatLocale"),
    RESOURCE_BUNDLES("java.util.ResourceBundle#cacheList"),
    DOM_MESSAGES("com.sun.org.apache.xerces.internal.dom.DOMMessageFormatter#domResourceBundle"),
    DOM_SERIALISER_MESSAGES("com.sun.org.apache.xerces.internal.dom.DOMMessageFormatter#serResourceBundle"),
    DOM_PARSER_MESSAGES("com.sun.org.apache.xerces.internal.dom.DOMMessageFormatter#xmlResourceBundle"),
    DOM_LOCALE("com.sun.org.apache.xerces.internal.dom.DOMMessageFormatter#locale"),
    XML_MESSAGES("com.sun.org.apache.xml.internal.res.XMLMessages#XMLBundle"),
    XPATH_MESSAGES("com.sun.org.apache.xpath.internal.res.XPATHMessages#XPATHBundle"),
    XSL_MESSAGES("com.sun.org.apache.xalan.internal.res.XSLMessages#XSLTBundle"),
    XSLT_COMPILER_MESSAGES("com.sun.org.apache.xalan.internal.xsltc.compiler.util.ErrorMsg#_bundle"),
    XSLT_RUNTIME_MESSAGES("com.sun.org.apache.xalan.internal.xsltc.runtime.BasisLibrary#m_bundle"),
    SERIALISER_TEXTS("com.sun.org.apache.xml.internal.serializer.utils.Utils#messages"),
    SERIALISER_MESSAGES("com.sun.org.apache.xml.internal.serializer.utils.Messages#m_resourceBundle"),
    CATALOG_MESSAGES("javax.xml.catalog.CatalogMessages#resourceBundle"),
    JAR_TOOL_MESSAGES("sun.tools.jar.Main#rsrc"),
    JAVAC_MESSAGES("com.sun.tools.javac.util.JavacMessages#defaultBundle"),
    JAVAC_DEFAULT_MESSAGES("com.sun.tools.javac.util.JavacMessages#defaultMessages"),
    SECURITY_MESSAGES("sun.security.util.ResourcesMgr#bundles"),
    JAVA_8_SECURITY_MESSAGES("sun.security.util.ResourcesMgr#bundle", ""),
    JAVA_8_LOGIN_MESSAGES("sun.security.util.ResourcesMgr#altBundle", ""),

    SYSTEM_PROPERTIES("java.lang.System#props"),
    PROPERTIES_MAP("java.util.Properties#map"),
    MAP_TABLE("java.util.concurrent.ConcurrentHashMap#table"),
    SECURITY_PROPERTIES("java.security.Security#props"),
    PROVIDER_LIST("sun.security.jca.Providers#providerList"),
    PROVIDER_CONFIGS("sun.security.jca.ProviderList#configs"),
    USUAL_PROVIDER_LIST("sun.security.jca.ProviderList#fromSecurityProperties()"),
    LOAD_PROVIDER("sun.security.jca.ProviderConfig#getProvider()"),
    SECURITY_MANAGER("java.lang.System#security", ""),
    POLICY("java.security.Policy#policy", "java.security.Policy#policyInfo", ""),

    THREAD_NUMBER("java.lang.Thread#threadInitNumber", "java.lang.Thread$ThreadNumbering#next"),
    POOL_NUMBER("java.util.concurrent.Executors$DefaultThreadFactory#poolNumber"),
    TIMER_NUMBER("java.util.Timer#nextSerialNumber"),
    THREAD_FIELDS("java.lang.Thread#holder"),
    SOFT_REFERENCE_CLOCK("java.lang.ref.SoftReference#clock"),
    SOFT_REFERENCE_LAST_USE("java.lang.ref.SoftReference#timestamp"),
    THREAD_TASK("java.lang.Thread#target", "java.lang.Thread$FieldHolder#task"),
    SUBGROUPS("java.lang.ThreadGroup#groups"),
    SUBGROUP_COUNT("java.lang.ThreadGroup#ngroups"),
    WEAK_SUBGROUP_COUNT("java.lang.ThreadGroup#nweaks"),
    POOL_OF_WORKER("java.util.concurrent.ThreadPoolExecutor$Worker#this$0"),
    TIMER_QUEUE("java.util.TimerThread#queue"),
    TIMER_IS_OPEN("java.util.TimerThread#newTasksMayBeScheduled"),
    CLEAR_TIMER_QUEUE("java.util.TaskQueue#clear()"),
    SHUTDOWN_HOOKS("java.lang.ApplicationShutdownHooks#hooks"),
    SHUTDOWN("java.lang.Shutdown"),
    SIGNAL_HANDLERS("sun.misc.Signal#handlers", "jdk.internal.misc.Signal#handlers"),

    DESCRIPTOR_NUMBER("java.io.FileDescriptor#fd"),
    DESCRIPTOR_HANDLE("java.io.FileDescriptor#handle"),
    FILES_TO_DELETE("java.io.DeleteOnExitHook#files"),
    CACHED_JARS("sun.net.www.protocol.jar.JarFileFactory#urlCache"),
    FILE_SYSTEM("java.io.File#fs", "java.io.File#FS"),
    REAL_PATHS("java.io.UnixFileSystem#cache", "java.io.WinNTFileSystem#cache", ""),
    REAL_FOLDERS("java.io.UnixFileSystem#javaHomePrefixCache", "java.io.WinNTFileSystem#prefixCache", ""),
    COMMON_CLEANER("jdk.internal.ref.CleanerFactory#commonCleaner"),
    CLEANER_STATE("java.lang.ref.Cleaner#impl"),
    FILE_CLOSER("java.io.FileCleanable"),
    CHANNEL_CLOSER("sun.nio.ch.FileChannelImpl$Closer"),
    RANDOM_SOURCES("sun.security.provider.FileInputStreamPool#pool"),

    AUTHENTICATOR("java.net.Authenticator#theAuthenticator"),
    COOKIE_HANDLER("java.net.CookieHandler#cookieHandler"),
    RESPONSE_CACHE("java.net.ResponseCache#theResponseCache"),
    PROXY_SELECTOR("java.net.ProxySelector#theProxySelector"),
    USUAL_PROXY_SELECTOR("sun.net.spi.DefaultProxySelector"),
    LOCAL_HOST("java.net.InetAddress#cachedLocalHost"),
    HOST_NAMES("java.net.InetAddress#cache"),
    HOST_NAME_EXPIRY("java.net.InetAddress#expirySet"),
    NAME_RESOLVER("java.net.InetAddress#resolver"),
    SOCKET_FACTORY("java.net.Socket#factory"),
    SERVER_SOCKET_FACTORY("java.net.ServerSocket#factory"),
    DATAGRAM_FACTORY("java.net.DatagramSocket#factory"),
    URL_HANDLER_FACTORY("java.net.URL#factory"),
    CONTENT_HANDLER_FACTORY("java.net.URLConnection#factory"),
    CONTENT_HANDLERS("java.net.URLConnection#handlers"),
    FILE_NAME_MAP("java.net.URLConnection#fileNameMap"),
    FILE_NAME_MAP_IS_LOADED("java.net.URLConnection#fileNameMapLoaded", ""),
    CACHING("java.net.URLConnection#defaultUseCaches"),
    CACHING_BY_PROTOCOL("java.net.URLConnection#defaultCaching"),
    USER_INTERACTION("java.net.URLConnection#defaultAllowUserInteraction"),
    REDIRECTS("java.net.HttpURLConnection#followRedirects"),
    KEPT_ALIVE("sun.net.www.http.HttpClient#kac"),
    KEPT_ALIVE_LOCK("sun.net.www.http.KeepAliveCache#cacheLock"),
    KEPT_ALIVE_CLIENT("sun.net.www.http.KeepAliveEntry#hc"),
    CLOSE_CONNECTION("sun.net.www.http.HttpClient#closeServer()"),
    LOGIN_CACHES("sun.net.www.protocol.http.AuthCacheValue#cache", "sun.net.www.protocol.http.AuthCacheImpl#caches"),
    LOGINS("sun.net.www.protocol.http.AuthCacheImpl#hashtable"),
    SSL_CONTEXT("javax.net.ssl.SSLContext#defaultContext"),
    HTTPS_SOCKET_FACTORY("javax.net.ssl.HttpsURLConnection#defaultSSLSocketFactory"),
    HOST_NAME_VERIFIER("javax.net.ssl.HttpsURLConnection#defaultHostnameVerifier"),
    USUAL_HOST_NAME_VERIFIER("javax.net.ssl.HttpsURLConnection$DefaultHostnameVerifier"),
    SHARED_SSL_CONTEXT("sun.security.ssl.SSLContextImpl$DefaultSSLContextHolder#sslContext"),
    CLIENT_SESSIONS("sun.security.ssl.SSLContextImpl#clientCache"),
    SERVER_SESSIONS("sun.security.ssl.SSLContextImpl#serverCache"),

    LOG_MANAGER("java.util.logging.LogManager"),
    LOG_EXIT_HOOK("java.util.logging.LogManager$Cleaner"),
    LOG_LISTENERS("java.util.logging.LogManager#listenerMap", "java.util.logging.LogManager#listeners"),
    JDK_LOG_CONTEXT("java.util.logging.LogManager#systemContext"),
    USER_LOG_CONTEXT("java.util.logging.LogManager#userContext"),
    LOGGERS("java.util.logging.LogManager$LoggerContext#namedLoggers"),
    DROP_LOGGER("java.util.logging.LogManager$LoggerWeakRef#dispose()"),
    LOGGER_BUNDLE("java.util.logging.Logger#loggerBundle"),
    NO_LOGGER_BUNDLE("java.util.logging.Logger#NO_RESOURCE_BUNDLE"),
    LOG_SEQUENCE("java.util.logging.LogRecord#globalSequenceNumber"),
    LEVELS_BY_NAME("java.util.logging.Level$KnownLevel#nameToLevels"),
    LEVELS_BY_NUMBER("java.util.logging.Level$KnownLevel#intToLevels"),
    KNOWN_LEVEL("java.util.logging.Level$KnownLevel#levelObject", ""),

    DRIVERS("java.sql.DriverManager#registeredDrivers"),
    DRIVERS_ARE_KNOWN("java.sql.DriverManager#driversInitialized"),
    JDBC_TIMEOUT("java.sql.DriverManager#loginTimeout"),
    JDBC_LOG_WRITER("java.sql.DriverManager#logWriter"),
    JDBC_LOG_STREAM("java.sql.DriverManager#logStream"),

    SERIAL_FILTER("sun.misc.ObjectInputFilter$Config#serialFilter", "java.io.ObjectInputFilter$Config#serialFilter"),
    SERIAL_FILTER_FACTORY("java.io.ObjectInputFilter$Config#serialFilterFactory"),
    SERIAL_FILTER_FACTORY_IS_FIXED("java.io.ObjectInputFilter$Config#filterFactoryNoReplace"),
    SERIAL_CLASSES("java.io.ObjectStreamClass$Caches#localDescs"),
    SERIAL_FIELDS("java.io.ObjectStreamClass$Caches#reflectors"),

    BEAN_CONTEXTS("java.beans.ThreadGroupContext#contexts"),
    BEAN_CONTEXT_TABLE("java.beans.WeakIdentityMap#table"),
    BEAN_CONTEXT_COUNT("java.beans.WeakIdentityMap#size"),
    BEAN_CLASSES("java.beans.Introspector#declaredMethodCache", "com.sun.beans.introspect.ClassInfo#CACHE"),
    BEAN_METHODS("com.sun.beans.finder.MethodFinder#CACHE"),
    BEAN_CONSTRUCTORS("com.sun.beans.finder.ConstructorFinder#CACHE"),
    BEAN_TYPES("com.sun.beans.TypeResolver#CACHE"),

    ZONE_PROVIDERS("java.time.zone.ZoneRulesProvider#PROVIDERS"),
    ILLEGAL_ACCESS_LOGGER("jdk.internal.module.IllegalAccessLogger#logger", ""),
    HAS_WARNED_OF_UNSAFE("sun.misc.Unsafe#memoryAccessWarned");

    public final String[] places;
    private Field field;

    JdkMember(String... places) {
        this.places = places;
    }

    public static String ownerOf(String place) {
        return place.contains("#") ? place.substring(0, place.indexOf('#')) : place;
    }

    /** Its class, not initialised. Null if this runtime has none. */
    public Class<?> type() {
        return Internals.jdkClass(ownerOf(places[0]));
    }

    public static Object taskOf(Thread thread) throws ReflectiveOperationException {
        return THREAD_TASK.in(THREAD_FIELDS.field() == null ? thread : THREAD_FIELDS.in(thread));
    }

    public boolean isInUse() throws ReflectiveOperationException {
        return Internals.isInUse(ownerOf(places[0]));
    }

    /** Null in a Java that has none. */
    public Field field() throws ReflectiveOperationException {
        for (int index = 0; field == null && index < places.length; index++) {
            field = fieldAt(places[index]);
        }
        return field;
    }

    private static Field fieldAt(String place) throws ReflectiveOperationException {
        Class<?> owner = place.isEmpty() ? null : Internals.jdkClass(ownerOf(place));
        return Internals.fieldIfAny(owner, place.substring(place.indexOf('#') + 1));
    }

    public Method method() throws ReflectiveOperationException {
        return Internals.method(type(), places[0].substring(places[0].indexOf('#') + 1, places[0].indexOf('(')));
    }

    public Object in(Object owner) throws ReflectiveOperationException {
        if (field() == null) {
            throw new NoSuchFieldException(name());
        }
        return field.get(owner);
    }

    /** A field that this Java lacks is left alone, here and below. */
    public void setIn(Object owner, Object value) throws ReflectiveOperationException {
        if (field() != null) {
            Internals.set(field, owner, value);
        }
    }

    /** Of a static field. Null if nothing has used its class. */
    public Object value() throws ReflectiveOperationException {
        return isFieldInUse() ? field.get(null) : null;
    }

    @SuppressWarnings("unchecked")
    public void reset(Object value) throws ReflectiveOperationException {
        Object now = value();
        if (now instanceof AtomicInteger) {
            ((AtomicInteger) now).set((Integer) value);
        } else if (now instanceof AtomicLong) {
            ((AtomicLong) now).set((Integer) value);
        } else if (now instanceof AtomicBoolean) {
            ((AtomicBoolean) now).set((Boolean) value);
        } else if (now instanceof AtomicReference) {
            ((AtomicReference<Object>) now).set(value);
        } else if (now != value && isFieldInUse()) {
            field.set(null, value);
        }
    }

    public void clear() throws ReflectiveOperationException {
        Object cache = value();
        if (cache instanceof Map) {
            ((Map<?, ?>) cache).clear();
        } else if (cache instanceof Collection) {
            ((Collection<?>) cache).clear();
        } else if (cache != null) {
            Internals.clear(cache);
        }
    }

    /** Looking for a field links its class, which is not worth it for one that nothing has used. */
    private boolean isFieldInUse() throws ReflectiveOperationException {
        for (String place : places) {
            if (!place.isEmpty() && Internals.isInUse(ownerOf(place))) {
                return field() != null && Internals.isInitialised(field.getDeclaringClass());
            }
        }
        return false;
    }
}
