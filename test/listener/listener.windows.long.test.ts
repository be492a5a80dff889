// Under Wine, with a real Ant on a real Windows java.exe.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { buildOf, javac } from '../support/incremental-box.js';
import { needsDownloads } from '../support/needs.js';
import { DEBIAN_ANT } from '../support/sandbox.js';
import { JUNIT_4, SHOP, junit, testedProject } from '../support/tested-project.js';
import { windowsHome } from '../support/windows-home.js';
import { WINE_PACKAGES } from '../support/wine.js';

const NEEDS = needsDownloads(
  ['windows-java-17', 'windows-jdk-17'],
  ...WINE_PACKAGES,
  'ant',
  'ant-optional',
  'junit4',
);

t.test('in cmd, from a home that is not ASCII', NEEDS, async (t) => {
  const project = await testedProject(t, SHOP);
  const { box, batch } = await windowsHome(t, DEBIAN_ANT);
  await box.must('cp', ['-r', downloadPath('windows-java-17'), 'c/java']);
  await box.must('cp', ['-al', 'c/ant', 'c/été']);
  fs.cpSync(project.path('classes'), box.path('c/my shop/classes'), { recursive: true });
  for (const [index, jar] of JUNIT_4.entries())
    box.write(`c/my shop/${index}.jar`, fs.readFileSync(jar));
  const ant = async (line, tasks) => {
    box.write(
      'c/my shop/build.xml',
      fs.readFileSync(project.writeBuild(tasks, '', ['0.jar', '1.jar'])),
    );
    const options = { cwd: 'c/my shop', env: { PLACE: 'C:\\été' } };
    return batch(['set JAVA_HOME=C:\\java', `"%PLACE%\\bin\\ant.bat" ${line}`], options);
  };
  t.match(await ant('--summary "-Da=b c" test', junit('fork="yes" forkmode="once"')), {
    exitCode: 0,
    stdout:
      /1 of 5 tests failed.*\n {2}InvoiceTest.total \(InvoiceTest.java:2\).*\n.*: ant --failed "-Da=b c" test\n/,
  });
  t.match((await ant('--failed', junit())).stdout, '1 of 1 test failed');
  t.match((await ant('--tests=Stock*.* --tests *.tax', junit())).stdout, '3 tests passed.');
  t.match(
    (await ant('--summary', '<junitlauncher/><ivy:x xmlns:ivy="antlib:org.apache.ivy.ant"/>'))
      .stderr,
    'antkit pin --jar',
  );
});

t.test('--incremental in cmd', NEEDS, async (t) => {
  const { box, batch } = await windowsHome(t, DEBIAN_ANT);
  await box.must('cp', ['-r', `${downloadPath('windows-jdk-17')}/lib/jvm`, 'c/java']);
  const write = (name, text) => box.write(`c/my shop/${name}`, text);
  const rate = (value) => `package p; public class Rate { public static final int R = ${value}; }`;
  write('src/p/Rate.java', rate(1));
  write('src/q/Old.java', 'package q; class Old {}');
  write(
    'app/App.java',
    'public class App { public static void main(String[] a) { System.out.println("rate " + p.Rate.R); } }',
  );
  write(
    'build.xml',
    buildOf(`${javac('src', 'classes')}<jar destfile="out/a.jar" basedir="out/classes"/>
    ${javac('app', 'app', 'classpath="out/a.jar"')}<java classname="App" classpath="out/app" fork="true"/>`)[
      'build.xml'
    ],
  );
  const ant = () =>
    batch(['set JAVA_HOME=C:\\java', 'C:\\ant\\bin\\ant.bat --incremental'], { cwd: 'c/my shop' });
  t.match(await ant(), { exitCode: 0, stdout: 'rate 1', stderr: /^$/ });
  t.notMatch((await ant()).stdout, /Compiling|Building/);
  write('src/p/Rate.java', rate(2));
  box.remove('c/my shop/src/q');
  t.match(await ant(), {
    stdout: /emoved 1 class[^]*Recompiling 1 user of Rate[^]*rate 2/,
    stderr: /^$/,
  });
  t.notMatch(box.read('c/my shop/out/a.jar'), 'Old.class');
});
