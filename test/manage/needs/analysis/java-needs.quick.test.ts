import t from 'tap';
import { buildOf, readBuild } from '../../../support/read-build.js';

const javac = (attributes, nested = '') => `<javac srcdir="src" ${attributes}>${nested}</javac>`;
const OLD = javac('source="1.5"');
const BY_PROPERTY = javac('source="${level}"');
const level = (value) => `<property name="level" value="${value}"/>`;
const macro = (body) => `<macrodef name="m"><sequential>${body}</sequential></macrodef>`;
const importing = (name, attributes = '', more = {}) => ({
  'build.xml': buildOf(javac(attributes)),
  'src/a/A.java': `package a;\n// import javax.jws.WebService;\nimport ${name};\nclass A {}`,
  ...more,
});
const withBody = (body, imports = '', tasks = javac(''), top = '') => ({
  'build.xml': buildOf(tasks, top),
  'src/a/A.java': `package a;\n${imports}\nclass A { ${body} }`,
});
const WERROR = '<compilerarg value="-Werror"/>';
const PROCESSORS = 'META-INF/services/javax.annotation.processing.Processor';
const classFor = (java) => Buffer.from([0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, java + 44]);
const lombok = (version) => ({
  'lombok/Data.class': '',
  'META-INF/MANIFEST.MF': `Lombok-Version: ${version}\r\n`,
  [PROCESSORS]: 'lombok.Processor',
});
const withJar = (jar, imported, attributes = '', top = '') => ({
  ...withBody(
    '',
    imported ? `import ${imported};` : '',
    javac(`classpath="a.jar" ${attributes}`),
    top,
  ),
  'a.jar': jar,
});

