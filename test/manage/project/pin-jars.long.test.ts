import fs from 'node:fs';
import t from 'tap';
import { TASK_JARS } from '../../../scripts/task-jars.js';
import { echoed } from '../../support/java-projects.js';
import { needsTaskJars, serveTaskJars } from '../../support/maven-site.js';
import { FIXTURES, QUICK_JVM, Sandbox } from '../../support/sandbox.js';

t.test('real task jars, all pinned together', needsTaskJars('ant', 'ant-optional'), async (t) => {
  const box = new Sandbox(t);
  const home = await box.installedHome();
  t.teardown(() => box.run(`${home}/bin/antkit`, ['daemon', 'stop']));
  const { url } = await serveTaskJars(t);
  Object.assign(box.env, {
    PATH: `${home}/bin:${box.env.PATH}`,
    ANTKIT_MAVEN_SITE: url,
    ANT_OPTS: QUICK_JVM,
  });
  for (const name of ['everyday', 'task-jars'])
    fs.cpSync(`${FIXTURES}/${name}`, box.path('p'), { recursive: true });
  box.write('p/repository/tool-1.0.jar', 'from the folder');
  const run = (command, ...args) => box.run(command, args, { cwd: 'p' });

  t.match(await run('antkit', 'pin', ...TASK_JARS.flatMap((jar) => ['--jar', jar])), {
    exitCode: 0,
    stderr: /^$/,
  });
  const names = box.read('p/antkit.lock').match(/[^/]+(?=\.jar )/g);
  const starting = (pattern) => names.filter((name) => pattern.test(name));
  t.strictSame(starting(/^ant-/), ['ant-contrib-1.0b3'], 'with no Ant 1.5');
  t.strictSame(starting(/^asm-\d/), ['asm-9.9'], "JaCoCo's ASM, and not Nashorn's");
  t.strictSame(starting(/^xmlresolver/), ['xmlresolver-5.3.3-data', 'xmlresolver-5.3.3']);

  box.remove('user/.cache');
  for (const way of ['--no-daemon', '--daemon', '--daemon']) {
    box.remove('p/out');
    const result = await run('ant', way);
    t.match(result, { exitCode: 0, stderr: 'Missing a Javadoc comment' }, way);
    t.match(
      echoed(result),
      [/^letter a on .* 1\.10/, /^letter b/, 'sum 5'],
      `${way}: ant-contrib and Nashorn`,
    );
    t.equal(box.read('p/out/tool.jar'), 'from the folder', `${way}: Ivy`);
    t.match(box.read('p/out/coverage.csv'), /FourTest,\d+,[1-9]/, `${way}: JUnit 4 under JaCoCo`);
    t.match(box.read('p/out/TEST-FiveTest.xml'), 'tests="1" failures="0"', `${way}: JUnit 5`);
    box.env.ANTKIT_MAVEN_SITE = 'off';
  }
  t.strictSame(JSON.parse((await run('antkit', 'doctor', '--json')).stdout).findings, []);
});
