// What stops a build besides its Java and its task jars.
import t from 'tap';
import { buildOf, readBuild } from '../../../support/read-build.js';

const JAVAC = '<javac srcdir="src"/>';
const WITH_LIB = '<javac srcdir="src"><classpath><fileset dir="lib"/></classpath></javac>';
const POINTER = 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n';
const IVY = { 'org/apache/ivy/ant/antlib.xml': '' };
const ivyFrom = (jar) =>
  `<taskdef uri="antlib:org.apache.ivy.ant" resource="org/apache/ivy/ant/antlib.xml" classpath="${jar}"/><ivy:retrieve/>`;
const DEPENDENCY = { 'ivy.xml': '<dependency org="a" name="b"/>' };
const HTTP = 'http://repo1.maven.org/maven2';

/** Each stops a plain `ant`, and no pin cures it. Each row: the build, and what is said. */
const STOPS = {
  'a missing import': [
    buildOf('', '<import file="../common.xml"/>'),
    /imports .*common.xml, which is not there/,
  ],
  'XML that Ant refuses': [
    { 'build.xml': buildOf('', '<import file="b.xml"/>'), 'b.xml': buildOf('<echo>a & b</echo>') },
    /b.xml:3: Ant cannot read this XML/,
  ],
  'a missing target': [buildOf('', '<target name="a" depends="b"/>'), /no target named b/],
  'a property that nothing sets': [
    buildOf('<fail unless="sdk.home">Set\n  sdk.home in ${ant.project.name}</fail>'),
    /nothing sets sdk.home. The build's message is: "Set sdk.home in p"\n.*ant -Dsdk.home=VALUE/,
  ],
  'a folder on a classpath': [buildOf(WITH_LIB), /needs the folder .*lib, which is not there/],
  'a source folder': [buildOf('<javac srcdir="test"/>'), /needs the folder .*test/],
  'a folder to copy': [buildOf('<copy todir="a"><fileset dir="res"/></copy>'), /folder .*res/],
  'a folder that another target fills': [
    buildOf(WITH_LIB, '<target name="deps"><get src="a" dest="lib/a.jar"/></target>'),
    /To fix that, run: ant deps/,
  ],
  'a Git LFS pointer': [
    { 'build.xml': buildOf(WITH_LIB), 'lib/a.jar': POINTER },
    /a.jar on its classpath. That file is a Git LFS pointer.*\n.*git lfs pull/,
  ],
  "a task's own jar": [
    buildOf('<taskdef name="a" classname="b.C" classpath="tools/b.jar"/>'),
    /That classpath names .*b.jar, which is not there/,
  ],
  'an old address': [
    buildOf(`<get dest="a.jar"\n  src="${HTTP}/a.jar"/>`),
    /Change .*build.xml:4 to: src="https:\/\/repo1.maven.org\/maven2\/a.jar"/,
  ],
  "an old address in Ivy's settings": [
    {
      'build.xml': buildOf(ivyFrom('ivy.jar')),
      'ivysettings.xml': '<a>\n<ibiblio root="http://central.maven.org/maven2"/></a>',
      'ivy.jar': IVY,
      ...DEPENDENCY,
    },
    /ivysettings.xml:2 to: <ibiblio root="https:\/\/repo1.maven.org\/maven2"/,
  ],
  'a library of the sources': [
    {
      'build.xml': buildOf('<javac srcdir="src" classpath="a.jar:${libs.b.classpath}"/>'),
      'src/A.java': 'import org.one.A; import static org.two.B.c;',
    },
    /import org.one.A needs a jar .* missing too: org.two. .* not there: .*a.jar, \$\{libs.b.classpath\}/,
  ],
  'sources that a forked javac cannot read': [
    {
      'build.xml': buildOf('<javac srcdir="src" fork="yes"/>'),
      'src/A.java': Buffer.from('//é', 'latin1'),
    },
    /Add encoding="ISO-8859-1" to that <javac>/,
  ],
};

t.test('what is sure to stop a plain ant is an error, with a way forward', async (t) => {
  for (const [name, [files, said]] of Object.entries(STOPS)) {
    const read = await readBuild(t, files);
    t.strictSame([read.fixes, read.outlook.verdict], [['error'], 'will not work'], name);
    t.match(read.said, said, `${name}: what is said`);
  }
});