/** Each row: the build, the Java that init chooses, and the Java in use if it is not 17. Doctor has the same fix. */
const REFUSED = {
  source: [buildOf(OLD), 8],
  'source 6': [buildOf(javac('source="6"')), 11],
  'source 7 on 25': [buildOf(javac('SOURCE="1.7"')), 17, 25],
  'a later source': [buildOf(javac('source="21"')), 21],
  'an old target': [buildOf(javac('target="1.4"')), 8],
  'a target that Ant gives no source': [buildOf(javac('target="11"')), 11],
  'an old release': [buildOf(javac('release="7" source="21"')), 17, 21],
  'a release past the long-term ones': [buildOf(javac('release="26"')), 26],
  'a preview': [buildOf(javac('release="17"', '<compilerarg value="--enable-preview"/>')), 17, 21],
  'a compilerarg': [buildOf(javac('source="8"', '<compilerarg line="-g -source 1.5"/>')), 8],
  '--release=': [buildOf(javac('', '<compilerarg value="--release=21"/>')), 21],
  'ant.build.javac.source': [
    buildOf(`<property name="ant.build.javac.source" value="1.5"/>${javac('')}`),
    8,
  ],
  'a property file with CRLF': [
    {
      'build.xml': buildOf(BY_PROPERTY, '<property file="a.properties"/>'),
      'a.properties': '# x\r\nlevel = ${old}\r\nold:1.5\r\n',
    },
    8,
  ],
  "the conf's -D": [
    { 'build.xml': buildOf(BY_PROPERTY, level(8)), 'antkit.conf': 'ant-arguments = -Dlevel=1.5' },
    8,
  ],
  'a preset': [buildOf('<javac/>', `<presetdef name="javac">${OLD}</presetdef>`), 8],
  "a macro's default": [
    buildOf(
      '<m/>',
      `<macrodef name="m"><attribute name="Level" default="1.5"/><sequential>${javac('source="@{level}"')}</sequential></macrodef>`,
    ),
    8,
  ],
  "a macro's element": [
    buildOf(
      '<m><more><compilerarg line="-target 1.5"/></more></m>',
      `<macrodef name="m"><element name="more"/><sequential>${javac('', '<more/>')}</sequential></macrodef>`,
    ),
    8,
  ],
  'a macro that is defined in two ways, as by NetBeans': [
    buildOf(
      '<antcall target="c"/>',
      `<available property="x" classname="a.B"/><target name="a" if="x">${macro(`<mkdir dir="a"/>${OLD}`)}</target>
       <target name="b" unless="x">${macro(OLD)}</target><target name="c" depends="a, b"><m/></target>`,
    ),
    8,
  ],
  'a condition that can be worked out': [
    buildOf(
      BY_PROPERTY,
      '<condition property="level" value="1.5" else="8"><and><not><isset property="x"/></not><available file="build.xml"/></and></condition>',
    ),
    8,
  ],
  "an antcall's parameter": [
    buildOf(
      '<antcall target="c"><param name="level" value="1.5"/></antcall>',
      `${level(8)}<target name="c">${BY_PROPERTY}</target>`,
    ),
    8,
  ],
  'an import': [
    {
      'build.xml': '<project default="main"><import file="a/b.xml"/></project>',
      'a/b.xml': buildOf(OLD),
    },
    8,
  ],
  'an include, and an extension point': [
    {
      'build.xml': '<project default="x.point"><include file="b.xml" as="x"/></project>',
      'b.xml': `<project><extension-point name="point"/><target name="a" extensionOf="point">${OLD}</target></project>`,
    },
    8,
  ],
  'an external entity': [
    {
      'build.xml': `<!DOCTYPE project [<!ENTITY common SYSTEM "file:./common.ent">]><project default="a">&common;</project>`,
      'common.ent': `<target name="a">${OLD}</target>`,
    },
    8,
  ],
  'a sub-build that inherits': [
    {
      'build.xml': buildOf('<ant dir="m"/>', level(1.5)),
      'm/build.xml': buildOf(BY_PROPERTY, level(8)),
      'm/src/A.java': '',
    },
    8,
  ],
  subant: [
    {
      'build.xml': buildOf('<subant><fileset dir="." includes="*/build.xml"/></subant>', level(8)),
      'm/build.xml': buildOf(BY_PROPERTY, '<property file="own.properties"/>'),
      'm/src/A.java': '',
      'm/own.properties': 'level=1.5',
    },
    8,
  ],
  "the conf's build file": [
    { 'build.xml': buildOf(''), 'b.xml': buildOf(OLD), 'antkit.conf': 'ant-arguments = -f b.xml' },
    8,
  ],
  'UTF-16': [{ 'build.xml': Buffer.from(`\ufeff${buildOf(OLD)}`, 'utf16le') }, 8],
  javah: [buildOf('<javah class="A"/>'), 8],
  rmic: [buildOf('<rmic base="."/>'), 11],
  JAXB: [importing('javax.xml.bind.JAXB'), 8],
  'a static import': [importing('static javax.xml.bind.DatatypeConverter.*'), 8],
  applets: [importing('java.applet.*'), 25, 26],
  'a module': [{ 'build.xml': buildOf(javac('')), 'src/module-info.java': 'module a {}' }, 11, 8],
  'sources that are copied first': [
    buildOf('<copy todir="b"><fileset dir="src"/></copy><javac srcdir="b" source="1.5"/>'),
    8,
  ],
  'a hidden package': [importing('sun.security.x509.X500Name'), 8],
  'an internal parser': [importing('com.sun.org.apache.xerces.internal.dom.*'), 8],
  'a hidden package, with release 8': [importing('sun.nio.ch.DirectBuffer', 'release="8"'), 8],
  'a name in full': [withBody('Object a = new sun.misc.BASE64Encoder();'), 8],
  'a wildcard': [withBody('BASE64Encoder a;', 'import sun.misc.*;'), 8],
  'a boot path, with no target': [
    buildOf(javac('source="8"', '<compilerarg line="-Xbootclasspath/a:x.jar"/>')),
    8,
  ],
  'release 7 with -Werror': [buildOf(javac('release="7"', WERROR)), 11],
  'source 8 with -Werror': [buildOf(javac('source="8"', WERROR)), 8],
  'javadoc, by ant.build.javac.source': [
    buildOf('<property name="ant.build.javac.source" value="1.5"/><javadoc failonerror="true"/>'),
    8,
  ],
  'a record on Java 11': [withBody('record B(int c) {}'), 17, 11],
  'a used jar for Java 21': [withJar({ 'b/B.class': classFor(21) }, 'b.B'), 21],
  'an old Lombok': [withJar(lombok('1.18.16'), 'lombok.Data'), 11],
  'Lombok on 25': [withJar(lombok('1.18.40'), 'lombok.Data'), 21, 25],
  'a JVM option that fails the build': [
    buildOf('<java fork="true" failonerror="true"><jvmarg value="-XX:MaxPermSize=1g"/></java>'),
    11,
  ],
  'a program that left the JDK': [buildOf('<exec executable="xjc"/>'), 8],
  "NetBeans' way to a property of a computed name": [
    buildOf(
      `<copy-of from="level.\${platform}"/>${BY_PROPERTY}`,
      `<property name="platform" value="a"/><property name="level.a" value="1.5"/>
       <macrodef name="copy-of"><attribute name="from"/><sequential><property name="level" value="\${@{from}}"/></sequential></macrodef>`,
    ),
    8,
  ],
  'a check of its own': [
    buildOf('<fail><condition><not><javaversion atleast="21"/></not></condition></fail>'),
    21,
  ],
  'a check by property': [
    buildOf(
      '<fail unless="ok"/>',
      '<condition property="ok"><equals arg1="${ant.java.version}" arg2="1.8"/></condition>',
    ),
    8,
  ],
};

