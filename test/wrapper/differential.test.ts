// The same projects through antw alone, and through antw handing over to antkit.
import fs from 'node:fs';
import t from 'tap';
import { wrapperRefusals } from '../../src/manage/project/wrapper/limits.js';
import { parseProject } from '../../src/start/steps/project/parse-project.js';
import { withoutDurations } from '../support/differential.js';
import { buildFile, jar } from '../support/java-projects.js';
import { needs } from '../support/needs.js';
import { readRecord, recordingJdk } from '../support/recording-jdk.js';
import { machineJdks } from '../support/sandbox.js';
import { wrappedProject } from '../support/wrapped-project.js';

const TEXT = '$(touch ran) `touch ran` $HOME  * \\ ; & é';
const REPORT = `<property environment="e"/><property resource="found.properties"/>
  <exec executable="java" outputproperty="onPath"><arg value="-fullversion"/></exec>
  <echo>\${ant.version} \${java.home} \${onPath} \${e.JAVA_HOME} \${e.ANT_OPTS} \${e.antkit__project} \${basedir}</echo>
  <echo>jar \${jar} a [\${a}] b [\${b}] c [\${c}] \${fromFile}</echo><fail if="fail" status="7"/>`;

t.test('antw and antkit', needs('ant', 'curl'), async (t) => {
  const { box, newVersion, conf, pins, folder } = await wrappedProject(t);
  const withAntkit = { PATH: `${await box.installedHome()}/bin:${box.env.PATH}` };
  buildFile(box, REPORT, `${folder}/build.xml`);
  buildFile(box, REPORT, 'elsewhere/build.xml');
  for (const name of [`${folder}/tools/libs/p.jar`, 'mine/u.jar'])
    await jar(box, name, { 'found.properties': `jar=${name}` });
  box.write(`${folder}/conf/p.properties`, 'fromFile=yes');
  const [oldest, newest] = [machineJdks()[0], machineJdks().at(-1)];

  const cases = {
    'text stays text': {
      lines: [
        `jvm-options = -Xmx99m "-Da=${TEXT}"`,
        `ant-arguments = '-Db=${TEXT} "' -propertyfile conf\\p.properties`,
        'lib = tools\\libs',
      ],
      args: [`-Dc=${TEXT} " '\n`],
      shows: `p.jar a [${TEXT}] b [${TEXT} "] c [${TEXT} " '`,
    },
    "the user's own win, from an rc file too": {
      lines: [
        'jvm-options = -Da=1',
        'ant-arguments = -Db=1 -Dc=1 -logger No.Such',
        'lib = tools/libs',
        `java = ${oldest.major}`,
      ],
      rc: `ANT_OPTS=-Da=2 ANT_ARGS='-Db=2 -Dc=2' ANT_HOME=/usr/share/ant JAVA_HOME=${newest.home}; set -- gone`,
      args: ['-Dc=3', '-lib', '../mine', '-logger', 'org.apache.tools.ant.NoBannerLogger'],
      shows: 'u.jar a [2] b [2] c [3]',
    },
    'from another folder, on a later Java, and failing': {
      lines: ['Java: 11+ # or later', 'ANT_ARGUMENTS = -Dfail=yes'],
      env: { JAVA_HOME: newest.home },
      cwd: 'elsewhere',
      shows: newest.home,
      exitCode: 7,
    },
  };
  for (const version of ['1.8.4', newVersion]) {
    for (const [
      name,
      { lines, args, rc = '', env, cwd = folder, shows, exitCode = 0 },
    ] of Object.entries(cases)) {
      conf(lines, version);
      box.write('user/.antrc', rc);
      const observe = async (more) => {
        const result = await box.run(box.path(folder, 'antw'), args, {
          cwd,
          env: { ...env, ...more },
        });
        return { exitCode: result.exitCode, stdout: withoutDurations(result.stdout) };
      };
      const alone = await observe();
      t.match(alone, { exitCode, stdout: shows }, `${version}, ${name}`);
      t.strictSame(await observe(withAntkit), alone, `${version}, ${name}: as with antkit`);
    }
  }
  t.notOk(box.exists(`${folder}/ran`));
  t.match(
    (await box.run('./antw', ['--explain'], { cwd: folder, env: withAntkit })).stdout,
    /^Project /m,
    'it does hand over',
  );
  box.write('user/.antrc', '');

  t.test(
    'a line is read as antkit reads it, or refused by both, or refused after a warning',
    async (t) => {
      const JAVA_HOME = recordingJdk(box);
      const lines = [
        ...[
          'jvm-options\t=\t-Da=1\t -Db="x  y"z ',
          "jvm-options = '' a'b'\"c\"",
          'jvm-options: -javaagent:a.jar=x=y @o -XX:VMOptionsFile=v',
          'jvm-options = a#b "#"',
        ],
        ...[
          '  # é\u00a0',
          'lib =',
          'lib = "a b"',
          'lib = /x y',
          'ant-arguments = -lib a -l log',
          'format = "1"',
          'jvm-options = -Da=日本',
        ],
        ...[
          'jvm-options = "-Da',
          'jvm-options = -Da # why',
          'jvm-options = "-Da -Db"',
          'jvm-options = –Da',
          'lib = a # why',
          'libs = a',
          'java',
          'format = 3',
          'format = 99',
          'jar = g:a',
          '<<<<<<< HEAD',
        ],
        ...[
          'maven-site = https://repo.example/a/ # ours',
          'JDK_SITE: "http://[::1]:8081/x"',
          'ant-site = repo.example',
          'ant-site = ftp://repo.example',
          'maven-site = https://me:pw@repo.example',
          'maven-site = https://repo.example/?token=1',
          'maven-site = https://repo.example/a&b',
        ],
        ...[
          'java = 17.0',
          'ant = 1.10',
          'ant = 1.9.1',
          'ant-arguments = --daemon',
          'ant-arguments = --summary',
          Buffer.from('lib = é', 'latin1'),
        ],
        ...[
          'lib = a/*',
          'lib = a;b',
          'ant-arguments = -cp a',
          'ant-arguments = --usejikes',
          'jvm-options = -Da=b\u00a0c',
          'jvm-options = "a\tb"',
          'java = 11 +',
          'jvm-options = -javaagent:C:\\a.jar',
        ],
      ].map((line) => Buffer.concat([Buffer.from(`${pins().join('\n')}\n`), Buffer.from(line)]));
      const whole = `\ufeff${[...pins(), 'jvm-options = -Da=1'].join('\r\n')}`;
      const saved = [
        Buffer.from(whole),
        Buffer.from(whole, 'utf16le'),
        Buffer.from(`${whole}\r\n`, 'utf16le').swap16(),
        Buffer.from(`${whole}中`, 'utf16le'),
      ];
      for (const bytes of [...lines, ...saved]) {
        const file = box.write(`${folder}/antkit.conf`, bytes);
        const name = JSON.stringify(bytes.subarray(-45).toString().split('\n').at(-1));
        const run = (env) => box.run('./antw', [], { cwd: folder, env: { JAVA_HOME, ...env } });
        const alone = await run();
        let isRefused = true;
        try {
          parseProject(file, bytes);
          isRefused = wrapperRefusals(file, bytes).some(({ scripts }) => scripts !== 'antw.cmd');
        } catch {
          // antkit refuses it too.
        }
        const words = ({ stdout }) => {
          const { jvmOptions, antArguments, classpath } = readRecord(stdout);
          const isProjects = (word) => !word.startsWith('-Dant.');
          return [jvmOptions.filter(isProjects), antArguments, classpath];
        };
        if (isRefused)
          t.match(
            alone,
            { exitCode: 1, stdout: /^$/, stderr: /^antw: .*antkit.conf:3: .*\n {2}\w.*$/ },
            `refused: ${name}`,
          );
        else
          t.strictSame(
            [alone.exitCode, words(alone)],
            [0, words(await run(withAntkit))],
            `read: ${name}`,
          );
      }
      fs.rmSync(JAVA_HOME, { recursive: true });
    },
  );
});