/** Each is like one of those, and works. */
const WORKING = {
  'an optional import': buildOf('', '<import file="a.xml" optional="true"/>'),
  'a property that is set': buildOf('<fail unless="a"/>', '<property name="a" value=""/>'),
  'a property that a program sets': buildOf(
    '<exec executable="a" outputproperty="a"/><fail unless="a"/>',
  ),
  'a failure in a side target': buildOf(
    '',
    '<target name="deploy"><fail unless="password"/></target>',
  ),
  'an early end': buildOf('<fail status="0"/>'),
  'a folder that the build makes': buildOf(`<mkdir dir="lib/a"/>${WITH_LIB}`),
  'a folder that a program may make': buildOf(`<exec executable="a"/>${WITH_LIB}`),
  'a folder that may be missing': buildOf(
    WITH_LIB.replace('"lib"', '"lib" erroronmissingdir="false"'),
  ),
  'a copy that may fail': buildOf('<copy todir="a" failonerror="no"><fileset dir="res"/></copy>'),
  'a classpath that is never used': {
    'build.xml': buildOf(WITH_LIB.replace('src"', 'e"')),
    'e/a.txt': '',
  },
  'an address of another site': buildOf('<get dest="a" src="http://repo1.maven.org.example/a"/>'),
  'a missing jar that no source uses': buildOf('<javac srcdir="src" classpath="a.jar"/>'),
  'a package of the project, in a flat folder': {
    'build.xml': buildOf(JAVAC),
    'src/A.java': 'import org.own.B;',
    'src/B.java': 'package org.own;',
  },
  "a package that a jar's manifest brings": {
    'build.xml': buildOf('<javac srcdir="src" classpath="a.jar"/>'),
    'src/A.java': 'import org.b.B;',
    'a.jar': { 'META-INF/MANIFEST.MF': 'Class-Path: b.jar\n' },
    'b.jar': { 'org/b/B.class': '' },
  },
  'a class with no capital': {
    'build.xml': buildOf('<javac srcdir="src" classpath="a.jar"/>'),
    'src/A.java': 'import org.own.mxB.mxC; import org.b.mxD.mxE;',
    'src/mxB.java': 'package org.own;',
    'a.jar': { 'org/b/mxD.class': '' },
  },
  'a test folder that the build asks for first': buildOf(
    '<available property="a" file="test"/><antcall target="b"/>',
    '<target name="b" if="a"><javac srcdir="test"/></target>',
  ),
  "Ant's own package": {
    'build.xml': buildOf(JAVAC),
    'src/A.java': 'import org.apache.tools.ant.Task;',
  },
  'an old Ivy with nothing to fetch': {
    'build.xml': buildOf(ivyFrom('ivy-2.3.0.jar')),
    'ivy-2.3.0.jar': IVY,
  },
  'a current Ivy': {
    'build.xml': buildOf(ivyFrom('ivy-2.4.0.jar')),
    'ivy-2.4.0.jar': IVY,
    ...DEPENDENCY,
  },
  'a named encoding': {
    'build.xml': buildOf('<javac srcdir="src" encoding="latin1"/>'),
    'src/A.java': Buffer.from('//é', 'latin1'),
  },
};

t.test('a build that works gets no finding and no further pin', async (t) => {
  for (const [name, files] of Object.entries(WORKING)) {
    const { fixes, jars, options, outlook } = await readBuild(t, files);
    t.strictSame([fixes, jars, options, outlook.verdict], [[], [], [], 'should work'], name);
  }
});

t.test("Maven Central's old addresses", async (t) => {
  const get = '<property name="url" value="${site}/a-${v}.jar"/><get src="${url}" dest="a.jar"/>';
  t.match(await readBuild(t, buildOf(get, `<property name="site" value="${HTTP}"/>`)), {
    options: ['-Dsite=https://repo1.maven.org/maven2'],
    fixes: ['error'],
    outlook: { verdict: 'should work' },
  });
  const byParameter = buildOf(
    `<antcall target="a"><param name="url" value="${HTTP}/a"/></antcall>`,
    '<target name="a"><get src="${url}" dest="a"/></target>',
  );
  t.match(await readBuild(t, byParameter), {
    options: { length: 0 },
    said: /Change .*build.xml:3/,
  });

  const old = {
    'org/apache/ivy/ant/antlib.xml': '',
    'META-INF/MANIFEST.MF': 'Bundle-Version: 2.3.0.final\n',
  };
  const files = { 'build.xml': buildOf(ivyFrom('ivy.jar')), 'ivy.jar': old, ...DEPENDENCY };
  t.match(await readBuild(t, files), {
    jars: ['org.apache.ivy:ivy:2.5.3'],
    fixes: ['error --jar org.apache.ivy:ivy'],
  });
  const withCache = await readBuild(t, { ...files, '../user/.ivy2/cache/a/b': '' });
  t.strictSame(withCache.fixes, ['warning --jar org.apache.ivy:ivy']);
  const ownSite = { 'ivysettings.xml': '<ibiblio root="https://example.org"/>' };
  t.strictSame((await readBuild(t, { ...files, ...ownSite })).jars, []);
});

