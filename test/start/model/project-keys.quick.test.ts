import fs from 'node:fs';
import t from 'tap';
import { PROJECT_KEYS, keysWhere } from '../../../src/start/model/project-keys.js';
import { parseProject } from '../../../src/start/steps/project/parse-project.js';
import { ROOT } from '../../support/sandbox.js';

const SAMPLES = {
  ant: ['1.10.15', '1.9.16'],
  'ant-sha512': ['a'.repeat(128), 'b'.repeat(128)],
  java: ['17+', '8'],
  'jvm-options': ['-Xmx1g', '-ea'],
  'ant-arguments': ['-quiet', '-emacs'],
  lib: ['tools', 'more'],
  jar: ['g:a:1', 'g:b:1'],
  property: ['a jar g:a:1 g:b:1', '"b c" file "d e.jar"'],
  'ant-site': ['https://one.example/ant', 'file:///mnt/ant'],
  'jdk-site': ['https://one.example/jdk', 'file:///mnt/jdk'],
  'maven-site': ['https://one.example/maven', 'file:///mnt/maven'],
};

for (const { name, mayRepeat, valuesIn } of PROJECT_KEYS) {
  t.test(`${name} is read as the table says`, async (t) => {
    const parse = (values) => {
      const lines = ['ant = 1.10.15', ...values.map((value) => `${name} = ${value}`)];
      return valuesIn(parseProject('antkit.conf', Buffer.from(lines.join('\n'))));
    };
    const [first] = SAMPLES[name];
    t.strictSame(parse([first]), [first]);
    if (mayRepeat) t.strictSame(parse(SAMPLES[name]), SAMPLES[name]);
    else t.throws(() => parse(SAMPLES[name]), { problem: /given twice/ });
  });
}

t.test('the reference has these keys, and no others', async (t) => {
  const section = fs.readFileSync(`${ROOT}/docs/reference/files.md`, 'utf8').split('## Keys')[1];
  const rows = [...section.split('\n## ')[0].matchAll(/^\| (`[^|]*)\| [^ ]/gm)];
  t.strictSame(
    rows.flatMap(([, keys]) => keys.match(/[\w-]+/g)).filter((key) => key !== 'format'),
    keysWhere(() => true),
  );
});
