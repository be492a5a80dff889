import t from 'tap';
import { buildOf, readBuild } from '../../support/read-build.js';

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

/** Each row: the build, the Java that init chooses, and the Java in use if it is not 17. Doctor has the same fix. */
const REFUSED = {
  source: [buildOf(OLD), 8],
  'source 6': [buildOf(javac('source="6"')), 11],
  'source 7 on 25': [buildOf(javac('SOURCE="1.7"')), 17, 25],
  'a later source': [buildOf(javac('source="21"')), 25],
  'an old target': [buildOf(javac('target="1.4"')), 8],
  'a target that Ant gives no source': [buildOf(javac('target="11"')), 11],
  'an old release': [buildOf(javac('release="7" source="21"')), 17, 21],
  'a release past the long-term ones': [buildOf(javac('release="26"')), 26],
  'a preview': [buildOf(javac('release="17"', '<compilerarg value="--enable-preview"/>')), 17, 21],
  'a compilerarg': [buildOf(javac('source="8"', '<compilerarg line="-g -source 1.5"/>')), 8],
  '--release=': [buildOf(javac('', '<compilerarg value="--release=21"/>')), 25],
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
    },
    8,
  ],
  subant: [
    {
      'build.xml': buildOf('<subant><fileset dir="." includes="*/build.xml"/></subant>', level(8)),
      'm/build.xml': buildOf(BY_PROPERTY, '<property file="own.properties"/>'),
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
  'a module': [{ 'build.xml': buildOf(javac('')), 'src/module-info.java': 'module a {}' }, 25, 8],
  'a check of its own': [
    buildOf('<fail><condition><not><javaversion atleast="21"/></not></condition></fail>'),
    25,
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

/** Each works on Java 17. Each row: the build, and the Java that init chooses if it is another. */
const WORKING = {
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
    8,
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
    8,
  ],
  'if:set': [buildOf(javac('source="1.5" if:set="old"'))],
  'a target that nobody runs every day': [buildOf('', `<target name="legacy">${OLD}</target>`), 8],
  'the same, against the default': [
    buildOf(javac('source="17"'), `<target name="legacy">${OLD}</target>`),
  ],
  'an overridden target': [
    { 'build.xml': buildOf('', '<import file="b.xml"/>'), 'b.xml': buildOf(OLD) },
  ],
  'a macro that is not called': [buildOf('', macro(OLD))],
  "another JDK's javac": [buildOf(javac('source="1.5" fork="yes" executable="/jdk5/bin/javac"'))],
  'another compiler': [buildOf(OLD, '<property name="build.compiler" value="org.eclipse.A"/>')],
  failonerror: [buildOf(javac('source="1.5" failonerror="false"')), 8],
  javadoc: [buildOf('<javadoc source="1.5"/>'), 8],
  'tools.jar': [buildOf(javac('classpath="${java.home}/../lib/tools.jar"')), 8],
  'an option that left the JVM': [
    buildOf('<java fork="true"><jvmarg line="-Xmx1g -XX:MaxPermSize=1g"/></java>'),
    11,
  ],
  'JAXB in a jar': [importing('javax.xml.bind.JAXB', '', { ...withLib(), ...JAXB_JAR })],
  'JAXB from Ivy': [importing('javax.xml.bind.JAXB', '', withLib('<ivy:retrieve/>'))],
  'JAXB with release 8': [importing('javax.xml.bind.JAXB', 'release="8"')],
  'JAXB in an excluded source': [importing('javax.xml.bind.JAXB', 'excludes="a/"')],
  'JAXB in the sources': [
    importing('javax.xml.bind.JAXB', '', { 'src/javax/xml/bind/JAXB.java': '' }),
  ],
  'a class that stayed': [importing('javax.annotation.Resources2')],
};

t.test('a build that works gets no finding', async (t) => {
  for (const [name, [files, wanted = 17]] of Object.entries(WORKING)) {
    const { java, problems } = await readBuild(t, files);
    t.strictSame([java, problems.filter(({ kind }) => kind === 'java')], [wanted, []], name);
  }
  const variables = { ANT_ARGS: '-Dlevel=8' };
  t.same((await readBuild(t, buildOf(BY_PROPERTY, level(1.5)), { variables })).fixes, []);
  t.same((await readBuild(t, buildOf(javac('release="11" source="8"')), { java: 8 })).fixes, []);
});

t.test('an everyday target is a warning, with its place', async (t) => {
  const read = await readBuild(t, buildOf('', `\r\n<target name="test">${OLD}</target>`));
  t.strictSame(read.fixes, ['warning --java 8']);
  t.match(
    read.problems[0].text,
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
    '<antversion property="ok" atleast="1.10.2"/>',
  ])
    t.equal((await antFor(tasks, { ant: '1.9.4' })).ant.value, '1.10.18', tasks);
  t.equal(
    (await antFor('<javadoc><link href="a"/></javadoc>', { ant: '1.9.4' })).ant.value,
    '1.9.4',
  );
  t.equal((await antFor('', { ant: '1.10.13', java: 25 })).ant.value, '1.10.18');
  const exact = '<fail><condition><not><antversion exactly="1.9.16"/></not></condition></fail>';
  t.equal((await antFor(exact)).ant.value, '1.9.16');

  const pinned = await antFor('<xz/>', { java: 25 }, { 'antkit.conf': 'ant = 1.9.16' });
  t.match(pinned, {
    ant: { value: '1.9.16', isKept: true },
    java: { value: '21' },
    warnings: [/<xz> needs Ant 1.10.1 or later, but Ant 1.9.16 is pinned/],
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
    'deep nesting': [buildOf(OLD + '<a>'.repeat(9000)), /not well-formed/],
    'an open tag': [buildOf(`${OLD}<echo>`), /build.xml:3: .* not well-formed/],
    'a generated build': [buildOf('<ant antfile="made.xml"/>'), /what <ant> builds/],
    'an import from a jar': [
      buildOf(BY_PROPERTY, `<import><javaresource name="a"/></import>${level(1.5)}`),
      /what <import> brings in/,
    ],
    'a level': [buildOf(BY_PROPERTY), /the level in <javac source="\$\{level\}">/],
  };
  for (const [name, [files, doubt]] of Object.entries(UNREAD)) {
    const { fixes, choices } = await readBuild(t, files);
    t.match([fixes.length, choices.doubts[0]], [0, doubt], name);
  }
});
