import t from 'tap';
import { buildOf, readBuild } from '../../../support/read-build.js';

const IVY = 'org.apache.ivy:ivy:2.5.3';
const CONTRIB = 'ant-contrib:ant-contrib:1.0b3';
const JUNIT = 'junit:junit:4.13.2';
const JSCH = 'com.jcraft:jsch:0.1.55';
const IVY_JAR = { 'org/apache/ivy/ant/antlib.xml': '' };
const CONTRIB_JAR = { 'net/sf/antcontrib/antlib.xml': '' };
const released = (group, artifact, version) => ({
  [`META-INF/maven/${group}/${artifact}/pom.properties`]: `groupId=${group}\r\nartifactId=${artifact}\r\nversion=${version}\r\n`,
});
const contrib = (more = '') => `<taskdef resource="net/sf/antcontrib/antlib.xml" ${more}/>`;
const ivyFrom = (classpath) =>
  `<taskdef uri="antlib:org.apache.ivy.ant" resource="org/apache/ivy/ant/antlib.xml" ${classpath}/><ivy:resolve/>`;
const FOR = '<for list="a" param="x"><sequential/></for>';
const SCRIPTDEF = '<scriptdef name="mine" language="javascript">1</scriptdef>';
const SCRIPT = '<script language="JavaScript">1</script>';

