import java.io.*;
import java.lang.reflect.*;
import java.math.BigDecimal;
import java.net.*;
import java.nio.channels.*;
import java.nio.charset.Charset;
import java.nio.file.*;
import java.security.*;
import java.text.*;
import java.time.*;
import java.time.format.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
import javax.crypto.*;
import javax.xml.parsers.*;
import javax.xml.transform.*;
import javax.xml.transform.stream.*;

/**
 * A task that uses many parts of the JDK in a given language, as a project's tests do, and prints what each says.
 * Like a tidy test, it puts the language back.
 */
public class JdkTour {
    private static final String STYLE = "<stylesheet xmlns='http://www.w3.org/1999/XSL/Transform' version='1.0'>%s</stylesheet>";
    private Locale locale;
    private List<String> parts;

    public void setLocale(String tag) { locale = Locale.forLanguageTag(tag); }
    public void setParts(String names) { parts = Arrays.asList(names.split(",")); }

    public void execute() throws Exception {
        Locale usual = Locale.getDefault();
        Locale.setDefault(locale);
        TimeZone.setDefault(TimeZone.getTimeZone(locale.equals(Locale.GERMANY) ? "Europe/Berlin" : "Asia/Tokyo"));
        try {
            for (String part : parts) {
                getClass().getDeclaredMethod(part).invoke(this);
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    void text() {
        Date date = new Date(0);
        show(() -> String.format("%,.2f %tc %S", 1234.5, date, "i") + date + TimeZone.getDefault().getDisplayName());
        show(() -> DateFormat.getInstance().format(date) + NumberFormat.getCurrencyInstance().format(2) + Calendar.getInstance().getFirstDayOfWeek());
        show(() -> DateTimeFormatter.ofLocalizedDateTime(FormatStyle.FULL).format(Instant.EPOCH.atZone(ZoneId.systemDefault())));
        show(() -> MessageFormat.format("{0,number} {1,date}", 0.5, date) + Currency.getInstance("EUR").getDisplayName() + Locale.FRANCE.getDisplayName());
        show(() -> Collator.getInstance().compare("a", "B") + " " + BreakIterator.getWordInstance().first() + Normalizer.normalize("a", Normalizer.Form.NFD));
        show(() -> new Scanner("1,5").hasNextDouble() + " " + new BigDecimal("1e30").toPlainString() + "ab".matches("\\p{L}+") + Character.getName('a'));
        show(() -> new String(new byte[] {65}, Charset.forName("Shift_JIS")) + java.util.logging.Level.SEVERE.getLocalizedName());
        show(() -> new java.util.logging.SimpleFormatter().formatMessage(new java.util.logging.LogRecord(java.util.logging.Level.INFO, "a")));
    }

    void xml() {
        show(() -> DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument().createElement("<"));
        show(() -> { SAXParserFactory.newInstance().newSAXParser().parse(bytes("<a>"), new org.xml.sax.helpers.DefaultHandler()); return ""; });
        show(() -> javax.xml.stream.XMLInputFactory.newInstance().createXMLEventReader(bytes("<a></b>")).nextTag());
        show(() -> javax.xml.xpath.XPathFactory.newInstance().newXPath().compile("a["));
        show(() -> javax.xml.datatype.DatatypeFactory.newInstance().newXMLGregorianCalendar(1, 13, 1, 1, 1, 1, 1, 0));
        show(() -> javax.xml.validation.SchemaFactory.newInstance("http://www.w3.org/2001/XMLSchema").newSchema(new StreamSource(bytes(
            "<schema xmlns='http://www.w3.org/2001/XMLSchema'><simpleType name='a'><restriction base='string'><pattern value='['/></restriction></simpleType></schema>"))));
        show(() -> transform("<template match='/'><call-template name='absent'/></template>"));
        show(() -> transform("<template match='/'><element name='a'><element name='b'/><attribute name='c'/></element></template>"));
        show(() -> transform("<template match='/'><element name='{concat(1, 2)}'/></template>"));
        show(() -> transform("<template match='/'><message terminate='yes'/></template>"));
        show(() -> transform("<output method='html' encoding='none'/><template match='/'><value-of select=\"format-number(1.5, '0.0')\"/></template>"));
        show(() -> transform("<template match='/'><for-each select='//a'><sort select='.'/><number format='a'/></for-each></template>"));
        show(() -> { Properties stored = new Properties(); stored.loadFromXML(bytes("<a/>")); return stored; });
    }

    void security() {
        show(() -> Cipher.getInstance("AES/GCM/NoPadding").getBlockSize() + Mac.getInstance("HmacSHA256").getAlgorithm());
        show(() -> KeyPairGenerator.getInstance("EC").generateKeyPair().getPublic().getFormat() + UUID.randomUUID().version());
        show(() -> new javax.security.auth.x500.X500Principal("CN=a") + KeyStore.getInstance("PKCS12").getType());
        show(() -> new javax.security.auth.x500.X500Principal((String) null));
        show(() -> new javax.security.auth.Subject().getPrincipals().add(null));
    }

    void files() {
        show(() -> {
            try (java.nio.file.FileSystem zip = FileSystems.newFileSystem(URI.create("jar:" + new File("out/a.zip").toURI()), Collections.singletonMap("create", "true"))) {
                return Files.write(zip.getPath("a.txt"), new byte[1]) + Files.probeContentType(Paths.get("a.txt"));
            }
        });
        show(() -> { Files.delete(Files.createTempFile("a", "")); return new ProcessBuilder("true").start().waitFor(); });
        show(() -> { try (FileChannel file = FileChannel.open(Paths.get("out/a.zip"), StandardOpenOption.WRITE)) { return file.lock().isValid(); } });
        show(() -> { try (WatchService watch = FileSystems.getDefault().newWatchService(); Selector selector = Selector.open()) { return watch.poll(); } });
    }

    void objects() {
        show(() -> java.lang.reflect.Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Runnable.class}, (a, b, c) -> "a"));
        show(() -> java.lang.reflect.Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, (a, b, c) -> "a"));
        show(() -> java.beans.Introspector.getBeanInfo(getClass()).getPropertyDescriptors().length);
        show(() -> { new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(new ArrayList<>(parts)); return ""; });
        show(() -> new javax.script.ScriptEngineManager().getEngineByName("none"));
        show(() -> {
            javax.script.ScriptEngine nashorn = new javax.script.ScriptEngineManager().getEngineByName("nashorn");
            return nashorn == null ? null : nashorn.eval("try { null.a } catch (e) { e.message + new Date(0).toString() + (1.5).toLocaleString() }");
        });
        show(() -> java.lang.management.ManagementFactory.getMemoryMXBean().isVerbose());
    }

