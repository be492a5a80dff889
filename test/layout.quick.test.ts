import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { ROOT } from './support/sandbox.js';

t.test('a test of src/ is named for the file, or the folder, that it tests', async (t) => {
  const tests = fs
    .readdirSync(`${ROOT}/test`, { recursive: true })
    .filter(
      (file) => file.endsWith('.test.ts') && fs.existsSync(`${ROOT}/src/${file.split('/')[0]}`),
    );
  const strays = tests.filter((file) => {
    const [folder, [subject]] = [path.dirname(file), path.basename(file).split('.')];
    const sources = [`${subject}.ts`, `${subject}.java`, `../${subject}`];
    return !sources.some((source) => fs.existsSync(path.join(ROOT, 'src', folder, source)));
  });
  t.ok(tests.length > 50);
  t.strictSame(strays, []);
});
