// Holds doctor to its word: ant misbehaves, doctor says why, and after its fix both are content.
import fs from 'node:fs';
import t from 'tap';
import { InstallBox, sha512 } from '../../support/install-box.js';
import { buildFile, compile, jar } from '../../support/java-projects.js';
import { serve } from '../../support/loopback.js';
import { needs, needsRoot } from '../../support/needs.js';
import { DEFAULT_JDK, OLD_ANT, machineJdks } from '../../support/sandbox.js';

const box = new InstallBox(t);
const home = box.oldAnt('ant');
const archive = await box.pack(box.oldAnt('apache-ant-1.8.4'), 'ant.tar.gz');
const { url } = await serve(t, {
  '/apache-ant-1.8.4-bin.tar.gz': archive,
  '/apache-ant-1.8.4-bin.tar.gz.sha512': sha512(archive),
});
await box.install('ant');
Object.assign(box.env, { PATH: `${home}/bin:${box.env.PATH}`, ANTKIT_ANT_DOWNLOAD_SITE: url });
await compile(
  box,
  OLD_ANT,
  'Hello',
  'public class Hello { public static void main(String[] a) {} }',
);
buildFile(
  box,
  // Only a run shows whether this fails, so it is no finding by itself.
  '<loadresource property="seen"><string value="${x}"/></loadresource><fail><condition><contains string="${seen}" substring="{x}"/></condition></fail><java classname="Hello" classpath="classes" failonerror="true"/>',
);
const poison = await jar(box, 'poison.jar', {
  'META-INF/services/org.apache.tools.ant.ProjectHelper': 'NoSuch',
  'org/apache/tools/ant/taskdefs/defaults.properties': '',
});

const X = { ANT_ARGS: '-Dx=1' };
const rc = (text) => () => void box.write('user/.antrc', `# mine\n${text}\n`);
const tooNew = machineJdks().find(({ major }) => major >= 24);

/** Each row: what breaks it, the check and problem that doctor gives, and the environment. */
const BROKEN = {
  'a value without quotes': [rc('ANT_OPTS=-Dx=1 -Xms256m'), 'rc-line', /antrc:2: .*needs quotes/],
  'the same, exported': [
    rc('export ANT_OPTS=-Dx=1 -Xms256m'),
    'rc-line',
    /antrc:2: .*needs quotes/,
  ],
  'spaces around =': [rc('ANT_OPTS = -Dx=1'), 'rc-line', /antrc:2: with a space/],
  "cmd's syntax": [rc('set ANT_OPTS=-Dx=1 -Dp=a/b'), 'rc-line', /antrc:2: this is another shell/],
  source: [rc('source settings'), 'rc-line', /antrc:2: sh has no "source"/],
  'a JVM option in ANT_ARGS': [
    rc('ANT_ARGS="-Xmx1g -Dx=1"'),
    'trial-build',
    /ANT_ARGS, set in[^]*-Xmx1g/,
  ],
  'a misspelt logger': [
    undefined,
    'trial-build',
    /because of ANT_ARGS/,
    { ANT_ARGS: '-logger No.Such -Dx=1' },
  ],
  'an option that runs no build': [
    undefined,
    'trial-build',
    /no build, because of ANT_ARGS/,
    { ANT_ARGS: '-version', ANT_OPTS: '-Dx=1' },
  ],
  'an option that Java refuses': [
    undefined,
    'jvm-options',
    /NoSuch/,
    { ANT_OPTS: "-XX:+NoSuch '-Dx=a\\b c'" },
  ],
  'a jar that no check foresees': [
    undefined,
    'trial-build',
    /because of CLASSPATH/,
    { ...X, CLASSPATH: poison },
  ],
  "an option in the project's antkit.conf": [
    () => void box.write('antkit.conf', 'format = 1\nant-arguments = -nope\n'),
    'trial-build',
    /because of .*antkit.conf/,
    { ...X, EDITOR: 'sed -i /nope/d' },
  ],
  'a folder of JDKs': [
    undefined,
    'java-missing',
    /holds no Java/,
    { ...X, JAVA_HOME: '/usr/lib/jvm' },
  ],
  'quotes in JAVA_HOME': [
    undefined,
    'java-missing',
    /quotes are part/,
    { ...X, JAVA_HOME: `"${DEFAULT_JDK}"` },
  ],
  ...(tooNew && {
    'a Java too new for this Ant': [
      undefined,
      'java-too-new',
      /Ant 1.10.14/,
      { ...X, JAVA_HOME: tooNew.home },
    ],
  }),
  'a damaged ant.jar': [
    () => fs.truncateSync(`${home}/lib/ant.jar`, 9000),
    'damaged-jar',
    /ant.jar/,
    X,
  ],
  'the stock script put back': [
    () => fs.copyFileSync(`${OLD_ANT}/bin/ant`, `${home}/bin/ant`),
    'launcher',
    /Ant's own script again/,
    { ANT_ARGS: '-Dx=a|b' },
  ],
  'a pinned Java that is gone': [
    () => void box.write('ant/antkit/policy.conf', 'format = 1\njava-home = /gone\n'),
    'java-missing',
    /pins Java/,
    X,
  ],
  'a locked home with no policy': [
    () => fs.rmSync(`${home}/antkit/policy.conf`, { force: true }),
    'policy',
    /is missing/,
    X,
  ],
};

