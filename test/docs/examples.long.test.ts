// Runs each sh and console block of the manual, unless a comment above it says why it cannot run here.
import fs from 'node:fs';
import t from 'tap';
import { copyAnt } from '../../scripts/real-ant.js';
import { downloadPath } from '../../scripts/test-downloads.js';
import { InstallBox, sha512 } from '../support/install-box.js';
import { serveTemurin } from '../support/jdk-site.js';
import { fileRoute, serve } from '../support/loopback.js';
import { needsTaskJars, serveTaskJars } from '../support/maven-site.js';
import { needsDownloads } from '../support/needs.js';
import { DEBIAN_ANT, DEFAULT_JDK, QUICK_JVM, ROOT, machineJdks } from '../support/sandbox.js';

const PAGES = [
  'README.md',
  ...fs
    .readdirSync(`${ROOT}/docs`, { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const BLOCK = /(<!-- not run: .* -->\n+)?^```(sh|console)\n([^]*?)^```/gm;
const ARCHIVE = 'apache-ant-1.10.18-bin.tar.gz';

/** A shown line must appear, in order, with any numbers and paths. */
const patternFor = (lines) =>
  new RegExp(
    lines
      .map((line) => line.trim().replace(/[.*+?^${}()|[\]\\]/g, '\\$&'))
      .map((line) =>
        line.replace(/(?<![\w.])\/[^\s,:]+|\d+(\\\.\d+)*( seconds?)?/g, '.+').replace(/ +/g, ' +'),
      )
      .filter((line) => line !== '' && line !== '\\.\\.\\.')
      .join('[^]*'),
  );

t.test(
  'the manual',
  needsDownloads(['ant-1.10.18', 'ant-launcher-1.10.18'], 'ant', 'curl', 'git'),
  async (t) => {
    const source = new InstallBox(t);
    source.newAnt('apache-ant');
    for (const name of ['ant', 'ant-launcher'])
      fs.copyFileSync(downloadPath(`${name}-1.10.18`), source.path(`apache-ant/lib/${name}.jar`));
    const archive = await source.pack(source.path('apache-ant'), ARCHIVE);
    const { url } = await serve(t, {
      ...Object.fromEntries(
        fs
          .readdirSync(`${ROOT}/dist`)
          .map((name) => [`/antkit/${name}`, fileRoute(`${ROOT}/dist/${name}`)]),
      ),
      [`/apache/${ARCHIVE}`]: archive,
      [`/apache/${ARCHIVE}.sha512`]: sha512(archive),
    });
    const { major } = machineJdks().find(({ home }) => home === DEFAULT_JDK);
    // It is only locked, as the machine has that Java.
    const temurin = await serveTemurin(t, major, { 'linux x64': source.write('jdk', 'a JDK') });

    for (const page of PAGES) {
      const blocks = [...fs.readFileSync(`${ROOT}/${page}`, 'utf8').matchAll(BLOCK)].filter(
        ([, notRun]) => !notRun,
      );
      if (blocks.length === 0) continue;
      const project = page === 'docs/getting-started.md' ? 'shop' : 'hello';
      t.test(page, project === 'shop' ? needsTaskJars('ant-optional') : {}, async (t) => {
        const box = new InstallBox(t);
        const home = box.path('ant');
        // The shop's tests need Ant's optional <junit> task.
        if (project === 'shop') copyAnt(DEBIAN_ANT, home);
        else box.newAnt('ant');
        await box.install('ant');
        t.teardown(() => box.run(`${home}/bin/antkit`, ['daemon', 'stop']));
        fs.cpSync(`${ROOT}/examples/${project}`, box.path(project), { recursive: true });
        box.link(`${ROOT}/dist`, `${project}/dist`);
        box.write(`mnt/share/${ARCHIVE}`, archive);
        box.write(`mnt/share/${ARCHIVE}.sha512`, sha512(archive));
        for (const folder of ['etc/profile.d', 'opt/approved-jars']) box.mkdir(folder);
        await box.must('git', ['init', '-q', project]);
        const sites = {
          ANTKIT_ANT_DOWNLOAD_SITE: `${url}/apache`,
          ANTKIT_JDK_SITE: temurin.url,
          ANTKIT_MAVEN_SITE: (await serveTaskJars(t)).url,
          ANTKIT_DOWNLOAD_URL: `${url}/antkit`,
        };
        Object.assign(box.env, {
          ...sites,
          PATH: `${home}/bin:${box.env.PATH}`,
          JAVA_TOOL_OPTIONS: QUICK_JVM,
        });
        const run = (code) => {
          const here = code
            .replace(/https:\/\/\w+\.example\.org/g, url)
            .replace(/\w+\.example\.org/g, '127.0.0.1')
            .replace(/\/(opt|mnt|etc\/profile.d)\//g, `${box.root}$&`)
            .replaceAll('/usr/lib/jvm/jdk-17', DEFAULT_JDK)
            .replace(/--java 17\b/g, `--java ${major}`)
            .replaceAll('sudo ', '');
          return box.run('bash', ['-ec', `exec 2>&1\n${here}`], { cwd: project });
        };

        for (const [, , kind, text] of blocks) {
          if (kind === 'sh') t.match(await run(text), { exitCode: 0 }, text.split('\n')[0]);
          for (const [line, ...shown] of kind === 'console'
            ? text
                .split(/^\$ /m)
                .slice(1)
                .map((part) => part.split('\n'))
            : []) {
            const { stdout, exitCode } = await run(line);
            t.match(stdout, patternFor(shown), line);
            t.equal(
              exitCode,
              Number(shown.some((one) => /^(error:|BUILD FAILED)/.test(one))),
              `${line}: its status`,
            );
          }
        }
      });
    }
  },
);
