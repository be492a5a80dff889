import fs from 'node:fs';
import t from 'tap';
import { chooseSample, describeSample } from '../../scripts/test-sample.js';
import { javaInTurn } from '../support/sample.js';
import { ROOT } from '../support/sandbox.js';

const TESTS = fs
  .readdirSync(`${ROOT}/test`, { recursive: true })
  .filter((name) => name.endsWith('.long.test.ts'))
  .map((name) => `test/${name}`);
const TURNS = ['0', '1', '2'];
const sample = (id, ...changedFiles) => chooseSample(TESTS, { id, changedFiles });

t.test('each long test is left out in one turn of three', async (t) => {
  t.strictSame(TURNS.flatMap((id) => sample(id).leftOut).sort(), TESTS.toSorted());
  t.match(describeSample(sample('a')), `Left out this time:\n  ${sample('a').leftOut[0]}`);
});

t.test('the tests of what a commit changed always run', async (t) => {
  const cases = {
    'src/manage/staging/transaction.ts': 'test/manage/staging/transaction.long.test.ts',
    'src/daemon/worker/leaks/LeakCheck.java': 'test/daemon/daemon.invisible.long.test.ts',
    'launchers/wrapper/antw.cmd': 'test/wrapper/antw-cmd.long.test.ts',
    'launchers/ant.bat': 'test/launchers/windows-jvm.long.test.ts',
    'README.md': 'test/docs/examples.long.test.ts',
    'test/support/random-edits.ts': 'test/listener/listener.random-edits.long.test.ts',
    'test/manage/cache/cache.long.test.ts': 'test/manage/cache/cache.long.test.ts',
  };
  for (const [file, test] of Object.entries(cases)) {
    t.ok(TESTS.includes(test), `${test} exists`);
    t.notOk(
      TURNS.some((id) => sample(id, file).leftOut.includes(test)),
      file,
    );
  }
  t.strictSame(sample('0', 'LICENSE', 'src/manage/staging/journal.ts').forChanges, []);
});

t.test('a test that runs in two turns of three still gets each Java', async (t) => {
  const javas = [8, 11, 17, 21, 25, 'one that is absent, and is reported as skipped'];
  const turns = Array.from({ length: 18 }, (_, turn) => turn).filter((turn) => turn % 3 !== 0);
  t.strictSame(new Set(turns.map((turn) => javaInTurn(javas, turn, 'a test'))), new Set(javas));
});
