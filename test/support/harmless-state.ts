// What the leak search may find, by the reason why it changes no build's result. A name is `class#field` or `thread name`.

const startingWith = (...starts) =>
  starts.map((start) => new RegExp(`^${start.replace(/[.$]/g, '\\$&').replaceAll('*', '.*')}`));
const APACHE = 'com.sun.org.apache';

export const HARMLESS = {
  'A cache, or a value made at first use, that holds only what the same question would give again':
    startingWith(
      ...['java.lang.CharacterName#', 'java.lang.constant.', 'java.lang.invoke.', 'sun.invoke.'],
      ...['java.lang.reflect.ProxyGenerator#', 'java.lang.runtime.', 'jdk.internal.constant.'],
      ...['java.nio.charset.Charset#cache', 'sun.nio.cs.', 'java.net.URL#handlers'],
      ...['java.nio.channels.spi.SelectorProvider#', 'sun.nio.ch.NativeObject#pageSize'],
      ...['java.nio.file.spi.FileSystemProvider#', 'javax.tools.ToolProvider#instance'],
      ...['jdk.internal.jimage.', 'sun.net.www.protocol.jrt.', 'sun.misc.Launcher$BootClassPath'],
      ...['jdk.internal.module.SystemModuleFinders$SystemImage#', 'java.util.Currency#instances'],
      ...['java.time.ZoneOffset#*_CACHE', 'java.time.zone.ZoneRulesProvider#'],
      ...['sun.util.calendar.ZoneInfoFile#zones', 'sun.management.ManagementFactoryHelper#'],
      ...['com.sun.tools.javac.file.JRTIndex#', 'sun.nio.ch.Net#(checkedIPv6|isIPv6Available)'],
      ...['java.util.concurrent.ForkJoinPool$WorkQueue#INNOCUOUS_ACC'],
      ...[`${APACHE}.xml.internal.serializer.Encodings#`],
      ...[`${APACHE}.xml.internal.serializer.OutputPropertiesFactory#`],
    ),
  'The same, kept for each locale': startingWith(
    ...['java.text.BreakIterator#iterCache', 'java.text.Collator#cache', 'java.text.*#cached'],
    ...['java.time.format.*#*(CACHE|cache)', 'java.util.Calendar#cachedLocaleData'],
    ...['java.util.ResourceBundle$Control#', 'java.util.ResourceBundle#NONEXISTENT_BUNDLE'],
    ...['sun.util.cldr.', 'sun.util.locale.', 'sun.util.resources.'],
    ...['java.util.logging.Level#[A-Z]', 'java.util.Locale$Cache#', 'java.util.Formatter#DFS'],
  ),
  'The same, for security providers and certificates. A change of providers ends the JVM':
    startingWith(
      ...['com.sun.crypto.provider.SunJCE#instance', 'java.security.Provider#previousKey'],
      ...['javax.crypto.JceSecurity#verificationResults', 'sun.security.jca.Providers#'],
      ...['sun.security.provider.X509Factory#certCache', 'sun.security.ssl.SupportedGroups'],
      ...['sun.security.ssl.SSLAlgorithmConstraints#', 'sun.security.jca.JCAUtil#def'],
      ...['sun.security.jca.ProviderConfig$ProviderLoader#', '*.CryptoAlgorithmConstraints$'],
    ),
  'Made from a property, and a build that sets one which Java has read ends the JVM': startingWith(
    ...['java.lang.SecurityManager#packageAccess', 'javax.net.ssl.SSLSocketFactory#property'],
    ...['sun.net.www.http.HttpCapture#initialized', 'sun.net.www.http.KeepAliveCache#result'],
    ...['sun.nio.ch.FileChannelImpl#(isShared|propertyChecked)', 'sun.nio.ch.Util#bugLevel'],
    'jdk.xml.internal.JdkXmlUtils$DefaultSAXFactory#',
  ),
  "The finder of System.Logger, which comes from the JVM's own class path, as it does cold":
    startingWith(...['java.lang.System$LoggerFinder#', 'jdk.internal.logger.']),
  'Made from a file that is stamped, so that a change of it ends the JVM': startingWith(
    ...['javax.xml.*Finder#firstTime', `${APACHE}.*SecuritySupport#firstTime`],
    ...['java.nio.file.Files$FileTypeDetectors#', 'sun.security.ssl.TrustStoreManager#'],
    'sun.security.ssl.SSLContextImpl$DefaultManagersHolder#',
  ),
  'A clock, a random seed or an address, which differs between two cold builds too': startingWith(
    ...['java.lang.ref.SoftReference#clock', 'sun.util.calendar.ZoneInfoFile#CURRT'],
    ...['java.util.ImmutableCollections#(SALT|REVERSE)', 'java.util.Random#seedUniquifier'],
    ...['java.util.concurrent.ThreadLocalRandom#', 'sun.security.provider.NativePRNG'],
    ...['java.lang.ClassLoader#systemNativeLibraries', 'jdk.internal.loader.BootLoader#NATIVE'],
    ...['java.lang.Thread$ThreadIdentifiers#', 'java.lang.Math$Random', 'java.time.Clock#'],
    ...['java.lang.ProcessHandleImpl#current', 'sun.security.provider.FileInputStreamPool#'],
    ...['jdk.internal.vm.ThreadContainers#', 'jdk.javadoc.*BaseOptions$*#(now|DATE_M)'],
  ),
  'A count for statistics, or for the name of a hidden class': startingWith(
    ...['*.PerfCounter$', '*.VM#(peakF|f)inalRefCount', 'java.nio.Bits#', '*.MethodAccessorGen'],
    ...['java.lang.ThreadLocal#nextHashCode', 'java.net.InetAddress$Cached*#seq'],
    `${APACHE}.xerces.internal.impl.xpath.regex.Token#tokens`,
    `${APACHE}.bcel.internal.classfile.ConstantUtf8#created`,
    'sun.net.www.protocol.http.AuthenticatorKeys#IDS',
  ),
  'The numbers of threads and proxy classes, which Java does not promise. The manual says so':
    startingWith(
      ...['java.lang.Thread#threadSeqNumber', 'java.lang.reflect.Proxy(#|$Proxy)'],
      ...['java.lang.Module$ReflectionData#', 'jdk.internal.loader.BootLoader#CLASS_LOADER'],
    ),
  'Scratch space, which each use fills before it reads': startingWith(
    `${APACHE}.bcel.internal.generic.Type#consumed_chars`,
    `${APACHE}.xalan.internal.xsltc.runtime.BasisLibrary#(_fieldPosition|*Formatter)`,
    `${APACHE}.xml.internal.utils.XMLReaderManager#`,
    ...['com.sun.tools.javac.util.SharedNameTable#freelist', '*.FloatingDecimal#B2AC_'],
  ),
  'These formats hold a locale, and use none of its words or digits': startingWith(
    ...['java.time.format.DateTimeFormatter#(BASIC_ISO|ISO|RFC)_', 'java.time.Year#PARSER'],
  ),
  "Nashorn's compiler and caches. Each engine has its own objects, zone and locale, as the tour shows":
    startingWith('jdk.nashorn.', 'jdk.internal.dynalink.'),
  'What the very build that looks has open, or has yet to let the collector take': startingWith(
    ...['java.util.zip.ZipFile$Source#files', 'sun.net.www.protocol.jar.JarFileFactory#'],
    ...['java.lang.ref.Finalizer#', 'jdk.internal.ref.CleanerFactory#', 'java.io.File#fs'],
  ),
  'Put back in another form, as restoring.long.test.ts and the tour show': startingWith(
    ...['java.lang.System#props', 'java.security.Security#props', 'java.sql.DriverManager#reg'],
    ...['java.util.ResourceBundle#cacheList', 'java.net.URLConnection#fileNameMap'],
    ...['java.util.logging.LogManager#manager', 'java.util.logging.Logger#global'],
    ...['sun.net.www.*#(logger|kac)', 'jdk.internal.event.EventHelper#securityLogger'],
    ...[`${APACHE}.xalan.*#(m_|_)bundle`, `${APACHE}.xml.internal.serializer.utils.Utils#`],
    ...['sun.tools.jar.Main#rsrc', 'com.sun.beans.introspect.ClassInfo#CACHE'],
    ...['java.lang.ProcessBuilder#LOGGER', 'sun.net.www.protocol.http.AuthCacheImpl#caches'],
  ),
  "How the worker was started, and its own streams. The manual says that a build sees the daemon's modules":
    startingWith(
      ...['sun.launcher.LauncherHelper#', '*.VM#savedProps', 'jdk.internal.module.'],
      ...['jdk.internal.loader.BuiltinClassLoader#', 'java.io.FileDescriptor#(out|err)'],
      ...['java.lang.System#initialErr', 'thread main', 'thread antkit connection'],
    ),
  "The JDK's idle threads, which run none of a build's code, or are checked after each":
    startingWith(
      ...['thread Keep-Alive-Timer', 'thread process reaper', '*#processReaperExecutor'],
      ...['thread ForkJoinPool.commonPool', 'java.util.concurrent.ForkJoinPool#'],
      'java.util.concurrent.CompletableFuture#ASYNC_POOL',
    ),
};

/** Classes that read a setting as they start, which the worker uses before its first build. */
export const SET_UP_EARLY = {
  'Each build gets its own environment put into it': [/^java\.lang\.ProcessEnvironment$/],
  'It reads how to start a program, which changes nothing of what the program does': [
    /^java\.lang\.ProcessImpl$/,
  ],
  'It reads a property that names a file, and a build that sets it too late is told so': [
    /^java\.security\.Security(\$SecPropLoader)?$/,
  ],
};
