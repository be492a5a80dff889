// A Java newer than any that antkit knows gets only what a trial has proved.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { BothWays } from '../support/differential.js';
import { buildFile } from '../support/java-projects.js';
import { newestReleasedJava, unreleasedJava } from '../support/jdks.js';
import { needsDownloads } from '../support/needs.js';
import { until } from '../support/until.js';

const NEEDS = needsDownloads(['java-25'], 'ant');

/** A real Java that calls itself 99, behind a script that runs `quirk` first. */
async function futureBox(t, quirk = '', real = downloadPath('java-25')) {
  const box = await boxWith(t, {});
  box.write('jdk/release', 'JAVA_VERSION="99"\n');
  box.link(`${real}/lib`, 'jdk/lib');
  box.write('jdk/bin/java', `#!/bin/sh\n${quirk}\nexec '${real}/bin/java' "$@"\n`, 0o755);
  box.env.JAVA_HOME = box.path('jdk');
  return box;
}

async function boxWith(t, jdk) {
  const box = await BothWays.install(t, jdk);
  // The rig's own compiler option would keep antkit's out.
  delete box.env.JAVA_TOOL_OPTIONS;
  buildFile(box, '<echo>built</echo>');
  return Object.assign(box, {
    build: (...args) => box.observe('ant', { args }),
    explain: async (...args) => (await box.must('ant/bin/ant', ['--explain', ...args])).stdout,
    warmUp: () => box.run('ant/bin/antkit', ['cache', 'warm']),
  });
}

async function passesBothChecks(t, box) {
  const stock = await box.observe('stock-ant', {});
  t.match(stock, { exitCode: 0, stdout: 'built', stderr: /^$/ });
  const untried = await box.explain();
  t.match(untried, /is new to antkit, and has not been checked yet/);
  t.notMatch(untried, '-XX:');
  for (const run of ['first', 'second']) t.strictSame(await box.build(), stock, `the ${run} build`);
  const archives = box.path('user/.cache/antkit/archives');
  await until(() => !fs.readdirSync(archives).some((name) => name.endsWith('.claim')));
  t.match(await box.explain(), /-XX:SharedArchiveFile/, 'the trial ran by itself');
  t.strictSame(await box.build(), stock, 'tuned');
  for (const run of ['first', 'second'])
    t.strictSame(await box.build('--daemon'), stock, `the ${run} build in a daemon`);
  t.hasStrict(box.latestDaemon(), { builds: 2, lastRestart: null });
}

t.test('one that passes', NEEDS, async (t) => passesBothChecks(t, await futureBox(t)));

const next = unreleasedJava('ant');
t.test(`Java ${next.major}, which is not released yet`, next.needs, async (t) => {
  const box = await boxWith(t, next);
  const stock = await box.observe('stock-ant', {});
  t.match(await box.explain(), /is new to antkit/);
  // Either trial may rightly fail on it. A build must be none the worse.
  t.match(await box.warmUp(), { exitCode: 0, stdout: /^Filled|^Nothing to fill/ });
  t.strictSame(await box.build(), stock);
  box.env.ANTKIT_DAEMON = 'on';
  for (const run of ['first', 'second']) t.strictSame(await box.build(), stock, run);
  t.match(await box.explain(), /^Daemon +(used|not used.*failed the daemon's self-check)/m);
});

const newest = newestReleasedJava('ant');
t.test(`the worker's table fits Java ${newest.major}`, newest.needs, async (t) => {
  const box = await futureBox(t, '', newest.home);
  t.match(await box.build('--daemon'), { exitCode: 0, stderr: /^$/ });
});

const TUNING_QUIRKS = {
  'refuses an option': [
    'case "$*" in *Tier4*) set -- -XX:+Gone "$@" ;; esac',
    /failed its check: .*Unrecognized VM option/,
  ],
  'warns of an option': [
    'case "$*" in *Tier4*) echo "warning: Tier4 is deprecated" ;; esac',
    /failed its check: .*Tier4 is deprecated/,
  ],
  'warns of the archive': [
    'case "$*" in *SharedArchiveFile*Launcher*) echo "warning: use AOT" >&2 ;; esac',
    /failed its check: .*use AOT/,
  ],
  'makes no archive': [
    'case "$*" in *Xshare:dump*) exit 1 ;; esac',
    /failed its check: it made no/,
  ],
};
// With more processors than four, there is no compiler option to prove.
const onFewProcessors = (box, command, ...args) =>
  box.must('taskset', ['-c', '0', command, ...args]);

for (const [name, [quirk, reason]] of Object.entries(TUNING_QUIRKS)) {
  t.test(`one that ${name} runs as on stock`, NEEDS, async (t) => {
    const box = await futureBox(t, quirk);
    const run = (...words) => onFewProcessors(box, ...words);
    t.match((await run('ant/bin/antkit', 'cache', 'warm')).stdout, /^Nothing to fill/);
    const { stdout } = await run('ant/bin/ant', '--explain');
    t.match(stdout, reason);
    t.notMatch(stdout, /-XX:(Tier|Shared)/);
    t.match(await run('ant/bin/ant', '-q', '-e'), {
      stdout: /^built\n\nBUILD SUCCESSFUL\n.*$/,
      stderr: /^$/,
    });
  });
}

const WORKER_QUIRKS = {
  'warns of what the worker needs': [
    'case "$*" in *--add-opens*) echo "WARNING: --add-opens will go" >&2 ;; esac',
    /--add-opens will go/,
  ],
  'has moved a field': [
    'set -- --patch-module java.base=patch "$@"',
    /it has no java.net.CookieHandler.cookieHandler/,
  ],
};

for (const [name, [quirk, reason]] of Object.entries(WORKER_QUIRKS)) {
  t.test(`one that ${name} gets no daemon`, NEEDS, async (t) => {
    const box = await futureBox(t, quirk);
    const moved = 'package java.net; public abstract class CookieHandler { static Object moved; }';
    const source = box.write('moved/java/net/CookieHandler.java', moved);
    await box.must('javac', ['--patch-module', 'java.base=moved', '-d', 'patch', source]);
    const stock = await box.observe('stock-ant', {});
    t.match((await box.build('--daemon')).stderr, /^antkit: not using the daemon: .*self-check.*$/);
    box.env.ANTKIT_DAEMON = 'on';
    t.match(await box.explain(), reason);
    box.remove('user/.cache');
    t.strictSame(await box.build(), stock, 'and nothing is added to the build that finds out');
    t.equal(box.latestDaemon(), undefined);
  });
}
