/** A library that Ant itself has to load. */
export interface Library {
  name: string;
  /** Folders and resources that only its jars have. What a `<taskdef>` names is matched to these. */
  marks: string[];
  /** Matches the name of its jar. */
  file?: RegExp;
  /** What to pin, by the oldest Java that it runs on, newest first. Empty if antkit does not know it. */
  releases: [java: number, ...jars: string[]][];
  /** Its newest release serves as well, so a fix need name no version. */
  takesNewest?: boolean;
  /** The tasks that its resource defines, where a build uses them with no namespace. */
  tasks?: string[];
  /** Ant's own optional tasks and types that need it. */
  antTasks?: string[];
  /** The values of a script's `language` that it serves. */
  languages?: string[];
  /** Before this Java, the JDK has it. */
  inJdkBefore?: number;
  /** What to pin where a forked JVM is given its own jar, and none that it needs. */
  alone?: string;
  bringsSaxon?: boolean;
}

export const JUNIT_ENGINE = 'META-INF/services/org.junit.platform.engine.TestEngine';

const words = (text: string): string[] => text.trim().split(/\s+/);

// prettier-ignore
export const LIBRARIES: Library[] = [
  // Libraries of tasks
  { name: 'Ivy', marks: ['org/apache/ivy/'], file: /^ivy\b/, takesNewest: true,
    releases: [[8, 'org.apache.ivy:ivy:2.5.3']],
    tasks: words('settings configure resolve retrieve cachepath cachefileset publish report') },
  { name: 'ant-contrib', marks: ['net/sf/antcontrib/'], file: /^ant-?contrib/,
    releases: [[5, 'ant-contrib:ant-contrib:1.0b3']],
    tasks: words(`antcallback antfetch assert for foreach forget if inifile limit math osfamily
      outofdate pathtofileset post propertycopy propertyregex propertyselector relentless runtarget
      shellscript sortlist stopwatch switch throw timestampselector trycatch urlencode var`) },
  // Each release reads the class files of only the Javas before it.
  { name: 'JaCoCo', marks: ['org/jacoco/ant/'], file: /jacoco\.?ant/, takesNewest: true,
    releases: [[26, 'org.jacoco:org.jacoco.ant'], [8, 'org.jacoco:org.jacoco.ant:0.8.14']],
    tasks: words('agent coverage dump instrument merge report') },
  { name: 'Checkstyle 6', marks: ['checkstyletask.properties', 'com/puppycrawl/tools/checkstyle/CheckStyleTask.class', 'com/puppycrawl/tools/checkstyle/antlib.xml'],
    releases: [[7, 'com.puppycrawl.tools:checkstyle:6.1.1']], tasks: ['checkstyle'] },
  { name: 'Checkstyle', marks: ['com/puppycrawl/tools/checkstyle/ant/'], file: /^checkstyle/, takesNewest: true, bringsSaxon: true,
    releases: [[17, 'com.puppycrawl.tools:checkstyle:12.3.1'], [11, 'com.puppycrawl.tools:checkstyle:10.26.1'], [8, 'com.puppycrawl.tools:checkstyle:9.3']],
    tasks: ['checkstyle'] },
  // Later releases have no Ant task.
  { name: 'TestNG', marks: ['org/testng/', 'testngtasks'], file: /^testng/,
    releases: [[8, 'org.testng:testng:7.5.1']], tasks: ['testng'] },
  { name: "Groovy's tasks", marks: ['org/codehaus/groovy/ant/', 'org/codehaus/groovy/antlib.xml', 'groovy/ant/'], file: /^groovy-(ant|all)/,
    releases: [[8, 'org.apache.groovy:groovy-ant:4.0.28']], tasks: words('groovy groovyc groovydoc') },
  { name: "Maven's resolver tasks", marks: ['org/apache/maven/resolver/ant/'], file: /^maven-resolver-ant-tasks/,
    releases: [[8, 'org.apache.maven.resolver:maven-resolver-ant-tasks:1.5.2']] },
  { name: "Maven 2's tasks", marks: ['org/apache/maven/artifact/ant/'], file: /^maven-ant-tasks/,
    releases: [[5, 'org.apache.maven:maven-ant-tasks:2.1.3']] },
  { name: 'AntUnit', marks: ['org/apache/ant/antunit/'], file: /antunit/,
    releases: [[5, 'org.apache.ant:ant-antunit:1.4.1']], tasks: ['antunit'] },
  { name: 'the Compress antlib', marks: ['org/apache/ant/compress/'], file: /^ant-compress/,
    releases: [[5, 'org.apache.ant:ant-compress:1.5']] },
  { name: 'Jar Jar Links', marks: ['com/tonicsystems/jarjar/'], file: /^jarjar/,
    releases: [[5, 'com.googlecode.jarjar:jarjar:1.3']] },
  { name: 'bnd', marks: ['aQute/bnd/ant/'], file: /\bbnd\b/,
    releases: [[8, 'biz.aQute.bnd:biz.aQute.bnd.ant:6.4.0']], tasks: words('bnd bndwrap') },
  { name: 'JFlex', marks: ['jflex/anttask/'], file: /^jflex/, releases: [[8, 'de.jflex:jflex:1.9.1']] },
  { name: 'Forbidden APIs', marks: ['de/thetaphi/forbiddenapis/'], file: /^forbiddenapis/, takesNewest: true,
    releases: [[7, 'de.thetaphi:forbiddenapis:3.9']], tasks: ['forbiddenapis'] },
  { name: 'RAT', marks: ['org/apache/rat/anttasks/'], file: /^apache-rat/,
    releases: [[8, 'org.apache.rat:apache-rat-tasks:0.15']] },
  { name: 'PMD', marks: ['net/sourceforge/pmd/'], file: /^pmd/, bringsSaxon: true,
    releases: [[8, 'net.sourceforge.pmd:pmd-java:6.55.0']] },
  { name: 'SonarScanner', marks: ['org/sonar/ant/'], file: /^sonar.*ant/,
    releases: [[8, 'org.sonarsource.scanner.ant:sonarqube-ant-task:2.7.1.1951']], tasks: ['sonar'] },
  { name: 'Liquibase', marks: ['liquibase/integration/ant/', 'liquibasetasks.properties'], file: /^liquibase/,
    releases: [[8, 'org.liquibase:liquibase-core:4.29.2']] },

  // "Library Dependencies" in Ant's manual
  // 4.10 is the last that has Hamcrest inside.
  { name: 'JUnit', marks: ['junit/framework/'], file: /^junit(-dep)?-?(\d|\.jar)/,
    releases: [[5, 'junit:junit:4.13.2']], alone: 'junit:junit:4.10', antTasks: ['junit'] },
  { name: "JUnit's launcher", marks: ['org/junit/platform/launcher/'], file: /^junit-platform-(launcher|console)/, takesNewest: true,
    releases: [[8, 'org.junit.platform:junit-platform-launcher:1.13.4']], antTasks: ['junitlauncher'] },
  { name: 'a JUnit engine', marks: [JUNIT_ENGINE], file: /^junit-\w+-engine/, takesNewest: true,
    releases: [[8, 'org.junit.jupiter:junit-jupiter:5.13.4']], antTasks: ['junitlauncher'] },
  { name: 'JSch', marks: ['com/jcraft/jsch/'], file: /^jsch/,
    releases: [[5, 'com.jcraft:jsch:0.1.55']], antTasks: words('scp sshexec sshsession') },
  { name: 'Commons Net', marks: ['org/apache/commons/net/'], file: /^commons-net/, takesNewest: true,
    releases: [[8, 'commons-net:commons-net:3.10.0']], antTasks: words('ftp rexec telnet') },
  { name: 'JavaMail', marks: ['javax/mail/', 'jakarta/mail/'], file: /^(\w+\.)?mail\b/,
    releases: [[7, 'com.sun.mail:javax.mail:1.6.2']], antTasks: words('mail mimemail') },
  { name: 'XZ', marks: ['org/tukaani/xz/'], file: /^xz\b/, takesNewest: true,
    releases: [[7, 'org.tukaani:xz:1.9']], antTasks: words('xz unxz xzresource') },
  { name: 'BCEL', marks: ['org/apache/bcel/'], file: /^bcel/,
    releases: [[8, 'org.apache.bcel:bcel:6.9.0']], antTasks: words('classfileset classconstants') },
  { name: 'JDepend', marks: ['jdepend/'], file: /^jdepend/,
    releases: [[5, 'jdepend:jdepend:2.9.1']], antTasks: ['jdepend'] },
  { name: 'ANTLR 2', marks: ['antlr/'], file: /^antlr(-2|\.jar)/,
    releases: [[5, 'antlr:antlr:2.7.7']], antTasks: ['antlr'] },

  // Script engines
  { name: 'a JavaScript engine', marks: ['org/openjdk/nashorn/', 'com/oracle/truffle/js/', 'org/mozilla/javascript/engine/', 'org/apache/bsf/engines/javascript/'],
    file: /^(nashorn|js-scriptengine|rhino-engine|bsf)/, takesNewest: true, inJdkBefore: 15,
    releases: [[11, 'org.openjdk.nashorn:nashorn-core:15.6']], languages: words('javascript js ecmascript nashorn') },
  { name: 'Groovy', marks: ['org/codehaus/groovy/jsr223/', 'org/codehaus/groovy/bsf/'], file: /^groovy-(jsr223|bsf|all)/,
    releases: [[8, 'org.apache.groovy:groovy-jsr223:4.0.28']], languages: ['groovy'] },
  { name: 'BeanShell', marks: ['bsh/'], file: /^bsh/,
    releases: [[5, 'org.apache-extras.beanshell:bsh:2.0b6']], languages: words('beanshell bsh') },
  { name: 'Jython', marks: ['org/python/'], file: /^jython/,
    releases: [[8, 'org.python:jython-standalone:2.7.3']], languages: words('jython python') },
];

/** The library that has this class or resource. One that antkit does not know is named after it. */
export function libraryOf(entry: string): Library {
  const known = LIBRARIES.find(({ marks }) => marks.some((mark) => entry.startsWith(mark)));
  const name = entry.endsWith('.class') ? entry.slice(0, -6).replaceAll('/', '.') : entry;
  return known ?? { name, marks: [entry], releases: [] };
}

/** The `jar` lines that give a library on this Java. */
export function jarsOf({ releases }: Library, java: number): string[] {
  const [, ...jars] = releases.find(([oldest]) => oldest <= java) ?? [];
  return jars;
}
