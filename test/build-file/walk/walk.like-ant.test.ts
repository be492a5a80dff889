import t from 'tap';
import { holdGeneratedBuildsToAnt } from '../../support/generated-builds.js';
import { needs } from '../../support/needs.js';
import { compareWithAnt } from '../../support/reader-against-ant.js';
import { projectOf } from '../../support/walked-build.js';

/** A task that shows these properties. */
const show = (...names) => `<javac ${names.map((name, n) => `v${n}="\${${name}}"`).join(' ')}/>`;
const set = (name, value) => `<property name="${name}" value="${value}"/>`;
const target = (name, tasks, attributes = '') =>
  `<target name="${name}" ${attributes}>${tasks}</target>`;
const macro = (head, body, name = 'm') =>
  `<macrodef name="${name}">${head}<sequential>${body}</sequential></macrodef>`;
const build = (tasks, top, more = {}) => ({ 'build.xml': projectOf(tasks, top), ...more });
const JARS = { 'lib/a.jar': '', 'lib/b.jar~': '', 'lib/.gitignore': '', 'lib/deep/c.jar': '' };
const RAN = '<java ran="yes"/>';

/** Each row: the files, and the goals besides a plain `ant`. The reader must be sure of everything. */
const EXACT = {
  "a macro's argument as the name of a property": [
    build(
      `<m from="platforms.\${active}.home"/>${show('home')}`,
      set('active', 'Z') +
        set('platforms.Z.home', '/z') +
        macro('<attribute name="from"/>', set('home', '${@{from}}')),
    ),
  ],
  "a macro's argument is expanded twice, unless it says not to": [
    build(
      '<m a="$${x}" b="$${x}"/>',
      set('x', 1) +
        macro(
          '<attribute name="a"/><attribute name="b" doubleexpanding="false"/>',
          '<javac a="@{a}" b="@{B}" c="@@"/>',
        ),
    ),
  ],
  "a macro's text and its implicit element": [
    build(
      `<m> 8 </m><n>${show('level')}</n>`,
      macro('<text name="t" trim="true"/>', '<property name="level">@{t}</property>') +
        macro('<element name="all" implicit="true"/>', '<all/>', 'n'),
    ),
  ],
  'a preset': [build('<c b="2"/>', '<presetdef name="c"><javac a="${fixed}" b="1"/></presetdef>')],
  'each goal has its own properties': [
    build(set('skip.tests', 'true') + RAN, target('test', '<junit/>', 'unless="skip.tests"')),
    ['test'],
  ],
  'a shared target is seen again when its properties differ': [
    build(
      RAN,
      target('c', show('level')) +
        target('-old', set('level', 5)) +
        target('old', '', 'depends="-old, c"') +
        target('new', '', 'depends="c, -old"'),
    ),
    ['c', 'old', 'new'],
  ],
  'each goal has its own references and macros': [
    build(
      `<path id="p" location="main.jar"/>${macro('', '<java by="main" classpathref="p"/>')}<m/>`,
      `<path id="p" location="top.jar"/>${macro('', '<java by="top" classpathref="p"/>')}${target('b', '<m/>')}`,
    ),
    ['b'],
  ],
  'runtarget keeps what it sets, and runs dependencies again': [
    build(
      `<runtarget target="a"/><runtarget target="a"/>${show('x')}`,
      target('a', set('x', 1), 'depends="b"') + target('b', '<java x="${x}"/>'),
    ),
  ],
  'antcall without inheritance': [
    build(
      `${set('own', 1)}<antcall target="a" inheritall="false"><param name="top" value="given"/></antcall>`,
      set('top', 1) +
        set('from.top', '${top}') +
        target('a', show('own', 'top', 'from.top', 'fixed')),
    ),
  ],
  'antcall runs dependencies again, and keeps nothing': [
    build(
      '',
      target('a', show('x')) +
        target('b', set('y', 1), 'depends="a"') +
        target('c', `${set('x', 1)}<antcall target="b"/>${show('y')}`, 'depends="a"'),
    ),
    ['c'],
  ],
  'the same antcall after a property is set': [
    build(`<antcall target="a"/>${set('x', 1)}<antcall target="a"/>`, target('a', show('x'))),
  ],
  'parameters from a file, and from an earlier call': [
    build(
      `${set('b', 'own')}<antcall target="a"><param file="p.properties"/><param name="c" value="1"/></antcall>`,
      target('a', '<antcall target="b" inheritall="no"><param name="c" value="2"/></antcall>') +
        target('b', show('a', 'b', 'c')),
      { 'p.properties': 'a=${b}!\nb=file' },
    ),
  ],
  'the basedir of sub-builds': [
    build(
      `<ant dir="m"/><ant antfile="m/build.xml"/><ant antfile="m/build.xml" inheritall="false"/>
       <ant dir="m" usenativebasedir="true"/><subant buildpath="m"/><subant buildpath="lib" genericantfile="m/build.xml"/>`,
      '',
      {
        ...JARS,
        'm/build.xml': `<project default="a" basedir="own">${target('a', `${show('basedir', 'ant.file', 'ant.file.p')}<antcall target="b" inheritall="false"/>`)}
          ${target('b', '<java at="${basedir}"/>')}</project>`,
        'm/own/file': '',
      },
    ),
  ],
  "subant, where an outer call's parameter wins": [
    build(
      '<antcall target="a"><param name="x" value="outer"/></antcall>',
      target('a', `<subant>${set('x', 'inner')}<dirset dir="." includes="m*"/></subant>`),
      { 'm1/build.xml': projectOf(show('x', 'basedir')), 'm2/build.xml': projectOf(RAN) },
    ),
  ],
  'prefix and prefixValues': [
    build(
      `<property file="p.properties" prefix="x"/><property file="p.properties" prefix="y." prefixValues="true"/>
       <loadproperties srcfile="p.properties" prefix="z"/>${show('x.b', 'x.c', 'y.b', 'y.c', 'z.b', 'z.c')}`,
      set('top', 'T'),
      { 'p.properties': 'a=1\nb=${a}\nc=${top}' },
    ),
  ],
  'odd prefixes': [
    build(
      `<property file="p.properties" prefix=""/><xmlproperty file="v.xml" prefix="x."/>${show('a', '.a', 'x.r', 'x..r')}`,
      '',
      { 'p.properties': 'a=1', 'v.xml': '<r>2</r>' },
    ),
  ],
  'relative locations': [
    build(
      `<property name="a" location="x/y" relative="true"/><property name="b" location="x" relative="true" basedir="lib/deep"/>
       <property name="c" location="." relative="yes"/>${show('a', 'b', 'c')}`,
      '',
      JARS,
    ),
  ],
  'dirname and basename': [
    build(
      `<dirname property="a" file="x/y"/><basename property="b" file="x/y.jar" suffix="jar"/>${show('a', 'b')}`,
    ),
  ],
  'available replaces a value': [
    build(
      `${set('a', 'no')}<available property="a" file="build.xml"/><available property="fixed" file="build.xml"/>${show('a', 'fixed')}`,
    ),
  ],
  xmlproperty: [
    build(
      `<xmlproperty file="v.xml"/><xmlproperty file="v.xml" keeproot="false" collapseattributes="true" prefix="p"/>
       ${show('r.level', 'r.c(to)', 'r.n', 'r.empty', 'r.c', 'p.level', 'p.c.to', 'p.uses')}`,
      '',
      {
        'v.xml':
          '<r><level> 8 </level><c to="9${fixed}"/><n>1</n><n>2</n><empty/><uses>${fixed}</uses></r>',
      },
    ),
  ],
  "Java's XML format for properties": [
    build(`<property file="v.xml"/>${show('level')}`, '', {
      'v.xml':
        '<?xml version="1.0"?><!DOCTYPE properties SYSTEM "http://java.sun.com/dtd/properties.dtd"><properties><entry key="level">8</entry></properties>',
    }),
  ],
  'file sets, dir sets and file lists': [
    build(
      `<javac><classpath><fileset dir="lib"/></classpath></javac><java><classpath><dirset dir="lib"/></classpath></java>
       <junit classpath="a:b;c"><classpath><filelist dir="lib" files="x, y"/><fileset file="lib/none.jar"/>
       <fileset dir="lib" defaultexcludes="no" excludes="deep/"/><pathelement path="d" if:set="none"/></classpath></junit>`,
      '',
      JARS,
    ),
  ],
  'imports: overridden, nested, guarded and optional': [
    build(
      '<antcall target="one.a"/><antcall target="a"/><antcall target="b"/>',
      `${target('a', RAN)}<sequential><import file="one.xml"/></sequential><import file="none.xml" optional="true"/>
       <import file="none.xml" if:set="none"/><import><fileset dir="parts"/></import>`,
      {
        'one.xml': `<project name="one">${target('a', show('ant.file.one'))}</project>`,
        'parts/b.xml': `<project>${target('b', '<junit/>')}</project>`,
      },
    ),
  ],
  'an include, and an extension point': [
    build('<antcall target="x.point"/>', '<include file="b.xml" as="x"/><import file="c.xml"/>', {
      'b.xml': `<project><extension-point name="point"/>${target('a', RAN, 'extensionOf="point"')}</project>`,
      'c.xml': `<project name="c">${target('c', show('x') + set('x', 1), 'extensionOf="x.point"')}</project>`,
    }),
  ],
  'a fail that does not fire': [
    build(
      `<fail unless="fixed"/><fail if="none"/><tstamp prefix="t"/><fail if="DSTAMP"/>
       <fail><condition><not><equals arg1=" A" arg2="a" trim="true" casesensitive="false"/></not></condition></fail>${RAN}`,
    ),
  ],
  'a value after a task that is not known': [
    build(`<foreign/><property file="\${none}"/>${set('level', 8)}${show('level')}`),
  ],
};