t.test('a Java that the build refuses', async (t) => {
  for (const [name, [files, wanted, java]] of Object.entries(REFUSED)) {
    const read = await readBuild(t, files, { java });
    t.strictSame([read.java, ...read.fixes], [wanted, `error --java ${wanted}`], name);
  }
});

const JAXB_JAR = { 'lib/jaxb.jar': { 'javax/xml/bind/JAXB.class': '' } };
const withLib = (before = '') => ({
  'build.xml': buildOf(
    before + javac('classpathref="c"'),
    '<path id="c"><path refid="d"/></path><path id="d"><fileset dir="lib" includes="**/*.jar"/></path>',
  ),
});

const DOUBT = /needs Java \d+ or earlier.*\nTo find out, run: antkit init --verify/;
const FOR_LEGACY =
  /for the target legacy, needs Java .*\nTo run the target legacy, set ANTKIT_JAVA=/;
const legacy = (tasks) => `<target name="legacy">${tasks}</target>`;

/** Each works on Java 17. Each row: the build, and what init says of it, if anything. */
const WORKING = {
  'a boot path, with a target': [
    buildOf(javac('source="8" target="8"', '<compilerarg line="-Xbootclasspath/a:x.jar"/>')),
  ],
  'source 8, and an old target': [buildOf(javac('source="1.8" target="8"'))],
  'a comment': [buildOf(`<!-- ${OLD} --><echo><![CDATA[${OLD}]]></echo>`)],
  'release wins': [buildOf(javac('source="1.5" release="8"'))],
  'the first value stays': [buildOf(BY_PROPERTY, level(8) + level(1.5))],
  'a level that suits itself to the Java': [
    buildOf(
      BY_PROPERTY,
      `<condition property="level" value="8"><javaversion atleast="9"/></condition>${level(1.5)}`,
    ),
  ],
  'a level from a program': [
    buildOf(BY_PROPERTY, `<exec executable="x" outputproperty="level"/>${level(1.5)}`),
  ],
  'a level after a file of no known name': [
    buildOf(BY_PROPERTY, `<property file="\${os.name}.properties"/>${level(1.5)}`),
    DOUBT,
  ],
  'a target that is switched off': [
    buildOf('<antcall target="a"/>', `<target name="a" if="old">${OLD}</target>`),
  ],
  'a target for an old Java': [
    buildOf(
      '<antcall target="a"/>',
      `<condition property="old"><equals arg1="\${ant.java.version}" arg2="1.5"/></condition><target name="a" if="old">${OLD}</target>`,
    ),
  ],
  'a target that may not run': [
    buildOf(
      '<uptodate property="done"/><antcall target="a"/>',
      `<target name="a" unless="done">${OLD}</target>`,
    ),
    DOUBT,
  ],
  'if:set': [buildOf(javac('source="1.5" if:set="old"'))],
  'a target that nobody runs every day': [
    buildOf('', `<target name="legacy">${OLD}</target>`),
    FOR_LEGACY,
  ],
  'the same, against the default': [
    buildOf(javac('source="17"'), `<target name="legacy">${OLD}</target>`),
    FOR_LEGACY,
  ],
  'an overridden target': [
    { 'build.xml': buildOf('', '<import file="b.xml"/>'), 'b.xml': buildOf(OLD) },
  ],
  'a macro that is not called': [buildOf('', macro(OLD))],
  "another JDK's javac": [buildOf(javac('source="1.5" fork="yes" executable="/jdk5/bin/javac"'))],
  'another compiler': [buildOf(OLD, '<property name="build.compiler" value="org.eclipse.A"/>')],
  failonerror: [buildOf(javac('source="1.5" failonerror="false"')), DOUBT],
  javadoc: [buildOf('<javadoc source="1.5"/>'), DOUBT],
  'tools.jar': [buildOf(javac('classpath="${java.home}/../lib/tools.jar"'))],
  'an option that left the JVM': [
    buildOf('<java fork="true"><jvmarg line="-Xmx1g -XX:MaxPermSize=1g"/></java>'),
    DOUBT,
  ],
  'JAXB in a jar': [importing('javax.xml.bind.JAXB', '', { ...withLib(), ...JAXB_JAR })],
  'JAXB from Ivy': [
    importing('javax.xml.bind.JAXB', '', withLib('<ivy:retrieve/>')),
    /may fetch a jar that has this class.\nTo find out, run: antkit init --verify/,
  ],
  'JAXB with release 8': [importing('javax.xml.bind.JAXB', 'release="8"')],
  'JAXB in an excluded source': [importing('javax.xml.bind.JAXB', 'excludes="a/"')],
  'JAXB in the sources': [
    importing('javax.xml.bind.JAXB', '', { 'src/javax/xml/bind/JAXB.java': '' }),
  ],
  'a jar that the build makes': [buildOf('<jar destfile="dist/tools.jar"/>')],
  'a side target with a JVM option': [
    buildOf('', legacy('<java fork="true"><jvmarg value="-XX:MaxPermSize=1g"/></java>')),
    FOR_LEGACY,
  ],
  'a side target with a program': [buildOf('', legacy('<exec executable="xjc"/>')), FOR_LEGACY],
  'a side target for a later Java': [
    withJar(lombok('1.18.30'), 'lombok.Data', 'release="17"', legacy(javac('release="21"'))),
    /set ANTKIT_JAVA=21 /,
  ],
  'an old level with nothing to compile': [
    { 'build.xml': buildOf('<javac srcdir="test" source="1.5"/>'), 'test/.gitkeep': '' },
  ],
  'a hidden package at level 8': [
    importing('sun.security.x509.X500Name', 'source="8" target="8"'),
    /may need Java 17 to run/,
  ],
  'a hidden package that is exported': [
    withBody(
      'sun.nio.ch.DirectBuffer a;',
      '',
      javac('', '<compilerarg line="--add-exports java.base/sun.nio.ch=ALL-UNNAMED"/>'),
    ),
  ],
  'old names in a comment and a string': [
    withBody('/* sun.misc.BASE64Encoder */ String a = "\\" sun.misc.BASE64Encoder";'),
  ],
  'a wildcard for a class that stayed': [
    withBody('Unsafe a; class Cleaner {}', 'import sun.misc.*;'),
  ],
  'a jar for Java 21 that no source uses': [withJar({ 'b/B.class': classFor(21) })],
  '-Werror with the warning off': [
    buildOf(javac('release="7"', `${WERROR}<compilerarg value="-Xlint:-options"/>`)),
  ],
  'JAXB that Ivy lists': [
    importing('javax.xml.bind.JAXB', 'release="11"', {
      ...withLib('<ivy:retrieve/>'),
      'ivy.xml': '<dependency org="javax.xml.bind" name="jaxb-api"/>',
    }),
  ],
  'a class that stayed': [importing('javax.annotation.Resources2')],
};