/** Each row: the build, what init pins, and doctor's findings. */
const BUILDS = {
  'an antlib': [buildOf('<ivy:retrieve/>'), [IVY], ['error --jar org.apache.ivy:ivy']],
  'a default namespace': [
    buildOf('<if xmlns="antlib:net.sf.antcontrib"/>'),
    [CONTRIB],
    [`error --jar ${CONTRIB}`],
  ],
  'a resource': [buildOf(FOR, contrib()), [CONTRIB], [`error --jar ${CONTRIB}`]],
  "a path on its author's machine": [
    buildOf(FOR, contrib('classpath="/nowhere/ant-contrib.jar:${contrib.home}/a.jar"')),
    [CONTRIB],
    [`error --jar ${CONTRIB}`],
  ],
  'a class': [
    buildOf('<taskdef name="t" classname="org.testng.TestNGAntTask"/>'),
    ['org.testng:testng:7.5.1'],
    ['error --jar org.testng:testng:7.5.1'],
  ],
  'a class of no known library': [buildOf('<taskdef name="t" classname="a.B"/>'), [], ['error']],
  'junit, within JaCoCo': [
    buildOf(
      '<j:coverage xmlns:j="antlib:org.jacoco.ant"><junit><classpath location="classes"/></junit></j:coverage>',
    ),
    ['org.jacoco:org.jacoco.ant:0.8.14', JUNIT],
    ['error --jar org.jacoco:org.jacoco.ant', `error --jar ${JUNIT}`],
  ],
  'junit in a test target': [
    buildOf('', '<target name="test"><junit/></target>'),
    [JUNIT],
    [`warning --jar ${JUNIT}`],
  ],
  'a forked junit, which Ant gives no Hamcrest': [
    buildOf('<junit fork="yes"/>'),
    ['junit:junit:4.10'],
    ['error --jar junit:junit:4.10'],
  ],
  "a forked junit with Ant's own classpath": [
    buildOf('<junit fork="yes"><classpath path="out:${java.class.path}"/></junit>'),
    [JUNIT],
    [`error --jar ${JUNIT}`],
  ],
  'junit, after a program': [
    buildOf('<exec/><junit><classpath location="out"/></junit>'),
    [JUNIT],
    [`error --jar ${JUNIT}`],
  ],
  'a jar that a program may fetch': [
    buildOf('<exec/><junit><classpath location="lib/j.jar"/></junit>'),
    [JUNIT],
    [],
  ],
  'mail with a login': [
    buildOf('<mail user="a"/>'),
    ['com.sun.mail:javax.mail:1.6.2'],
    ['error --jar com.sun.mail:javax.mail:1.6.2'],
  ],
  JavaScript: [
    buildOf(SCRIPT),
    ['org.openjdk.nashorn:nashorn-core:15.6'],
    ['error --jar org.openjdk.nashorn:nashorn-core'],
  ],
  'a scriptdef that is used': [
    buildOf('<mine/>', SCRIPTDEF),
    ['org.openjdk.nashorn:nashorn-core:15.6'],
    ['error --jar org.openjdk.nashorn:nashorn-core'],
  ],
  'a scriptdef that is not': [
    buildOf('', SCRIPTDEF),
    ['org.openjdk.nashorn:nashorn-core:15.6'],
    [],
  ],
  'XML that is only written': [
    buildOf('<echoxml><project><junit/><ivy:resolve/></project></echoxml>'),
    [],
    [],
  ],
  'JavaScript in a filter': [
    buildOf('<copy><filterchain><scriptfilter language="js"/></filterchain></copy>'),
    ['org.openjdk.nashorn:nashorn-core:15.6'],
    ['error --jar org.openjdk.nashorn:nashorn-core'],
  ],
  'JavaScript, where the Java that is needed has it': [
    buildOf(`<javac source="1.5"/>${SCRIPT}`),
    [],
    ['error --java 8'],
  ],
  'a jar for the Java that is needed': [
    buildOf(
      '<javac source="1.5"/><c:checkstyle xmlns:c="antlib:com.puppycrawl.tools.checkstyle.ant"/>',
    ),
    ['com.puppycrawl.tools:checkstyle:9.3'],
    ['error --java 8', 'error --java 8 --jar com.puppycrawl.tools:checkstyle'],
  ],

  'a target that few run': [buildOf('', '<target name="deploy"><scp/></target>'), [JSCH], []],
  'a definition that is not used': [buildOf('', contrib()), [CONTRIB], []],
  'plain mail': [buildOf('<mail/>'), ['com.sun.mail:javax.mail:1.6.2'], []],
  'a download for the next build': [
    buildOf(
      '<ivy:resolve/>',
      '<target name="bootstrap"><get src="a/ivy-2.jar" dest="${user.home}/.ant/lib/ivy.jar"/></target>',
    ),
    [IVY],
    [],
  ],

  'a namespace that is not used': [buildOf(''), [], []],
  onerror: [buildOf('<taskdef name="t" classname="org.testng.A" onerror="ignore"/>'), [], []],
  'a build that asks first': [
    buildOf(
      '<available property="has" classname="junit.framework.Test"/><antcall target="test"/>',
      '<target name="test" if="has"><junit/></target>',
    ),
    [],
    [],
  ],
  'a committed jar': [
    { 'build.xml': buildOf(ivyFrom('classpath="lib\\ivy.jar"')), 'lib/ivy.jar': IVY_JAR },
    [],
    [],
  ],
  'a committed junit': [
    {
      'build.xml': buildOf(
        '<junit><classpath refid="c"/></junit>',
        '<path id="c"><filelist dir="lib" files="a.jar, junit.jar"/></path>',
      ),
      'lib/junit.jar': { 'junit/framework/Test.class': '' },
    },
    [],
    [],
  ],
  "the conf's lib": [
    { 'build.xml': buildOf('<ivy:resolve/>'), 'antkit.conf': 'lib = l', 'l/a.jar': IVY_JAR },
    [],
    [],
  ],
  'a jar that the build fetches': [
    buildOf(
      `<get src="a" dest="ivy/ivy.jar"/><path id="c"><fileset dir="ivy"/></path>${ivyFrom('classpathref="c"')}`,
    ),
    [],
    [],
  ],
  'a junit that Ivy fetches': [
    buildOf('<ivy:retrieve/><junit><classpath><fileset dir="lib"/></classpath></junit>'),
    [IVY],
    ['error --jar org.apache.ivy:ivy'],
  ],
  'a path that Ivy makes': [buildOf('<junit><classpath refid="ivy.path"/></junit>'), [], []],
  'a task that the build compiles': [
    buildOf(
      '<mkdir dir="out"/><javac destdir="out"/><taskdef name="t" classname="a.B" classpath="out"/><t/>',
    ),
    [],
    [],
  ],
  'a known task that the project itself is': [
    {
      'build.xml': buildOf(
        '<mkdir dir="out"/><javac srcdir="src" destdir="out"/><taskdef name="t" classname="org.testng.A" classpath="out"/>',
      ),
      'src/org/testng/A.java': '',
    },
    [],
    [],
  ],
  "a macro with a task's name": [
    buildOf('<scp/>', '<macrodef name="scp"><sequential/></macrodef>'),
    [],
    [],
  ],
  "Ant's own antlib": [
    buildOf('<r:name xmlns:r="antlib:org.apache.tools.ant.types.resources.selectors"/>'),
    [],
    [],
  ],

  'Ivy in ~/.ant/lib': [
    { 'build.xml': buildOf('<ivy:resolve/>'), '../user/.ant/lib/ivy-2.4.0.jar': IVY_JAR },
    ['org.apache.ivy:ivy:2.4.0'],
    ['warning --jar org.apache.ivy:ivy:2.4.0'],
  ],
  'the same, named by the build': [
    {
      'build.xml': buildOf(ivyFrom('classpath="${user.home}/.ant/lib/ivy.jar"')),
      '../user/.ant/lib/ivy.jar': IVY_JAR,
    },
    [IVY],
    ['warning --jar org.apache.ivy:ivy'],
  ],
  'a driver in ~/.ant/lib': [
    {
      'build.xml': buildOf('<sql driver="org.db.Driver"/>'),
      '../user/.ant/lib/db.jar': { 'org/db/Driver.class': '', ...released('org.db', 'db', '3.1') },
    },
    ['org.db:db:3.1'],
    ['warning --jar org.db:db:3.1'],
  ],
  'a jar in ~/.ant/lib that the sources import': [
    {
      'build.xml': buildOf('<javac srcdir="src"/>'),
      'src/A.java': 'import org.db.*; class A {}',
      '../user/.ant/lib/db.jar': { 'org/db/Driver.class': '' },
    },
    [],
    ['warning'],
  ],
  'a jar in ~/.ant/lib that is not used': [
    { 'build.xml': buildOf(''), '../user/.ant/lib/ivy.jar': IVY_JAR },
    [],
    [],
  ],
  'the installed lib, with no pin': [
    {
      'build.xml': buildOf(FOR, contrib()),
      '../ant/lib/c.jar': { ...CONTRIB_JAR, ...released('ant-contrib', 'ant-contrib', '1.0b2') },
    },
    ['ant-contrib:ant-contrib:1.0b2'],
    [],
  ],
  'the installed lib, and a pin of the same Ant': [
    {
      'build.xml': buildOf(FOR, contrib()),
      'antkit.conf': 'ant = 1.10.15',
      '../ant/lib/c.jar': CONTRIB_JAR,
    },
    [CONTRIB],
    [`warning --jar ${CONTRIB}`],
  ],
};