/** Each works, thanks to what only a run shows. */
const DOUBTFUL = {
  'an import that is written first': build(
    '<antcall target="a"/>',
    `<echo file="made.xml">&lt;project>&lt;target name="a"/>&lt;/project></echo><import file="made.xml"/>`,
  ),
  'an import that is copied first': build(
    '',
    `<copy todir="out"><fileset dir="in"/></copy><import file="out/a.xml" optional="true"/>${target('b', '', 'depends="a"')}`,
    { 'in/a.xml': `<project>${target('a', '')}</project>` },
  ),
  'a sub-build that a called target makes': build(
    '<antcall target="make"/><ant dir="out"/>',
    target('make', '<copy file="in/build.xml" todir="out"/>'),
    { 'in/build.xml': '<project/>' },
  ),
  'a malformed template that is replaced': build(
    '<copy file="good.xml" tofile="m.xml" overwrite="true"/><ant antfile="m.xml"/>',
    '',
    { 'good.xml': '<project/>', 'm.xml': '<project>&</project>' },
  ),
  'a sub-build that may fail': build('<subant buildpath="none:m" failonerror="false"/>', '', {
    'm/build.xml': '<project default="none"/>',
  }),
  'an import whose name a program gives': build(
    '',
    '<exec outputproperty="name"/><import file="${name}.xml"/>',
    { 'output.xml': '<project/>' },
  ),
  'an import for another system': build(
    '',
    '<condition property="w"><os family="windows"/></condition><import file="w.xml" if:set="w"/>',
  ),
  'a properties file that is written first': build(
    `<echo file="a.properties">a=1</echo><propertyfile file="b.properties"><entry key="b" value="new"/></propertyfile>
     <property file="b.properties"/><property file="a.properties"/>${set('a', 2)}${show('a', 'b')}`,
    '',
    { 'b.properties': 'b=old' },
  ),
  'a file that is deleted first': build(
    `<delete dir="lib"/><available property="a" file="lib/a.jar"/><fail if="a"/>`,
    '',
    JARS,
  ),
  'properties that tasks set': build(
    `<loadfile property="a" srcfile="build.xml"/><fail unless="a"/><buildnumber/><fail unless="build.number"/>
     <tstamp prefix="t"><format property="f" pattern="yy"/></tstamp><fail unless="t.DSTAMP"/><fail unless="t.f"/>
     <nice currentpriority="n"/><fail unless="n"/>
     <fail unless="java.runtime.name"/><fail unless="ant.project.default-target"/><foreign/><fail unless="secret"/>`,
  ),
  'an xmlproperty that is not plain': build(
    `<xmlproperty file="v.xml" semanticattributes="true"/>${set('r.a', 2)}${show('r.a')}`,
    '',
    { 'v.xml': '<r><a value="1"/></r>' },
  ),
  'a macro and a path that are defined in two ways': build(
    '<antcall target="c"/>',
    `<condition property="w"><os family="windows"/></condition><path id="p" location="u.jar"/>
     ${target('a', macro('<attribute name="v" default="u"/>', '<javac v="@{v}"><classpath path="u"/></javac>'), 'unless="w"')}
     ${target('b', `<path id="p" location="w.jar"/>${macro('<attribute name="v" default="w"/>', '<javac v="@{v}"><classpath path="w"/></javac>')}`, 'if="w"')}
     ${target('c', '<m/><java classpathref="p"/>', 'depends="a,b"')}`,
  ),
};

