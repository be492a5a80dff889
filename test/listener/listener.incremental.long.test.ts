import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { buildOf, incrementalBox, javac } from '../support/incremental-box.js';
import { jar } from '../support/java-projects.js';
import { fullJdks, java8 } from '../support/jdks.js';
import { needs, needsDownloads } from '../support/needs.js';
import { eachJava } from '../support/sample.js';
import { until } from '../support/until.js';

const PACKAGES = ['ant', 'python3-pip'];
const NEEDS = needs(...PACKAGES);
const JAR = '<jar destfile="out/a.jar" basedir="out/classes"/>';
const money = (members = '', vat = 19, body = 1) => ({
  'src/Money.java': `public class Money { public static final int VAT = ${vat}; public int add(long a) { return ${body}; } ${members} }`,
});
const SHOP = {
  ...money(),
  'src/Invoice.java': 'public class Invoice { int total() { return new Money().add(Money.VAT); } }',
  'src/Shelf.java':
    '/** No Money here. */ public class Shelf { class Row {} String name = "Money"; }',
  'till/Till.java': 'class Till { int vat = Money.VAT; }',
  'till/Door.java': 'class Door {}',
};
const TWO_MODULES = buildOf(
  javac('src', 'classes') + JAR + javac('till', 'till', 'classpath="out/a.jar"'),
);

/** Each step is a name, the files that change, and what the incremental build shows. Null is a build that fails. */
async function follow(t, box, steps, ...args) {
  for (const [name, files, shows = {}] of steps) {
    box.edit(files);
    const result = await box.likeClean(t, name, ...args);
    const wanted = shows === null ? { exitCode: 1 } : { exitCode: 0, warnings: '', ...shows };
    const found = Object.fromEntries(Object.keys(wanted).map((key) => [key, result[key]]));
    t.strictSame(found, wanted, `${name}: what it does`);
  }
}

t.test('it compiles little, and says what it did beyond Ant', NEEDS, async (t) => {
  const box = await incrementalBox(t);
  await follow(t, box, [
    ['the first build', { ...SHOP, ...TWO_MODULES }, { said: '' }],
    ['nothing to do', {}, { compiled: '', said: '' }],
    ['a checkout of the same content', SHOP, { compiled: '', said: '' }],
    ['a body and a private method', money('private void a() {}', 19, 2), { compiled: 'Money' }],
    [
      'an overload',
      money('public int add(int a) { return 0; }'),
      { compiled: 'Invoice Money Till' },
    ],
    ['a constant', money('', 21), { compiled: 'Invoice Money Till' }],
    [
      'a signature',
      { 'src/Money.java': 'public class Money { public static final int VAT = 1; }' },
      null,
    ],
    ['still', {}, null],
    ['mended', money()],
    [
      'a deletion',
      { 'src/Shelf.java': null },
      { compiled: '', said: 'Removed 2 classes whose source is gone.' },
    ],
    [
      'an option',
      buildOf(
        javac('src', 'classes', 'debug="true"') +
          JAR +
          javac('till', 'till', 'classpath="out/a.jar"'),
      ),
      {
        compiled: 'Invoice Money',
        said: 'Recompiling all 2 sources, because the compiler or its options have changed.',
      },
    ],
  ]);
  t.notMatch((await box.ant('--incremental')).stdout, 'Building jar', 'an unchanged jar is kept');
  box.edit(money('', 7), true);
  t.equal(
    (await box.likeClean(t, 'an older file is put back')).said,
    'Recompiling 1 user of Money; recompiled 1 source that Ant would have taken for up to date.\nRecompiling 1 user of Money.',
  );
});