const doctor = async (env) =>
  JSON.parse((await box.run('antkit', ['doctor', '--json'], { env })).stdout);

box.write('settings', 'ANT_OPTS=-Dx=1\n');
for (const [name, [breakIt, check, problem, env = {}]] of Object.entries(BROKEN)) {
  t.test(name, needs('bash', 'fish'), async (t) => {
    t.teardown(rc(''));
    breakIt?.();
    t.notMatch((await box.run('ant', [], { env })).stdout, 'BUILD SUCCESSFUL', 'ant misbehaves');
    const finding = (await doctor(env)).findings.find((found) => found.check === check);
    t.match(finding, { problem }, 'doctor reports it');

    for (const shell of ['bash', 'fish']) {
      breakIt?.();
      const script = `${finding.fix}\nant >build.log 2>&1\nantkit doctor >doctor.log`;
      await box.run(shell, ['-c', script], { env });
      t.match(
        box.read('build.log'),
        'BUILD SUCCESSFUL',
        `${shell}: after the fix the build passes`,
      );
      t.match(box.read('doctor.log'), 'No problems found.', `${shell}: and doctor is quiet`);
    }
  });
}

t.test(
  "healthy set-ups have no finding, and nothing of the user's is run or overwritten",
  async (t) => {
    buildFile(box, '', 'mine.xml', '<touch file="ran"/>');
    const healthy = {
      'targets and files in ANT_ARGS': { ANT_ARGS: '-f mine.xml -logfile my.log deploy -q' },
      'a listener that writes log.xml': { ANT_ARGS: '-listener org.apache.tools.ant.XmlLogger' },
      'a debugger': { ANT_OPTS: '-Xrunjdwp:transport=dt_socket,server=y,address=127.0.0.1:0' },
      'JVM options elsewhere': { JAVA_TOOL_OPTIONS: '-Xmx1g -Xlog:gc:file=gc.log', CLASSPATH: '.' },
    };
    rc('echo hello; if true; then ANT_OPTS="$ANT_OPTS -Da=b"; fi')();
    for (const [name, env] of Object.entries(healthy))
      t.strictSame((await doctor(env)).findings, [], name);
    t.strictSame(
      ['ran', 'my.log', 'log.xml', 'gc.log'].filter((file) => box.exists(file)),
      [],
    );
  },
);

t.test('whatever an rc file prints on stderr is a finding', async (t) => {
  rc('echo "mind the gap" >&2')();
  t.match((await doctor()).findings, [{ check: 'rc-output', problem: /antrc[^]*mind the gap/ }]);
  rc('')();
});

t.test(
  'a fix that this account could not make says whom to ask',
  needsRoot('util-linux'),
  async (t) => {
    box.write('ant/antkit/policy.conf', 'format = 1\ndeny = opts\n');
    const asNobody = [
      '--reuid=65534',
      '--regid=65534',
      '--clear-groups',
      'antkit',
      'doctor',
      '--json',
    ];
    const env = { http_proxy: 'http://127.0.0.1:1' };
    const { findings } = JSON.parse((await box.run('setpriv', asNobody, { env })).stdout);
    t.match(findings, [
      { check: 'proxy', fix: /^echo 'Ask root, who can change .*policy.conf.*jvm-options/ },
    ]);

    await box.must('sh', ['-c', (await doctor(env)).findings[0].fix]);
    t.strictSame((await doctor(env)).findings, [], 'and for root it works');
  },
);