t.test('task jars', async (t) => {
  for (const [name, [files, jars, fixes]] of Object.entries(BUILDS)) {
    const read = await readBuild(t, files);
    t.strictSame([read.jars, read.fixes], [jars, fixes], name);
  }
});

t.test('tests whose JUnit comes from an IDE', async (t) => {
  const read = (more) =>
    readBuild(t, {
      'build.xml': buildOf(
        '<javac srcdir="test" classpath="j.jar"/><junit fork="yes"/>',
        '<property name="build.sysclasspath" value="ignore"/>',
      ),
      'test/A.java': 'import org.junit.Test;',
      ...more,
    });
  const { jars, choices, problems } = await read();
  t.strictSame(jars, [JUNIT]);
  t.match(choices.jvmOptions, [{ value: '-Dbuild.sysclasspath=last' }]);
  t.match(problems.at(-1), { kind: 'jar', cause: 'A.java:1: import org.junit.Test' });
  for (const more of [
    { 'j.jar': { 'org/junit/Test.class': '' } },
    { 'antkit.conf': 'jvm-options = -Dbuild.sysclasspath=last' },
  ])
    t.strictSame((await read(more)).choices.jvmOptions, [], Object.keys(more)[0]);
});

t.test('a pinned Ant leaves jars behind', async (t) => {
  const named = async (build) => {
    const { problems } = await readBuild(t, {
      'build.xml': build,
      'antkit.conf': 'ant = 1.9.16',
      '../ant/lib/ant-contrib.jar': CONTRIB_JAR,
      '../ant/lib/other.jar': { 'a.properties': '' },
    });
    return problems.flatMap(({ cause }) => cause.match(/[\w-]+\.jar/g));
  };
  t.strictSame(await named(buildOf('<echo/>')), []);
  t.strictSame(await named(buildOf(FOR, contrib())), ['ant-contrib.jar']);
  t.strictSame(await named(buildOf('<available resource="a.properties"/>')), ['other.jar']);
  t.strictSame(await named(buildOf('<exec/><ant antfile="made.xml"/>')), [
    'ant-contrib.jar',
    'other.jar',
  ]);
});

