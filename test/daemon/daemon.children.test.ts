// A signal reaches the programs that a build has started exactly if it would in a cold build.
import fs from 'node:fs';
import t from 'tap';
import { daemonBox, isRunning } from '../support/daemon-box.js';
import { buildFile } from '../support/java-projects.js';
import { needs } from '../support/needs.js';
import { until } from '../support/until.js';

const sh = (line, more = '') =>
  `<exec executable="sh" ${more}><arg value="-c"/><arg value="${line}"/></exec>`;
const inBackground = (name) => sh(`sleep 600 >/dev/null 2>&amp;1 &amp; echo $! >out/${name}`);
const CHILDREN = {
  spawned: sh('echo $$$$ >out/spawned; exec sleep 600', 'spawn="true"'),
  background: inBackground('background'),
  awaited: sh('echo $$$$ >out/awaited; exec sleep 600'),
};

t.test('after SIGTERM', needs('ant'), async (t) => {
  const box = await daemonBox(t);
  buildFile(box, Object.values(CHILDREN).join(''), 'children.xml');
  buildFile(box, inBackground('earlier'), 'earlier.xml');
  const names = ['earlier', ...Object.keys(CHILDREN)];

  const survivors = async (option, isForGroup) => {
    fs.rmSync(box.path('out'), { recursive: true });
    box.mkdir('out');
    await box.must('ant', [option, '-f', 'earlier.xml']);
    const build = box.run('ant', [option, '-f', 'children.xml'], { detached: true });
    await until(() => names.every((name) => box.exists(`out/${name}`) && box.read(`out/${name}`)));
    const pidOf = (name) => Number(box.read(`out/${name}`));
    // As timeout does.
    process.kill(build.pid, 'SIGTERM');
    if (isForGroup) process.kill(-build.pid, 'SIGTERM');
    await build;
    await until(() => !isRunning(pidOf('awaited')));
    const alive = names.filter((name) => isRunning(pidOf(name)));
    for (const name of alive) process.kill(pidOf(name));
    return alive;
  };

  for (const option of ['--no-daemon', '--daemon']) {
    t.strictSame(
      await survivors(option, false),
      ['earlier', 'spawned', 'background'],
      `to ant alone, ${option}`,
    );
    t.strictSame(await survivors(option, true), ['earlier'], `to its group, ${option}`);
  }
  t.hasStrict(box.latestDaemon(), { builds: 4 });
});
