package antkit.worker.restoring;

import antkit.worker.jdk.Internals;
import antkit.worker.jdk.JdkMember;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.net.ssl.SSLSessionContext;

/** Puts back the defaults of java.net and of TLS, and forgets names, logins, connections and sessions. */
public final class Networking {

    /** Each is null in a new JVM. A new default SSLContext has no sessions, and a resolver comes from the build's classpath. */
    private static final JdkMember[] UNSET = {
        JdkMember.AUTHENTICATOR,
        JdkMember.COOKIE_HANDLER,
        JdkMember.RESPONSE_CACHE,
        JdkMember.LOCAL_HOST,
        JdkMember.NAME_RESOLVER,
        JdkMember.SOCKET_FACTORY,
        JdkMember.SERVER_SOCKET_FACTORY,
        JdkMember.DATAGRAM_FACTORY,
        JdkMember.CONTENT_HANDLER_FACTORY,
        JdkMember.FILE_NAME_MAP,
        JdkMember.SSL_CONTEXT,
        JdkMember.HTTPS_SOCKET_FACTORY,
    };
    private static final JdkMember[] CACHES = {
        JdkMember.HOST_NAMES,
        JdkMember.HOST_NAME_EXPIRY,
        JdkMember.CACHING_BY_PROTOCOL,
        JdkMember.CONTENT_HANDLERS,
    };

    private Networking() {}

    public static void restore() throws ReflectiveOperationException {
        for (JdkMember setting : UNSET) {
            setting.reset(null);
        }
        for (JdkMember cache : CACHES) {
            cache.clear();
        }
        JdkMember.FILE_NAME_MAP_IS_LOADED.reset(false);
        JdkMember.CACHING.reset(true);
        JdkMember.USER_INTERACTION.reset(false);
        JdkMember.REDIRECTS.reset(true);
        renew(JdkMember.PROXY_SELECTOR, JdkMember.USUAL_PROXY_SELECTOR);
        renew(JdkMember.HOST_NAME_VERIFIER, JdkMember.USUAL_HOST_NAME_VERIFIER);
        forgetLogins();
        forgetSharedSessions();
    }

    public static void closeIdleConnections() throws ReflectiveOperationException {
        Map<?, ?> keptAlive = (Map<?, ?>) JdkMember.KEPT_ALIVE.value();
        for (Object entry : keptAlive == null ? new ArrayList<>() : takeAll(keptAlive)) {
            JdkMember.CLOSE_CONNECTION.method().invoke(JdkMember.KEPT_ALIVE_CLIENT.in(entry));
        }
    }

    /** The cache's own timer may be at work. Some versions guard it with a lock, and the others with its monitor. */
    private static List<Object> takeAll(Map<?, ?> keptAlive) throws ReflectiveOperationException {
        Field lockField = JdkMember.KEPT_ALIVE_LOCK.field();
        Lock lock = lockField == null ? new ReentrantLock() : (Lock) lockField.get(keptAlive);
        List<Object> entries = new ArrayList<>();
        lock.lock();
        try {
            synchronized (keptAlive) {
                for (Object ofOneHost : keptAlive.values()) {
                    entries.addAll((Collection<?>) ofOneHost);
                }
                keptAlive.clear();
            }
        } finally {
            lock.unlock();
        }
        return entries;
    }

    /** Newer Javas have a cache for each authenticator. */
    private static void forgetLogins() throws ReflectiveOperationException {
        Object caches = JdkMember.LOGIN_CACHES.value();
        if (caches != null) {
            for (Object cache : caches instanceof Map ? ((Map<?, ?>) caches).values() : Collections.singleton(caches)) {
                ((Map<?, ?>) JdkMember.LOGINS.in(cache)).clear();
            }
        }
    }

    /** A socket that is made with no context at all gets this one, which lasts as long as the JVM. */
    private static void forgetSharedSessions() throws ReflectiveOperationException {
        Object context = JdkMember.SHARED_SSL_CONTEXT.value();
        if (context == null) {
            return;
        }
        for (JdkMember side : Arrays.asList(JdkMember.CLIENT_SESSIONS, JdkMember.SERVER_SESSIONS)) {
            SSLSessionContext sessions = (SSLSessionContext) side.in(context);
            for (byte[] id : Collections.list(sessions.getIds())) {
                sessions.getSession(id).invalidate();
            }
        }
    }

    private static void renew(JdkMember setting, JdkMember usual) throws ReflectiveOperationException {
        if (setting.isInUse()) {
            setting.reset(Internals.opened(usual.type().getDeclaredConstructor()).newInstance());
        }
    }
}