t.test('sources that are not ASCII', async (t) => {
  const read = (source, options) =>
    readBuild(t, { 'build.xml': buildOf(JAVAC), 'src/A.java': source }, options);
  const outcome = ({ options, fixes }) => [options.join(), fixes.join()];
  const [utf8, latin1] = ['\n// é', Buffer.from('// é', 'latin1')];
  const inC = { variables: { LANG: 'C' } };
  t.strictSame(outcome(await read(utf8, inC)), ['-Dfile.encoding=UTF-8', 'error']);
  t.strictSame(outcome(await read(utf8)), ['-Dfile.encoding=UTF-8', ''], 'for a teammate');
  t.strictSame(outcome(await read(utf8, { ...inC, java: 21 })), ['', '']);
  const guessed = await read(latin1, { java: 21 });
  t.strictSame(outcome(guessed), ['-Dfile.encoding=ISO-8859-1', 'error']);
  t.match(guessed.choices.jvmOptions[0].reasons, [/A.java:1: .* is a guess/]);
  for (const source of [utf8, latin1]) {
    const inLatin1 = await read(source, { variables: { LANG: 'de_DE.ISO-8859-1' } });
    t.strictSame(outcome(inLatin1), ['', ''], 'this machine reads any bytes');
  }
});

t.test('init reads the project as a clone would have it', async (t) => {
  const inGit = (files) => readBuild(t, files, { isInGit: true });
  const ignoredIvy = await inGit({
    'build.xml': buildOf(ivyFrom('lib/ivy-2.5.1.jar')),
    '.gitignore': '# jars\nlib/\n',
    'lib/ivy-2.5.1.jar': IVY,
  });
  t.match(ignoredIvy, {
    jars: ['org.apache.ivy:ivy:2.5.1'],
    fixes: ['warning --jar org.apache.ivy:ivy:2.5.1'],
    problems: [
      { cause: /A clone will not have .*ivy-2.5.1.jar, which is hidden from Git by .*gitignore:2/ },
    ],
  });

  const withLevel = (own) => ({
    'build.xml': buildOf(
      '<javac srcdir="src" source="${level}"/>',
      '<property file="${user.home}/build.properties"/><property name="level" value="1.5"/>',
    ),
    '../user/build.properties': `level=${own}`,
  });
  for (const isInGit of [true, false]) {
    t.match(
      await readBuild(t, withLevel('1.8'), { isInGit }),
      {
        java: 8,
        fixes: ['warning --java 8'],
        choices: { java: { reasons: [/to a clone.*build.properties/] } },
      },
      `in Git: ${isInGit}`,
    );
  }
  t.match(
    await inGit(withLevel('17')),
    { java: 17, said: /No single Java suits/ },
    'it must go on working here',
  );

  t.match(await inGit({ 'build.xml': buildOf(WITH_LIB), 'lib/a.jar': {}, '.gitignore': 'lib' }), {
    fixes: ['warning'],
    said: /A clone will not have it, as it is hidden from Git/,
  });
  t.match(
    await inGit({
      'build.xml': buildOf('', '<import file="../b.xml"/>'),
      '../b.xml': '<project/>',
    }),
    {
      fixes: ['warning'],
      said: /as it lies outside the project/,
    },
  );
  const neverCommitted = await inGit({
    'build.xml': buildOf('<taskdef name="a" classname="b.C" classpath="b.jar"/>'),
    '.gitignore': '*.jar',
  });
  t.match(neverCommitted.said, /b.jar, which is not there. Git ignores it, by .*gitignore:1/);
});

t.test('a build of its own, below one that moves to another Java', async (t) => {
  const { java, said } = await readBuild(t, {
    'build.xml': buildOf('<javac srcdir="src" source="1.5"/>'),
    'examples/new/build.xml': buildOf(JAVAC),
    'examples/new/src/A.java': 'record A() {}',
    'examples/old/build.xml': buildOf(''),
  });
  t.equal(java, 8);
  t.match(
    said,
    /new.build.xml is a build of its own.*\n.*antkit pin --file .*examples.new.antkit.conf --java 17$/,
  );
});

t.test("an old address in a property of Ivy's settings", async (t) => {
  const read = (override, more) =>
    readBuild(t, {
      'build.xml': buildOf(ivyFrom('ivy.jar')),
      'ivysettings.xml': `<a><property name="central"\n value="${HTTP}/" override="${override}"/></a>`,
      'ivy.jar': IVY,
      ...DEPENDENCY,
      ...more,
    });
  const option = '-Dcentral=https://repo1.maven.org/maven2/';
  t.strictSame((await read('false')).options, [option]);
  t.strictSame((await read('false', { 'antkit.conf': `ant-arguments = ${option}` })).fixes, []);
  t.match(await read('true'), { options: { length: 0 }, said: /Change .*ivysettings.xml:2 to:/ });
});
