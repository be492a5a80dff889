// The property lines of antkit.conf, with ant, the daemon and antw.
import t from 'tap';
import { assertRefused } from '../../../support/install-box.js';
import { buildFile } from '../../../support/java-projects.js';
import { DEFAULT_JDK } from '../../../support/sandbox.js';
import { needsTeamProject, teamProject } from '../../../support/team-project.js';

const NAME = 'my $(touch ran) `lib` é';
const BOTH = ['ant', './antw'];

t.test('property lines', needsTeamProject(), async (t) => {
  const { box, sh, printed, maven, home, conf, pinFiles, newVersion } = await teamProject(t);
  await maven.publish('g:helper:1');
  for (const name of ['part:1.1', 'part:1.2', 'tool:3'])
    await maven.publish(`g:${name}`, { needs: ['g:helper:1'] });
  box.write('p/my libs/$a.jar', '');
  buildFile(
    box,
    `<property name="jars" value="the build's own"/><property resource="part.properties"/><echo>\${jars}|\${tool}|\${${NAME}}|\${jdk}|\${part}</echo>`,
    'p/build.xml',
  );
  const pin = (...words) => box.run(`${home}/bin/antkit`, ['pin', ...words], { cwd: 'p' });
  const store = box.path('user/.cache/antkit/jars/1');
  const values = async (line, env) =>
    (await printed(line, env))
      .replaceAll(store, '')
      .replace(/\/\w{64}/g, 'STORE')
      .split('|');
  const EXPECTED = [
    'STORE/part-1.1.jar:STORE/tool-3.jar',
    'STORE',
    box.path('p/my libs/$a.jar'),
    DEFAULT_JDK,
    '${part}',
  ];

  t.test('pin adds them, and locks each jar without what it needs', async (t) => {
    const lines = [
      'jars jar g:part:1.1 g:tool',
      'tool folder g:tool:3',
      `'${NAME}' file "my libs\\$a.jar"`,
      'jdk java-home',
    ];
    t.match(await pin(...lines.flatMap((line) => ['--property', line])), {
      exitCode: 0,
      stdout: 'property jars: added g:part:1.1 g:tool:3',
    });
    const [settings, lock] = pinFiles();
    t.match(settings, /^format = 3$/m);
    t.match(
      lock,
      /^format = 2\nartifact = g:part:1.1 any .*\nartifact = g:tool:3 any .*\nend = 2$/m,
    );
    t.notMatch(settings + lock, box.root);
  });

  t.test('ant, antw and the daemon give the same values', async (t) => {
    t.teardown(() => sh('antkit daemon stop'));
    for (const line of [...BOTH, 'ant --daemon']) {
      box.remove(store);
      t.strictSame(await values(line, { JAVA_TOOL_OPTIONS: undefined }), EXPECTED, line);
    }
    t.notOk(box.exists('p/ran'));
    t.match((await sh('antkit cache list')).stdout, /tool.jar/);
  });

  t.test("a user's -D wins, and --noconfig drops them", async (t) => {
    for (const line of BOTH) {
      t.equal((await values(`${line} -Djars=typed`))[0], 'typed', line);
      t.equal((await values(line, { ANT_OPTS: '-Djars=jvm' }))[0], 'jvm', line);
      t.equal((await values(`${line} --noconfig`))[0], "the build's own", line);
    }
  });

  t.test('--explain, doctor, cache warm and update know them', async (t) => {
    box.remove(store);
    t.match(JSON.parse((await sh('ant --explain=json')).stdout), {
      jarsToFetch: { length: 3 },
      antArguments: [{ text: /^-Djars=.*part-1.1.jar/, origin: { kind: 'project' } }],
    });
    t.match((await sh('antkit doctor')).stdout, /asks for 3 jars.*\n.*antkit cache warm/);
    await sh('antkit cache warm', { ANTKIT_TUNING: 'off' });
    t.strictSame(await values('ant', { ANTKIT_MAVEN_SITE: 'off' }), EXPECTED);
    t.match(
      (await sh('antkit update')).stdout,
      'property jars: g:part:1.1 g:tool:3 -> g:part:1.2 g:tool:3',
    );
    t.match(await pin('--drop-property', 'jars'), {
      exitCode: 0,
      stdout: 'property jars: removed',
    });
    t.notMatch(pinFiles().join(), 'part');
  });

  t.test('pin refuses what cannot be pinned, and changes neither file', async (t) => {
    const before = pinFiles();
    assertRefused(t, await pin('--property', 'a jar g:part:9'), /has no g:part:9[^]*1.2, 1.1/);
    assertRefused(t, await pin('--property', 'a file ../b.jar'), /outside the project/, 2);
    assertRefused(t, await pin('--property', 'a=b'), /NAME jar/, 2);
    assertRefused(t, await pin('--drop-property', 'none'), /no property line for none/);
    t.strictSame(pinFiles(), before);
  });

  t.test('a wrong line stops both, with its number', async (t) => {
    const faults = [
      'a',
      'a jar',
      'a text b',
      'a=b java-home',
      'a java-home b',
      'a jar g:a',
      'a folder g:a:1 g:b:1',
      'a file ../b',
      'a file b\\..\\..\\c',
      'a file /etc/b',
      'a file C:\\b',
      'a file "b',
      'first java-home',
    ];
    for (const fault of faults) {
      conf(['property = first java-home', `property = ${fault}`], newVersion);
      for (const line of BOTH)
        t.match(await sh(line), { exitCode: 1, stderr: /antkit.conf:4: / }, `${line}: ${fault}`);
    }
    conf(['property = a jar g:part:1.1'], newVersion);
    for (const line of BOTH) assertRefused(t, await sh(line), /stale.*g:part:1.1[^]*antkit pin/);
    await sh('antkit pin');
    t.equal((await sh('./antw')).exitCode, 0, 'and the remedy works');
  });
});