t.test('a build that works gets no finding', async (t) => {
  for (const [name, [files, remark]] of Object.entries(WORKING)) {
    const { java, problems, said } = await readBuild(t, files);
    t.strictSame([java, problems.filter(({ kind }) => kind === 'java')], [17, []], name);
    if (remark) t.match(said, remark, `${name}: what init says`);
    else t.notMatch(said, 'needs Java', `${name}: init is silent`);
  }
  const variables = { ANT_ARGS: '-Dlevel=8' };
  t.same((await readBuild(t, buildOf(BY_PROPERTY, level(1.5)), { variables })).fixes, []);
  t.same((await readBuild(t, buildOf(javac('release="11" source="8"')), { java: 8 })).fixes, []);
});

t.test('an everyday target moves the project only if that harms no other', async (t) => {
  const TEST = '<target name="test"><javac srcdir="src" source="1.6"/></target>';
  const AT_8 = 'source="1.8" target="1.8"';
  const CASES = {
    'old sources at level 8': [withBody('', '', javac(AT_8), TEST), 11],
    'a method of Java 11': [withBody('Object a = Path.of("");', '', javac(AT_8), TEST), 11],
    'a jar for Java 17': [withJar({ 'b/B.class': classFor(17) }, '', AT_8, TEST), 17],
    'no target': [withBody('', '', javac('source="1.8"'), TEST), 17],
    'a record in another everyday target': [
      withBody('record B(int c) {}', '', '', `<target name="compile">${javac('')}</target>${TEST}`),
      17,
    ],
  };
  for (const [name, [files, wanted]] of Object.entries(CASES)) {
    const { java, said, fixes } = await readBuild(t, files);
    t.strictSame([java, fixes], [wanted, [wanted === 17 ? 'warning' : 'warning --java 11']], name);
    if (wanted === 17) t.match(said, 'No single Java suits the whole build', `${name}: says why`);
  }
});