    void pool() {
        show(() -> IntStream.range(0, 1000).parallel().sum() + CompletableFuture.supplyAsync(() -> "a").get() + (Math.random() < 1));
    }

    void compiler() {
        show(() -> {
            Files.write(Paths.get("out/A.java"), "class A { int a = \"\"; }".getBytes());
            ByteArrayOutputStream said = new ByteArrayOutputStream();
            return javax.tools.ToolProvider.getSystemJavaCompiler().run(null, said, said, "out/A.java") + " " + said;
        });
    }

    void jar() { tool("jar", "sun.tools.jar.Main"); }
    void javap() { tool("javap", null); }
    void javadoc() { tool("javadoc", null); }
    void jdeps() { tool("jdeps", null); }
    void jlink() { tool("jlink", null); }
    void jmod() { tool("jmod", null); }

    private static void tool(String name, String classInJava8) {
        show(() -> {
            ByteArrayOutputStream said = new ByteArrayOutputStream();
            PrintStream out = new PrintStream(said, true);
            String[] arguments = {"--nothing"};
            if (!System.getProperty("java.version").startsWith("1.8")) {
                Class<?> type = Class.forName("java.util.spi.ToolProvider");
                Object tool = ((Optional<?>) type.getMethod("findFirst", String.class).invoke(null, name)).get();
                type.getMethod("run", PrintStream.class, PrintStream.class, String[].class).invoke(tool, out, out, arguments);
            } else if (classInJava8 != null) {
                Object tool = Class.forName(classInJava8).getConstructor(PrintStream.class, PrintStream.class, String.class).newInstance(out, out, name);
                tool.getClass().getMethod("run", String[].class).invoke(tool, (Object) arguments);
            }
            return said.toString().split("\n")[0];
        });
    }

    private static String transform(String templates) throws Exception {
        StringWriter result = new StringWriter();
        TransformerFactory.newInstance().newTransformer(new StreamSource(bytes(String.format(STYLE, templates))))
            .transform(new StreamSource(bytes("<a/>")), new StreamResult(result));
        return result.toString();
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.getBytes());
    }

    private static void show(Callable<Object> use) {
        try {
            System.out.println(use.call());
        } catch (Exception refused) {
            System.out.println(refused);
        }
    }
}
