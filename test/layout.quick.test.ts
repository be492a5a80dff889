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

t.test('no Java packages import each other in a circle', async (t) => {
  const imports = new Map();
  for (const file of fs.readdirSync(`${ROOT}/src`, { recursive: true })) {
    const source = file.endsWith('.java') ? fs.readFileSync(`${ROOT}/src/${file}`, 'utf8') : '';
    const own = /^package (.*);/m.exec(source)?.[1];
    for (const [, used] of source.matchAll(/^import (antkit[a-z.]*)\.[A-Z]/gm))
      if (used !== own) imports.set(own, new Set(imports.get(own)).add(used));
  }
  const reachesItself = (name) => {
    const reached = new Set(imports.get(name));
    for (const next of reached) imports.get(next)?.forEach((one) => reached.add(one));
    return reached.has(name);
  };
  t.ok(imports.size > 5);
  t.strictSame([...imports.keys()].filter(reachesItself), []);
});