t.test('a jar for a side target is pinned only if it can change no other', async (t) => {
  const side = (tasks) => `<target name="side">${tasks}</target>`;
  const CHECKSTYLE = '<c:checkstyle xmlns:c="antlib:com.puppycrawl.tools.checkstyle.ant"/>';
  const JACOCO = '<j:report xmlns:j="antlib:org.jacoco.ant"/>';
  const asm = { 'asm.jar': { 'org/objectweb/asm/Type.class': '' } };
  const HELD_BACK = {
    Saxon: [buildOf('<xslt/>', side(CHECKSTYLE)), /brings Saxon/],
    'a class that an unforked task loads': [
      { 'build.xml': buildOf('<java classname="A" classpath="asm.jar"/>', side(JACOCO)), ...asm },
      /could hide classes that <java> at .*build.xml:3/,
    ],
    'a class that the build tests for': [
      buildOf('<available property="a" classname="com.jcraft.jsch.JSch"/>', side('<scp/>')),
      /A plain ant tests for it/,
    ],
    'a task that the build tests for': [
      buildOf('<condition property="a"><typefound name="for"/></condition>', contrib() + side(FOR)),
      /A plain ant tests for it/,
    ],
    "JUnit, with Ant's classpath in a forked <java>": [
      {
        'build.xml': buildOf(
          '<java classname="A" fork="yes"/>',
          '<target name="test"><javac srcdir="test" includeantruntime="no"/></target>',
        ),
        'test/A.java': 'import org.junit.Test;',
      },
      /It would add Ant's own jars to the classpath of <java>/,
    ],
  };
  for (const [name, [files, risk]] of Object.entries(HELD_BACK)) {
    const { jars, options, said } = await readBuild(t, files);
    t.match([jars.length, options.length, said], [0, 0, risk], name);
    t.match(said, /anyway, run: antkit pin .*--jar /, `${name}: the command`);
  }
  const forked = buildOf('<java classname="A" classpath="asm.jar" fork="yes"/>', side(JACOCO));
  t.match((await readBuild(t, { 'build.xml': forked, ...asm })).jars, [/jacoco/]);
  t.match(await readBuild(t, buildOf('<xslt/>', `<target name="check">${CHECKSTYLE}</target>`)), {
    jars: [/checkstyle/],
    options: [/TransformerFactory=com.sun/],
  });
});

t.test('jars that must fit together', async (t) => {
  const LAUNCHER = '<junitlauncher><classpath><fileset dir="lib"/></classpath></junitlauncher>';
  const committed = {
    'build.xml': buildOf(`<javac srcdir="test" classpath="lib/junit.jar"/>${LAUNCHER}`),
    'lib/junit-platform-commons-1.8.2.jar': { 'org/junit/platform/commons/A.class': '' },
    'lib/engine.jar': { 'META-INF/services/org.junit.platform.engine.TestEngine': '' },
    'lib/junit.jar': { 'org/junit/Test.class': '' },
    'test/A.java': '',
  };
  const launcher = 'org.junit.platform:junit-platform-launcher:1.8.2';
  t.match(await readBuild(t, committed), { jars: [launcher], fixes: [`error --jar ${launcher}`] });
  t.strictSame(
    (await readBuild(t, { ...committed, 'test/A.java': 'import org.junit.Test;' })).jars,
    [launcher, 'org.junit.vintage:junit-vintage-engine:5.8.2'],
  );

  const testng = await readBuild(
    t,
    buildOf('<taskdef resource="testngtasks"/><testng classpath="out"/>'),
  );
  t.strictSame(testng.options, ['-Dbuild.sysclasspath=last'], 'its forked JVM needs JCommander');
  const groovy = async (script) =>
    (await readBuild(t, buildOf(`<script language="groovy">${script}</script>`))).jars.join(' ');
  t.match(await groovy('new XmlSlurper()'), /groovy-jsr223:3\..*groovy-xml:3\./);
  t.match(
    await groovy('import groovy.xml.*\nnew XmlSlurper()'),
    /groovy-jsr223:4\..*groovy-xml:4\./,
  );
  t.match(await groovy('1'), /^\S+groovy-jsr223:4\S+$/);

  const tests = {
    'build.xml': buildOf('<javac srcdir="src" release="8"/>'),
    'src/A.java': 'import org.junit.Test;',
  };
  t.strictSame((await readBuild(t, tests)).jars, [JUNIT]);
});

t.test('what init cannot settle, it says', async (t) => {
  const said = async (tasks) => (await readBuild(t, buildOf(tasks))).said;
  t.match(
    await said('<taskdef name="t" classname="a.B&#x9b;0m"/>'),
    /build.xml:3: <taskdef> of a.B 0m needs .*\nFind the jar that has it/,
  );
  t.match(await said('<junit><classpath refid="a"/></junit>'), /Its own classpath may have it/);
  t.match(await said('<scp if:set="host"/>'), new RegExp(`can do without it.\n.* --jar ${JSCH}`));
  t.match(await said('<script language="rexx"/>'), /which engine runs/);
});
