import t from 'tap';
import { Sandbox } from '../../support/sandbox.js';
import { projectOf, walk, writeBuild } from '../../support/walked-build.js';

const read = (t, files, options) => walk(writeBuild(new Sandbox(t), 'p', files), options);
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join('\n');
const summary = ({ visits }) => visits.map(({ goal, task }) => `${goal} ${task.attributes.a}`);
const doctype = (subset, content) => `<!DOCTYPE project [${subset}]><project>${content}</project>`;

t.test('what isAbsent hides does not exist', async (t) => {
  const box = new Sandbox(t);
  const asked = [];
  const file = writeBuild(box, 'p', {
    'build.xml': projectOf(
      `<javac a="\${a}" b="\${b}"><classpath><fileset dir="lib"/><fileset dir="hidden"/></classpath></javac>
       <subant><fileset dir="." includes="*/build.xml"/></subant><ant antfile="hidden.xml"/>`,
      `<property file="hidden.properties"/><property file="none.properties"/>
       <available property="b" file="hidden.xml"/><import file="hidden.xml" optional="true"/>`,
    ),
    'hidden.properties': 'a=1',
    'hidden.xml': '<project><java/></project>',
    'hidden/build.xml': '<project><java/></project>',
    'lib/a.jar': '',
    'lib/hidden.jar': '',
  });
  const isAbsent = (path) => asked.push(path) && path.slice(box.root.length).includes('hidden');
  const { visits, stops } = walk(file, { isAbsent });
  t.equal(visits.length, 1);
  t.match(visits[0].task, { attributes: { a: '${a}' }, certainties: { a: 'sure', b: 'maybe' } });
  t.strictSame(visits[0].classpath.locations, [box.path('p/lib/a.jar')]);
  t.match(stops, [{ kind: 'missing build file', path: box.path('p/hidden.xml'), line: 5 }]);
  t.ok(asked.every((path) => box.exists(path)));

  const files = { 'build.xml': doctype('<!ENTITY a SYSTEM "a.xml">', '&a;'), 'a.xml': '<java/>' };
  t.match(read(t, files, { isAbsent: (path) => path.endsWith('a.xml') }), {
    visits: { length: 0 },
    stops: [{ kind: 'missing import', detail: 'a.xml', certainty: 'sure' }],
  });
});

t.test('a stop names its place and the first goal that is sure to reach it', async (t) => {
  const top = `<target name="off" if="x"><antcall target="-c"/></target>
    <target name="on" depends="-c"/><target name="-c"><antcall target="none"/></target>`;
  t.match(read(t, projectOf('', top)).stops, {
    length: 1,
    0: { kind: 'missing target', detail: 'none', line: 3, goal: 'on', certainty: 'sure' },
  });
});

t.test('targets may come from what the reader cannot follow', async (t) => {
  for (const top of [
    '<import><javaresource name="a.xml"/></import>',
    '<script language="a"/>',
    '<importurl/>',
    '<exec executable="git"/><import file="a.xml" optional="true"/>',
  ]) {
    const { stops } = read(t, projectOf('', `${top}<target name="a" depends="b"/>`));
    t.match(stops, { length: 1, 0: { kind: 'missing target', certainty: 'maybe' } }, top);
  }
});

t.test('it is not sure that a property is unset after a task that may set it', async (t) => {
  for (const [task, name] of [
    ['<input addproperty="x"/>', 'x'],
    ['<hostinfo prefix="h"/>', 'h.NAME'],
    ['<property resource="a" prefix="p"/>', 'p.x'],
    ['<script language="a"/>', 'x'],
    ['<i:info xmlns:i="antlib:org.apache.ivy.ant"/>', 'x'],
    ['<antcallback target="a" return="x, y"/>', 'y'],
    ['<trycatch property="x"/>', 'x'],
    ['<property name="${os.name}" value="1"/>', 'Linux'],
  ]) {
    const { failures } = read(t, projectOf(`${task}<fail unless="${name}"/>`));
    t.match(failures, [{ certainty: 'maybe' }], task);
  }
});

t.test('a path names the folders that must exist', async (t) => {
  const sets = `<fileset dir="a"/>\n<dirset dir="b"/><fileset file="c/d.jar"/>
    <fileset dir="e" erroronmissingdir="false"/><fileset dir="\${os.name}"/><fileset dir="f" if:set="os.name"/>`;
  const [{ classpath }] = read(
    t,
    projectOf(`<javac><classpath>${sets}</classpath></javac>`),
  ).visits;
  t.strictSame(
    classpath.requiredFolders.map(({ folder, line }) => `${folder.split('/p/').pop()}:${line}`),
    ['a:3', 'b:4', 'c:4'],
  );
});