t.test('what is likely to fail moves the project, and is no error', async (t) => {
  const fromIvy = importing('javax.xml.bind.JAXB', '', {
    'build.xml': buildOf(`<ivy:cachepath pathid="c"/>${javac('source="1.8" classpathref="c"')}`),
    'ivy.xml': '<!-- jaxb --><dependency org="log4j" name="log4j"/>',
    '../ant/lib/ivy.jar': { 'org/apache/ivy/ant/antlib.xml': '' },
  });
  t.match(await readBuild(t, fromIvy), { java: 8, fixes: ['warning --java 8'], said: /^$/ });

  const processor = (constants) => ({ [PROCESSORS]: '# a\np.P', 'p/P.class': constants });
  const on25 = async (...words) => (await readBuild(t, withJar(...words), { java: 25 })).java;
  const forPlugins = processor('SupportedAnnotationTypes\0\x0dorg.log.api.*');
  t.equal(await on25(processor('')), 21);
  t.equal(await on25(processor('SupportedAnnotationTypes\0\x01*')), 21);
  t.equal(await on25(forPlugins, 'org.log.api.Plugin'), 21);
  t.equal(await on25(forPlugins, 'java.util.List'), 25, 'no source has its annotations');
});

t.test('with no Java in use, the level of the build decides', async (t) => {
  for (const [attributes, wanted] of [
    ['source="1.6"', 8],
    ['source="1.8"', 8],
    ['release="11"', 11],
    ['release="14"', 17],
    ['', 25],
  ])
    t.equal((await readBuild(t, buildOf(javac(attributes)), { java: 0 })).java, wanted, attributes);
});

t.test('a pinned Java that lacks a class gets two ways forward', async (t) => {
  const files = importing('java.util.jar.Pack200', '', { 'antkit.conf': 'java = 21' });
  const { java, fixes, said } = await readBuild(t, files, { java: 21 });
  t.strictSame([java, fixes], [21, ['error --java 11']]);
  t.match(said, /--java 11\nTo stay on Java 21, use the Pack200 of Apache Commons Compress/);
});

t.test("a class that only Oracle's JDK had", async (t) => {
  t.match(await readBuild(t, importing('com.sun.image.codec.jpeg.*')), {
    java: 17,
    fixes: ['error'],
    said: /No JDK that antkit can fetch has it.\nUse javax.imageio/,
  });
});

t.test('a pinned jar counts the same before it is fetched', async (t) => {
  const pinning = async (jar) => {
    const files = importing('javax.xml.bind.JAXB', '', { 'antkit.conf': `jar = ${jar}` });
    return (await readBuild(t, files)).java;
  };
  t.equal(await pinning('org.apache.ivy:ivy:2.5.3'), 8);
  t.equal(await pinning('javax.xml.bind:jaxb-api:2.3.1'), 17);
});

t.test('init says which Java the jars will need', async (t) => {
  const said = async (attributes) => (await readBuild(t, buildOf(javac(attributes)))).said;
  t.match(await said('source="1.8"'), 'no target, so the jars will need Java 17 to run');
  t.match(await said('source="1.8" target="1.8"'), 'The jars may need Java 17 to run');
  t.equal(await said('release="8"'), '');
});

t.test('an everyday target is a warning, with its place', async (t) => {
  const read = await readBuild(t, buildOf('', `\r\n<target name="test">${OLD}</target>`));
  t.strictSame(read.fixes, ['warning --java 8']);
  t.match(
    read.problems[0].cause,
    'build.xml:3: <javac source="1.5">, for the target test, needs Java 8 or earlier, but the build runs on Java 17.',
  );
});

