// Linux's /proc, and the ps that macOS and the BSDs need, which here is Linux's own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import os from 'node:os';
import t from 'tap';
import { commandLines, listProcesses, parsePsLine } from '../../../src/base/host/processes.js';
import { needs } from '../../support/needs.js';

// The bundle gives this to the code that loads a package late.
globalThis.require = createRequire(import.meta.url);

for (const source of ['/proc', 'ps']) {
  t.test(`${source} shows a child`, needs('procps'), async (t) => {
    const word = `a) b${'x'.repeat(5000)}`;
    const before = os.uptime();
    const child = spawn('/bin/sh', ['-c', 'read _', word], { detached: true });
    t.teardown(() => child.kill());
    await once(child, 'spawn');
    const { startedAt, ...ids } = listProcesses(source).find(({ pid }) => pid === child.pid);
    t.strictSame(ids, { pid: child.pid, parent: process.pid, group: child.pid });
    t.ok(startedAt > before - 0.02 && startedAt <= os.uptime() + 1, 'its start');
    const line = `/bin/sh -c read _ ${word}`;
    t.strictSame(commandLines(child.pid, source), [line]);
    t.ok(commandLines(undefined, source).includes(line));
  });
}

t.test('each form of an age is read', async (t) => {
  t.capture(os, 'uptime', () => 999_999);
  const ages = { '00:07': 7, '01:02:03': 3723, '02-01:02:03': 176_523 };
  for (const [text, seconds] of Object.entries(ages)) {
    const expected = { pid: 412, parent: 1, group: 400, startedAt: 1_000_000 - seconds };
    t.strictSame(parsePsLine(`412     1   400 ${text}`), expected, text);
  }
});