/** Each row: sources that compile, and then a change. None of the affected sources names the changed class in its code. */
const HIDDEN_NEEDS = {
  'an unused import': [
    { 'p/A': 'package p; public class A {}', B: 'import p.A; class B {}' },
    { 'p/A': null },
  ],
  'a package that is left empty': [
    { 'p/A': 'package p; public class A {}', B: 'import p.*; class B {}' },
    { 'p/A': null },
  ],
  'an exception that becomes checked': [
    {
      E: 'class E extends RuntimeException {}',
      A: 'class A { static void a() throws E {} }',
      B: 'class B { { A.a(); } }',
    },
    { E: 'class E extends Exception {}' },
  ],
  'a type argument': [
    {
      X: 'class X extends Thread {}',
      A: 'class A { static java.util.List<X> all; }',
      B: 'class B { java.util.List<? extends Thread> all = A.all; }',
    },
    { X: 'class X {}' },
  ],
  'a class that hides an imported one': [
    { B: 'import java.util.*; class B { Object a = new Date(); }' },
    { Date: 'class Date {}' },
  ],
  'an inherited member class': [
    { A: 'class A {}', B: 'import java.util.*; class B extends A { Object a = new Date(); }' },
    { A: 'class A { static class Date {} }' },
  ],
  'a private field that hides one': [
    { A: 'class A { int x; }', B: 'class B extends A {}', C: 'class C { int y = new B().x; }' },
    { B: 'class B extends A { private int x; }' },
  ],
  'an interface that becomes functional': [
    {
      F: 'interface F { void a(); void b(); }',
      A: 'class A { static void a(F f) {} static void a(Runnable r) {} }',
      B: 'class B { { A.a(() -> {}); } }',
    },
    { F: 'interface F { void a(); }' },
  ],
  "an annotation's retention": [
    {
      N: 'import java.lang.annotation.*; @Retention(RetentionPolicy.SOURCE) @interface N {}',
      B: '@N class B {}',
    },
    { N: 'import java.lang.annotation.*; @Retention(RetentionPolicy.RUNTIME) @interface N {}' },
  ],
  'an escaped name': [
    { A: 'class A { static final int X = 1; }', B: 'class B { int b = \\u0041.X; }' },
    { A: 'class A { static final int X = 2; }' },
  ],
  'a class that is declared twice': [
    { A: 'class A {} class H {}' },
    { B: 'class B {} class H {}' },
  ],
  'a second class that moves': [
    { A: 'class A {} class H {}', B: 'class B {}', C: 'class C { H h; }' },
    { A: 'class A {}', B: 'class B {} class H { int more; }' },
  ],
  'a new permitted subclass': [
    { S: 'sealed interface S permits R {}', R: 'record R() implements S {}' },
    { S: 'sealed interface S permits Q {}', Q: 'record Q() implements S {}' },
  ],
  'a source in the wrong folder': [
    { 'x/A': 'package y; class A { class I {} }', 'x/package-info': 'package x;' },
    { 'x/A': 'package z; class A {}', 'x/package-info': null },
  ],
};

