import fs from 'node:fs';
import t from 'tap';
import { MOST_LOG_BYTES, appendToLog, readLogs } from '../../src/daemon-link/log.js';

t.test('a log keeps its newest lines, whole and within its size', async (t) => {
  const folder = t.testdir();
  for (let build = 1; build <= 3000; build++) appendToLog(folder, '0.json', `build ${build} ended`);
  appendToLog(folder, '1.json', 'a name\nwith\x1b a break');
  const lines = readLogs([folder]).map((line) => line.replace(/^\d{4}-\S+Z /, ''));
  t.ok(fs.statSync(`${folder}/0.format-1.log`).size <= MOST_LOG_BYTES);
  t.match(lines[0], /^build \d{4} ended$/);
  t.strictSame(lines.slice(-2), ['build 3000 ended', 'a name with  a break']);
});
