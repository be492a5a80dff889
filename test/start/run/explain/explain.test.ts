import t from 'tap';
import { maskSecrets } from '../../../../src/base/text/mask-secrets.js';
import { buildFile, echoed, jar } from '../../../support/java-projects.js';
import { OLD_ANT, Sandbox } from '../../../support/sandbox.js';

const box = new Sandbox(t);
const ant = `${await box.installedHome('ant', OLD_ANT)}/bin/ant`;
buildFile(box, '<touch file="built"/><echo>${a}|${b}|${c}</echo>');

t.test('each part says where it came from, and no build starts', async (t) => {
  const conf = box.write('user/.ant/ant.conf', 'ANT_OPTS="$ANT_OPTS -Db=2"\n');
  const antrc = box.write('user/.antrc', 'ANT_OPTS="$ANT_OPTS -Dc=3"; JAVACMD=java\n');
  const env = {
    ANT_OPTS: '-Da=1',
    ANT_ARGS: '-lib gone',
    CLASSPATH: 'x.jar',
    JAVA_HOME: '/unused',
  };
  const plan = JSON.parse(
    (await box.run(ant, ['--explain=json', '-noclasspath', 'main'], { env })).stdout,
  );
  const from = (description) => ({ origin: { description: new RegExp(`^${description}$`) } });
  t.match(plan, {
    format: 1,
    java: from(`JAVACMD, set in ${antrc}`),
    rcFiles: [conf, antrc],
    jvmOptions: [
      from('ANT_OPTS'),
      from(`ANT_OPTS, set in ${conf}`),
      from(`ANT_OPTS, set in ${antrc}`),
    ],
    classpath: [
      { kind: 'file' },
      { path: box.path('gone'), kind: 'missing', ...from('-lib in ANT_ARGS') },
    ],
    antArguments: [{ text: 'main', ...from('the command line') }],
    omitted: [
      { text: '/unused', reason: 'JAVACMD comes first' },
      { text: 'x.jar', reason: '-noclasspath' },
      { reason: 'ANTKIT_TUNING=off' },
    ],
  });
  t.strictSame(Object.keys(plan), [
    'format',
    'antkitVersion',
    'shell',
    'antHome',
    'java',
    'policy',
    'project',
    'antToFetch',
    'jdkToFetch',
    'jarsToFetch',
    'rcFiles',
    'jvmOptions',
    'classpath',
    'entry',
    'antArguments',
    'environment',
    'stdin',
    'daemon',
    'omitted',
    'warnings',
    'command',
    'commandLine',
  ]);
  t.match(await box.run(ant, ['--explain'], { env }), {
    exitCode: 0,
    stdout: /from -lib in ANT_ARGS:\n.*gone {2}\(missing\)/,
  });
  t.notOk(box.exists('built'));
  t.match(await box.run(ant, ['--explain=xml']), { exitCode: 2, stderr: 'Use --explain or' });
});

t.test("it gives Ant's version, and the jars that a manifest brings in", async (t) => {
  box.write('manifest', 'Class-Path: deep/second.jar gone.jar\n');
  await box.must('jar', ['cfm', 'first.jar', 'manifest', 'build.xml']);
  const second = await jar(box, 'deep/second.jar', { a: '' });
  const explain = async (option) => (await box.run(ant, [option, '-lib', 'first.jar'])).stdout;
  t.match(JSON.parse(await explain('--explain=json')), {
    antHome: { version: '1.8.4' },
    classpath: [{}, { bringsIn: [second] }],
  });
  const text = await explain('--explain');
  t.match(text, /version 1.8.4[^]*first.jar brings in .*second.jar\n/);
  t.ok(
    text.match(/ant.lib.ant[\w-]*\.jar/g).length <= 3,
    "Ant's own jars are not each spelled in full",
  );
});

t.test('the command line can be pasted', async (t) => {
  const { stdout } = await box.run(ant, ['--explain', '--noconfig', "-Da=it's $HOME", '-Db=é;*'], {
    env: { LANG: undefined },
  });
  const pasted = await box.run('sh', ['-c', stdout.split('Command line\n')[1]], {
    env: { LANG: undefined },
  });
  t.strictSame(echoed(pasted), ["it's $HOME|é;*|${c}"]);
});

t.test('secrets are masked wherever they are', async (t) => {
  const args = [
    '-Ddb.password=s3cr3t one',
    '-Dapi.token',
    's3cr3t',
    '-Drepo=https://me:s3cr3t@host/x',
  ];
  const env = {
    ANT_OPTS: '-Dhttp.proxyPassword=s3cr3t -javaagent:a.jar=port=1,apiKey=s3cr3t',
    ANT_ARGS: '-Dkeystore.pass s3cr3t',
  };
  for (const deny of ['', 'opts, args']) {
    box.write(
      'ant/antkit/policy.conf',
      `format = 1\ndeny = ${deny}\njvm-options = -Dsite.secret=s3cr3t`,
    );
    for (const option of ['--explain', '--explain=json']) {
      const { stdout } = await box.run(ant, [option, ...args], { env });
      t.notMatch(stdout, 's3cr3t', `${option} hides it, deny = ${deny}`);
      t.match(stdout, '-Drepo=https://****@host/x', `${option} shows the rest, deny = ${deny}`);
    }
  }
  for (const secret of [
    '-Dstorepass=x',
    '-DAWS_SECRET_ACCESS_KEY=x',
    '-Du=jdbc:h2:m?user=a&pwd=x',
    '-Dh=Authorization: Bearer x',
    `-Dv=ghp_${'x'.repeat(30)}`,
  ]) {
    t.notMatch(maskSecrets(secret), /x$/, secret);
  }
  for (const plain of [
    '-Dauthor=Ann',
    '-Xmx1g',
    '/jars/token-parser.jar',
    '-Durl=https://host/a',
    '-Dkeyboard=uk',
  ])
    t.equal(maskSecrets(plain), plain, plain);
});