t.test('what a class file does not show', NEEDS, async (t) => {
  const box = await incrementalBox(t);
  const inSources = (files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}.java`, text]));
  for (const [name, [before, change]] of Object.entries(HIDDEN_NEEDS)) {
    box.remove('work');
    box.edit({ ...buildOf(javac('src', 'classes')), ...inSources(before) });
    t.match(await box.ant('--incremental'), { exitCode: 0, warnings: /^$/ }, name);
    t.equal((await box.ant('--incremental')).compiled, '', `${name}: nothing to do`);
    box.edit(inSources(change));
    await box.likeClean(t, `${name}: changed`);
  }
});

t.test('two tasks that share a folder, and the sourcepath', NEEDS, async (t) => {
  const box = await incrementalBox(t);
  const shared = buildOf(javac('src', 'classes') + javac('till', 'classes', 'debug="true"') + JAR);
  await follow(t, box, [
    ['two tasks', { ...SHOP, ...shared }],
    ['nothing to do', {}, { compiled: '' }],
    ['a constant', money('', 21), { compiled: 'Invoice Money Till' }],
    ['the first uses the second', { 'src/Shelf.java': 'class Shelf { Door door; }' }, null],
    ['so it moves to the first', { 'till/Door.java': null, 'src/Door.java': 'class Door {}' }],
    [
      'the same task twice',
      buildOf(
        javac('src', 'classes') +
          javac('src', 'classes') +
          javac('till', 'classes', 'debug="true"') +
          JAR,
      ),
      { compiled: '' },
    ],
  ]);
  box.remove('work');
  const listing = (includes) => javac('src', 'classes', `includes="${includes}"`);
  await follow(t, box, [
    ['a source that is not listed', { ...SHOP, ...buildOf(listing('Invoice.java') + JAR) }],
    ['it changes', money('', 21)],
    ['it is no longer needed', { 'src/Invoice.java': 'class Invoice {}' }],
    [
      'a later task lists it',
      buildOf(listing('Invoice.java') + javac('src', 'classes', 'debug="true"') + JAR),
    ],
    ['the first needs it again', { 'src/Invoice.java': SHOP['src/Invoice.java'] }],
    ['nothing to do', {}, { compiled: '' }],
    [
      'a source is excluded',
      buildOf(
        listing('Invoice.java') +
          javac('src', 'classes', 'debug="true" excludes="Shelf.java"') +
          JAR,
      ),
    ],
  ]);
});

t.test("an anonymous class has the names of its superclass's parameters", NEEDS, async (t) => {
  const box = await incrementalBox(t);
  const shape = (name) => ({ 'src/A.java': `class A { A(int ${name}) {} }` });
  const user = (value) => ({ 'src/B.java': `class B { Object a = ${value}; }` });
  await follow(t, box, [
    [
      'the first build',
      { ...buildOf(javac('src', 'classes', 'debug="true"')), ...shape('size'), ...user(0) },
    ],
    ['a new anonymous class', user('new A(1) {}')],
    ['an edit beside it', user('new A(2) {}'), { compiled: 'A B' }],
    ['a parameter is renamed', shape('width')],
    ['one that passes nothing', user('new Object() {}')],
    ['is compiled alone', user('new Object() { int more; }'), { compiled: 'B' }],
  ]);
});

for (const jdk of eachJava(fullJdks(...PACKAGES))) {
  t.test(`a bridge to an inherited method, on Java ${jdk.major}`, jdk.needs, async (t) => {
    const box = await incrementalBox(t, jdk);
    const bridged = (value) => ({
      'src/Open.java': `public class Open extends Hidden { int a = ${value}; }`,
      'src/Sink.java': `class Sink extends Middle implements java.util.function.Consumer<String> { int a = ${value}; }`,
    });
    const hidden = (name) => ({
      'src/Hidden.java': `class Hidden { public void accept(String ${name}) {} }`,
    });
    const build = buildOf(
      javac('src', 'classes', 'debug="true"') +
        javac('src', 'named', '', '<compilerarg value="-parameters"/>'),
    );
    await follow(t, box, [
      [
        'the first build',
        {
          ...build,
          ...hidden('text'),
          ...bridged(1),
          'src/Middle.java': 'class Middle extends Hidden {}',
        },
      ],
      ['an edit beside each bridge', bridged(2)],
      ['a parameter is renamed', hidden('line')],
    ]);
  });
}

t.test("one classpath for all, with a later task's folder on it", NEEDS, async (t) => {
  const box = await incrementalBox(t);
  const classpath = 'classpath="out/classes:out/till"';
  const tasks = `<mkdir dir="out/till"/>${javac('src', 'classes', classpath)}${javac('till', 'till', classpath)}`;
  await follow(t, box, [
    [
      'the first build',
      { ...SHOP, ...buildOf(tasks), 'till/Test.java': 'class Test { Shelf shelf; }' },
    ],
    ['nothing to do', {}, { compiled: '' }],
    ['the first uses the second', { 'src/Shelf.java': 'class Shelf { Door door; }' }, null],
  ]);
});

const PROCESSOR = `import java.io.*; import java.util.*; import javax.annotation.processing.*; import javax.lang.model.*; import javax.lang.model.element.*;
@SupportedAnnotationTypes("*") public class Index extends AbstractProcessor { boolean isDone;
  public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }
  public boolean process(Set<? extends TypeElement> types, RoundEnvironment round) {
    if (isDone) return false;
    isDone = true;
    String name = "All" + round.getRootElements().size();
    try (Writer out = processingEnv.getFiler().createSourceFile(name).openWriter()) { out.write("class " + name + " {}"); }
    catch (IOException failure) { throw new UncheckedIOException(failure); }
    return false; } }`;

t.test('generated sources, processors and rewritten classes', NEEDS, async (t) => {
  const box = await incrementalBox(t);
  const generating = `<copy file="Rate.txt" tofile="out/gen/Rate.java" overwrite="true"/>${javac('src:out/gen', 'classes')}`;
  await follow(t, box, [
    [
      'a generated source',
      {
        ...buildOf(generating),
        'Rate.txt': 'class Rate { static final int R = 1; }',
        'src/A.java': 'class A { int a = Rate.R; }',
      },
    ],
    ['written again', {}, { compiled: '' }],
    ['changed', { 'Rate.txt': 'class Rate { static final int R = 2; }' }, { compiled: 'A Rate' }],
  ]);
  box.remove('work');
  const processing = `${javac('tool', 'tool')}<mkdir dir="out/gen"/>${javac('src:out/gen', 'classes', 'classpath="out/tool"', '<compilerarg line="-processor Index -s out/gen"/>')}${JAR}`;
  await follow(t, box, [
    ['a processor', { ...SHOP, 'tool/Index.java': PROCESSOR, ...buildOf(processing) }],
    ['nothing to do', {}, { compiled: '' }],
    ['a deletion', { 'src/Shelf.java': null }, { compiled: 'Invoice Money' }],
    ["the processor's code", { 'tool/Index.java': PROCESSOR.replace('{}', '{ int a; }') }],
  ]);
  box.remove('work');
  box.mkdir('work/services');
  const searching = javac(
    'src',
    'classes',
    '',
    '<compilerarg line="-processorpath out/tool:services"/>',
  );
  await follow(t, box, [
    [
      'a processor path',
      { ...SHOP, 'tool/Index.java': PROCESSOR, ...buildOf(javac('tool', 'tool') + searching) },
    ],
    ['that has no processor', money('', 19, 2), { compiled: 'Money' }],
    [
      'and then has one',
      { 'services/META-INF/services/javax.annotation.processing.Processor': 'Index' },
    ],
    [
      'an edit',
      money(),
      { said: 'Recompiling all 3 sources, because an annotation processor may read any of them.' },
    ],
  ]);
  box.remove('work');
  const rewriting = `${javac('src', 'classes')}<echo file="out/classes/Shelf.class" append="true">x</echo>${JAR}`;
  await follow(t, box, [
    ['a task that rewrites a class', { ...SHOP, ...buildOf(rewriting) }],
    ['it starts from a fresh one', {}, { compiled: 'Shelf' }],
  ]);
});

t.test('modules', NEEDS, async (t) => {
  const box = await incrementalBox(t);
  const tasks = `<mkdir dir="out/m"/><javac modulesourcepath="m" destdir="out/m" includeantruntime="false" listfiles="true"/>${javac('app', 'app', 'modulepath="out/m"')}`;
  const rate = (value) => ({
    'm/a/p/Rate.java': `package p; public class Rate { public static final int R = ${value}; }`,
  });
  await follow(t, box, [
    [
      'three modules',
      {
        ...buildOf(tasks),
        ...rate(1),
        'm/a/module-info.java': 'module a { exports p; exports spare; }',
        'm/a/spare/S.java': 'package spare; public class S {}',
        'm/b/module-info.java': 'module b { requires a; }',
        'm/b/q/B.java': 'package q; class B { int b = p.Rate.R; }',
        'app/module-info.java': 'module app { requires a; }',
        'app/r/App.java': 'package r; class App { int a = p.Rate.R; }',
      },
    ],
    ['nothing to do', {}, { compiled: '' }],
    ['a constant', rate(2), { compiled: 'App B Rate' }],
    ['an exported package is emptied', { 'm/a/spare/S.java': null }, null],
    ['and no longer exported', { 'm/a/module-info.java': 'module a { exports p; }' }],
    ['an export is narrowed', { 'm/a/module-info.java': 'module a { exports p to b; }' }, null],
  ]);
});

t.test('libraries and archives', NEEDS, async (t) => {
  const box = await incrementalBox(t);
  const library = async (value) => {
    box.write('lib/Lib.java', `public class Lib { public static final int V = ${value}; }`);
    await box.must('javac', ['lib/Lib.java']);
    box.mkdir('work');
    await box.must('jar', ['cf', 'work/lib.jar', '-C', 'lib', 'Lib.class']);
    fs.utimesSync(box.path('work/lib.jar'), 1000, 1000);
  };
  await library(1);
  await jar(box, 'work/vendor.jar', { 'Vendor.class': 'theirs' });
  const tasks = `${javac('src', 'classes', '', '<classpath path="lib.jar:out/a.jar"/>')}${JAR}
    <jar destfile="out/a.jar" update="true"><zipfileset src="vendor.jar"/></jar>
    <jar destfile="out/updated.jar" update="true"><zipfileset dir="out/classes" prefix="in"/></jar>
    <jar destfile="out/fat.jar"><zipgroupfileset file="out/a.jar"/></jar>
    <copy file="out/a.jar" todir="out/staged"/><war destfile="out/a.war" basedir="out/staged" needxmlfile="false"/>`;
  await follow(t, box, [
    ['the first build', { ...SHOP, ...buildOf(tasks), 'src/U.java': 'class U { int v = Lib.V; }' }],
  ]);
  t.notMatch((await box.ant('--incremental')).stdout, /Compiling|Building/, 'nothing to do');
  await library(2);
  await follow(t, box, [
    ['a jar of the same size and time', {}],
    ['an edit', money('', 21)],
    ['a deletion', { 'src/Shelf.java': null }],
    ["a class that only the build's own old jar still has", { 'src/Money.java': null }, null],
  ]);
});

t.test('nothing misleads the next build, and nothing unknown is deleted', NEEDS, async (t) => {
  const box = await incrementalBox(t);
  box.edit({ ...SHOP, ...TWO_MODULES, 'src/Old.java': 'class Old {}' });
  await box.ant();
  box.edit({ 'src/Old.java': null });
  // A build must not take a class of the moment before for one of its own.
  await until(() => Date.now() - fs.statSync(box.path('work/out/classes/Old.class')).ctimeMs > 100);
  const first = await box.ant('--incremental');
  t.match(first, {
    said: /no record of their last compile/,
    warnings: /cannot account for out\/classes\/Old.class. Run .* clean/,
  });
  t.equal((await box.ant('--incremental')).warnings, '', 'it says so once');
  t.ok(box.exists('work/out/classes/Old.class'));
  box.remove('work/out');
  await follow(t, box, [['after a clean', {}]]);

  box.edit(money('', 21));
  box.remove('work/out/classes/Money.class');
  box.remove('work/out/classes/Invoice.class');
  box.remove('work/out/a.jar');
  await box.ant();
  await follow(t, box, [['a build without the option, and its edit is undone', money()]]);

  await follow(t, box, [
    [
      'a new class, in a build that fails later',
      { 'src/Money.java': 'public class Money {}', 'src/New.java': 'class New { class In {} }' },
      null,
    ],
    ['both are undone', { ...money(), 'src/New.java': null }],
  ]);

  const killer = box.write(
    'killer/javac',
    '#!/bin/sh\njavac "$@" || exit\n[ ! -e ../kill ] || kill -9 $PPID',
    0o755,
  );
  const forking = buildOf(
    javac('src', 'classes', `fork="true" executable="${killer}"`) +
      JAR +
      javac('till', 'till', 'classpath="out/a.jar"'),
  );
  await follow(t, box, [['another compiler', forking]]);
  box.write('kill', '');
  box.edit({ ...money('', 23), 'src/New.java': 'class New {}' });
  t.match(await box.ant('--incremental', '--no-daemon'), { signal: 'SIGKILL' });
  box.remove('kill');
  await follow(t, box, [['a build that was killed', { 'src/New.java': null }]]);

  const records = box.path('user/.cache/antkit/compiles');
  for (const name of fs.readdirSync(records)) fs.truncateSync(`${records}/${name}`, 11);
  await follow(t, box, [
    ['a damaged record', money('', 24), { compiled: 'Door Invoice Money Shelf Till' }],
  ]);
  box.remove(records);
  box.write(records, 'a file in the way');
  t.match(await box.ant('--incremental'), {
    exitCode: 0,
    warnings: /could not compile incrementally/,
  });
  t.ok(box.exists('work/out/classes/Money.class'));
});

t.test("a task's own errors and properties stay as they are", NEEDS, async (t) => {
  const box = await incrementalBox(t);
  const ends = ({ exitCode, stdout, stderr }) => [
    exitCode,
    ...(stdout + stderr).match(/\[echo\].*|build.xml:.*|warning.*/g),
  ];
  const builds = [
    '<javac srcdir="gone" includeantruntime="no"/>',
    '<javac srcdir="src" destdir="gone"/>',
    '<javac/>',
    javac('src', 'classes', '', '<classpath><fileset dir="gone"/></classpath>'),
    '<javac srcdir="src" updatedproperty="u"/><echo>${u}</echo>',
    `${javac('till', 'till', 'failonerror="false" errorproperty="e" updatedproperty="u"')}<echo>\${e} \${u}</echo>`,
    `${javac('src', 'classes')}<jar destfile="out/a.jar" basedir="gone"/>`,
  ];
  for (const tasks of builds) {
    const results = [];
    for (const option of ['--no-incremental', '--incremental']) {
      box.remove('work');
      box.edit({ ...SHOP, ...buildOf(tasks) });
      results.push(ends(await box.ant(option)));
    }
    t.strictSame(results[1], results[0], tasks);
  }
});

const ANT_19 = ['ant-1.9.16', 'ant-launcher-1.9.16'];

t.test(
  'cold, with Ant 1.9 on Java 8',
  needsDownloads([...ANT_19, 'java-8'], ...PACKAGES),
  async (t) => {
    const box = await incrementalBox(t, java8());
    for (const name of ANT_19)
      box.write(`old/lib/${name.replace('-1.9.16', '')}.jar`, fs.readFileSync(downloadPath(name)));
    Object.assign(box.env, { ANT_HOME: box.path('old'), ANTKIT_DAEMON: 'off' });
    await follow(t, box, [
      ['the first build', { ...SHOP, ...TWO_MODULES }],
      [
        'a constant and a deletion',
        { ...money('', 21), 'src/Shelf.java': null },
        { compiled: 'Invoice Money Till' },
      ],
    ]);
  },
);