t.test('Ant', async (t) => {
  const antFor = async (tasks, options, more) =>
    (await readBuild(t, { 'build.xml': buildOf(tasks), ...more }, options)).choices;
  t.equal((await antFor('', { ant: '1.9.4' })).ant.value, '1.9.4');
  for (const tasks of [
    javac('release="8"'),
    '<junitlauncher/>',
    '<exec discardOutput="true"/>',
    '<antversion property="ok" atleast="1.10.2"/><fail unless="ok"/>',
  ])
    t.equal((await antFor(tasks, { ant: '1.9.4' })).ant.value, '1.10.18', tasks);
  t.equal(
    (await antFor('<javadoc><link href="a"/></javadoc>', { ant: '1.9.4' })).ant.value,
    '1.9.4',
  );
  const on25 = { ant: '1.10.13', java: 25 };
  t.equal((await antFor('<java classname="A"/>', on25)).ant.value, '1.10.18');
  t.equal((await antFor('<java classname="A" fork="yes"/>', on25)).ant.value, '1.10.13');
  const mereTest = '<condition property="a"><antversion atleast="1.11.0"/></condition>';
  t.equal((await antFor(mereTest)).ant.value, '1.10.15');
  const backported = '<condition property="a"><javaversion atleast="9"/></condition>';
  t.equal((await antFor(backported, { ant: '1.9.10' })).ant.value, '1.9.10');
  t.equal((await antFor(backported, { ant: '1.9.9' })).ant.value, '1.10.18');
  const onTheSide = buildOf('', legacy('<xz/>'));
  t.equal((await readBuild(t, onTheSide, { ant: '1.9.4' })).choices.ant.value, '1.9.4');
  const exact = '<fail><condition><not><antversion exactly="1.9.16"/></not></condition></fail>';
  t.equal((await antFor(exact)).ant.value, '1.9.16');

  const pinned = { 'antkit.conf': 'ant = 1.9.16' };
  t.match(await antFor('<setpermissions/><java classname="A"/>', { java: 25 }, pinned), {
    ant: { value: '1.9.16', isKept: true },
    java: { value: '21' },
    open: [{ cause: /needs Ant 1.10.0 or later, but the build runs on Ant 1.9.16/ }],
  });
  const check =
    '<fail message="Too old"><condition><not><antversion atleast="1.10.17"/></not></condition></fail>';
  t.match(await readBuild(t, buildOf('', check)), {
    fixes: ['error --ant 1.10.18'],
    problems: [{ cause: 'The build\'s message is: "Too old"' }],
  });
});

t.test('what cannot be read is said, and is no finding', async (t) => {
  const doubling = Array.from(
    { length: 40 },
    (_, n) => `<macrodef name="m${n + 1}"><sequential><m${n}/><m${n}/></sequential></macrodef>`,
  );
  const UNREAD = {
    'a file past the limit': [buildOf(OLD + ' '.repeat(17 * 2 ** 20)), /limit on bytes/],
    'macros that multiply': [buildOf(`${OLD}<m40/>`, doubling.join('')), /limit on elements/],
    'a macro that calls itself': [buildOf(`${OLD}<m/>`, macro('<m/>')), /limit on depth/],
    'a long attribute': [
      buildOf(`${OLD}<copy todir="${'a/'.repeat(10 ** 6)}"/>`),
      /length of an attribute/,
    ],
    'deep nesting': [buildOf(OLD + '<a>'.repeat(250) + '</a>'.repeat(250)), /limit on depth/],
    'a generated build': [
      buildOf('<exec executable="a"/><ant antfile="made.xml"/>'),
      /what <ant> builds/,
    ],
    'an import from a jar': [
      buildOf(BY_PROPERTY, `<import><javaresource name="a"/></import>${level(1.5)}`),
      /what <import> brings in/,
    ],
    'a level': [buildOf(BY_PROPERTY), /the level in <javac source="\$\{level\}">/],
  };
  for (const [name, [files, doubt]] of Object.entries(UNREAD)) {
    const { fixes, outlook } = await readBuild(t, files);
    t.match([fixes.length, outlook.unknowns[0], outlook.verdict], [0, doubt, 'cannot tell'], name);
  }
});