t.test('a value keeps its text and its place, also through a macro', async (t) => {
  const files = {
    'build.xml': projectOf(
      '<m a="${b}"/>',
      `<property file="a.properties"/><property name="b" value="\${a}/b"/>
       <macrodef name="m"><attribute name="a"/><sequential><java a="@{a}"/></sequential></macrodef>`,
    ),
    'a.properties': 'a=${fixed}!',
  };
  let values;
  const visit = (_, { properties }) => (values = ['a', 'b'].map((name) => properties.get(name)));
  const [{ task }] = read(t, files, { visit }).visits;
  t.match(values, [
    { text: 'by the user!', written: '${fixed}!', from: { file: /a\.properties$/, line: 1 } },
    { written: '${a}/b', from: { file: /build\.xml$/, line: 2 } },
  ]);
  t.strictSame([task.raw.a, task.attributes.a], ['${b}', 'by the user!/b']);
});

t.test('goals come in order, and a task comes again only if something differs', async (t) => {
  const top = `<target name="-c"><javac a="\${a}"/></target><target name="-x"><property name="x" value="1"/></target>
    <target name="-a"><property name="a" value="1"/></target><target name="same" depends="-x, -c"/>
    <target name="other" depends="-a, -c"/><target name="test"><junit a="t"/></target>`;
  const build = projectOf('<antcall target="-c"/>', top);
  const comesFirst = (name) => name === 'test';
  t.strictSame(summary(read(t, build, { comesFirst })), ['undefined ${a}', 'test t', 'other 1']);
  const visit = (_, { properties }) => properties.get('x');
  t.ok(summary(read(t, build, { visit })).includes('same ${a}'), 'what the visitor reads counts');
});

t.test('the work grows as the build does', async (t) => {
  const body = (n) => `<property name="p${n}" value="1"/><javac a="${n}"/>`;
  for (const [name, make, isSure] of [
    ['a chain', (n) => `<target name="t${n + 1}" depends="t${n}">${body(n)}</target>`, true],
    [
      'calls',
      (n) => `${body(n).split('<javac')[0]}<target name="t${n + 1}"><javac a="${n}"/>
        <antcall target="t0"><param name="a" value="${n}"/></antcall></target>`,
      true,
    ],
    [
      'goals that share no beginning',
      (n) =>
        `<target name="-i${n}"/><target name="t${n + 1}" depends="-i${n}, t${n}">${body(n)}</target>`,
      false,
    ],
  ]) {
    const { visits, passed } = read(t, projectOf('', `<target name="t0"/>${times(1000, make)}`));
    const seen = new Set(visits.map(({ task }) => task.attributes.a));
    const allSure = visits.every(({ certainty }) => certainty === 'sure');
    t.strictSame([seen.size, passed, allSure], [1000, undefined, isSure], name);
  }
});

t.test('folders that link to each other twice over give an answer', async (t) => {
  const box = new Sandbox(t);
  box.write('p/d30/a.jar', '');
  for (let n = 0; n < 30; n++)
    for (const name of ['a', 'b']) box.link(`../d${n + 1}`, `p/d${n}/${name}`);
  const build = projectOf('<javac><classpath><fileset dir="d0"/></classpath></javac>');
  t.match(walk(writeBuild(box, 'p', build)), {
    passed: undefined,
    visits: [{ classpath: { locations: { length: 1 }, isKnown: false } }],
  });
});

t.test('a limit is no fault of the build', async (t) => {
  const nested = (depth) => projectOf('<sequential>'.repeat(depth) + '</sequential>'.repeat(depth));
  const entities = (count, uses) =>
    doctype(
      `<!ENTITY e0 "a">${times(count, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(uses)}">`)}`,
      `<echo>&e${count};</echo>`,
    );
  for (const [build, limit] of [
    [nested(250), 'depth'],
    [nested(50_000), 'depth'],
    [entities(7, 20), 'the text of entities'],
    [entities(20, 1), 'the depth of entities'],
  ]) {
    const { isBuild, passed, stops, faults } = read(t, build);
    t.strictSame([isBuild, passed, stops, faults], [true, limit, [], []], limit);
  }
});

t.test('what is beyond the reader is a gap, never a stop', async (t) => {
  for (const [build, what] of [
    [doctype('<!ENTITY a SYSTEM "jar:file:a.jar!/a.xml">', '&a;'), /what jar:\S+ holds/],
    [doctype('<!ENTITY % a "<![IGNORE[ b ]]>"> %a;', ''), /the DOCTYPE/],
  ]) {
    const { stops, gaps } = read(t, build);
    t.match([stops.length, gaps[0].what], [0, what], String(what));
  }
});
