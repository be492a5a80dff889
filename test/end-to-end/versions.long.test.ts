// Real releases of Ant on real Java runtimes, tuning on.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { ecjProject } from '../support/ecj-project.js';
import { java8, newestReleasedJava } from '../support/jdks.js';
import { needsDownloads } from '../support/needs.js';
import { BINARY, DEBIAN_ANT, OLD_ANT, Sandbox } from '../support/sandbox.js';
import { eachJava } from '../support/sample.js';

const RUNTIMES = [11, 17, 21, 25];
const JAVAS = [
  java8(),
  ...RUNTIMES.map((major) => ({ major, home: downloadPath(`java-${major}`), needs: {} })),
  newestReleasedJava(),
];
const NEWEST = '1.10.18';

/** Filling the cache takes most of the time. The newest Ant gets it on every Java, and the others on these. */
const FILLS_CACHE_ON = { '1.8.4': [8, 21], '1.9.16': [11], '1.10.13': [25] };

async function fromJars(box, version) {
  for (const name of ['ant', 'ant-launcher'])
    box.write(`ant/lib/${name}.jar`, fs.readFileSync(downloadPath(`${name}-${version}`)));
  await box.must(BINARY, ['install', '--ant-home', 'ant']);
}

const ANTS = {
  '1.8.4': (box) => box.installedHome('ant', OLD_ANT),
  '1.9.16': (box) => fromJars(box, '1.9.16'),
  '1.10.13': (box) => box.installedHome('ant', DEBIAN_ANT),
  [NEWEST]: (box) => fromJars(box, NEWEST),
};

const TOOLS = [
  'ecj',
  ...RUNTIMES.map((major) => `java-${major}`),
  ...['1.9.16', NEWEST].flatMap((version) => [`ant-${version}`, `ant-launcher-${version}`]),
];

for (const [version, install] of Object.entries(ANTS)) {
  t.test(`Ant ${version}`, needsDownloads(TOOLS, 'ant'), async (t) => {
    const box = new Sandbox(t);
    delete box.env.ANTKIT_TUNING;
    await install(box);
    ecjProject(box, '.', version === '1.8.4');

    for (const { major, home, needs } of eachJava(JAVAS, version)) {
      await t.test(`on Java ${major}`, needs, async (t) => {
        const env = { JAVA_HOME: home };
        // Eclipse's compiler needs Java 11.
        const compiler = major === 8 ? '-Dcompiler=javac' : '-Dcompiler=ecj';
        const ant = (args, more) =>
          box.run('ant/bin/ant', ['-lib', 'tools', `-Dout=out${major}`, compiler, ...args], {
            env: { ...env, ...more },
          });
        const isFilled = FILLS_CACHE_ON[version]?.includes(major) ?? true;
        if (isFilled) await box.must('ant/bin/antkit', ['cache', 'warm'], { env });
        const command = JSON.parse((await ant(['--explain=json'])).stdout).command.join(' ');
        t.equal(command.includes('SharedArchiveFile'), isFilled, `Java ${major}: the archive`);

        // Older releases set a security manager for an unforked <java>, which Java 24 has no more.
        const setsManager = version !== NEWEST;
        t.equal(
          command.includes('manager=allow'),
          setsManager && major === 21,
          `Java ${major}: allow`,
        );
        const isRefused = {
          exitCode: 1,
          stderr: /UnsupportedOperationException.*Security Manager/,
        };
        const result = await ant(['run']);
        t.ok(box.exists(`out${major}.jar`), `Java ${major}: it compiles and packages`);
        t.match(
          result,
          setsManager && major >= 25 ? isRefused : { exitCode: 0, stdout: '[java] sum 3' },
          `Java ${major}: an unforked <java>`,
        );
        if (setsManager && major === 21) {
          const without = await ant(['run'], { ANT_OPTS: '-Djava.security.manager=disallow' });
          t.match(without, isRefused, 'which fails there unless it is allowed');
        }
      });
    }
  });
}