/** Each row: what stops Ant, the files, and the goals besides a plain `ant`. */
const STOPPED = {
  'an import': ['missing import', build('', '<import file="../common.xml"/>')],
  'an import by a property that nothing sets': [
    'missing import',
    build('', '<mkdir dir="out"/><import file="${sdk}/a.xml"/>'),
  ],
  'the default target': ['missing target', '<project default="none"/>'],
  "an unused target's dependency": ['missing target', build('', target('a', '', 'depends="b"'))],
  'a dependency, with no default': [
    'missing target',
    `<project>${target('a', '')}${target('b', '', 'depends="c"')}</project>`,
    ['a'],
  ],
  'a called target': ['missing target', build('<antcall target="none"/>')],
  'an extension point': ['missing target', build('', target('a', '', 'extensionOf="none"'))],
  'an unused circle': [
    'circular targets',
    build('', target('a', '', 'depends="b"') + target('b', '', 'depends="a"')),
  ],
  'a sub-build': ['missing build file', build('<ant antfile="none.xml"/>')],
  'a sub-build that only another goal makes': [
    'missing build file',
    build('<echo file="other.xml"/>', target('b', '<ant antfile="x/m.xml"/>')),
    ['b'],
  ],
  'a folder without a build file': [
    'missing build file',
    build('<subant buildpath="lib"/>', '', JARS),
  ],
  'a malformed sub-build': [
    'malformed XML',
    build('<ant dir="m"/>', '', { 'm/build.xml': '<project>\n<echo>a & b</echo></project>' }),
  ],
  'a guard': ['fail', build('<mkdir dir="out"/><fail unless="sdk.home" message="stop"/>')],
};

t.test('the reader agrees with Ant', needs('ant'), async (t) => {
  const builds = [
    ...Object.entries(EXACT).map(([name, [files, goals]]) => ({ name, files, goals })),
    ...Object.entries(DOUBTFUL).map(([name, files]) => ({ name, files, hasDoubts: true })),
    ...Object.entries(STOPPED).map(([name, [stop, files, goals]]) => ({
      name,
      files,
      goals,
      stop,
    })),
  ];
  for (const [index, { faults, failures, ran }] of (await compareWithAnt(t, builds)).entries()) {
    const { name, stop } = builds[index];
    const stops = failures.map(({ kind, message }) => (stop ? kind : message));
    t.strictSame([faults, stops], [[], stop ? [stop] : []], name);
    if (name in EXACT) t.ok(ran > 0, `${name}: Ant ran a task`);
  }
});

t.test('the reader agrees with Ant on generated builds', needs('ant'), (t) =>
  holdGeneratedBuildsToAnt(t, { seed: 1, count: 6 }),
);
