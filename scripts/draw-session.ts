// npm run draw-session: runs the commands below for real, in a copy of examples/shop, and draws them for the README.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import sirv from 'sirv';
import { binaryName } from '../src/base/home/layout.js';
import { DIST, ROOT } from './build/folders.js';
import { getTaskJars } from './get-test-tools.js';
import { copyAnt, machineAnt } from './real-ant.js';
import { TASK_REPOSITORY } from './task-jars.js';

/** What docs/getting-started.md has done by then. */
const PREPARATION = [
  "printf 'ANTKIT_DAEMON=on\\nANTKIT_SUMMARY=on\\nANTKIT_INCREMENTAL=on\\n' >~/.antrc",
  'antkit pin --jar junit:junit:4.13.2',
  'ant test',
  // Ant does not notice an edit within a second of the compile, and antkit would then say so.
  'sleep 2',
];
const SESSION = ["sed -i 's/19/21/' src/shop/Tax.java", 'ant test'];
const [LETTER_WIDTH, LINE_HEIGHT, MARGIN] = [8.5, 19, 16];
const COLOURS: [line: RegExp, colour: string][] = [
  [/^\$ /, '#7ee787'],
  [/Recompiling|tests failed|^ {2}\w+Test\.|--failed/, '#ffd580'],
];

const ant = machineAnt();
if (ant === undefined) throw new Error('This needs an installed Ant: apt install ant ant-optional');
await getTaskJars();
const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-session-')));
const mirror = http.createServer(sirv(TASK_REPOSITORY, { dev: true })).listen(0, '127.0.0.1');
await once(mirror, 'listening');
const env = {
  HOME: home,
  LANG: 'C.UTF-8',
  PATH: `${home}/ant/bin:${process.env.PATH}`,
  ANTKIT_MAVEN_SITE: `http://127.0.0.1:${(mirror.address() as AddressInfo).port}`,
  ANTKIT_ANT_DOWNLOAD_SITE: 'off',
  ANTKIT_ANT_ARCHIVE_SITE: 'off',
  ANTKIT_JDK_SITE: 'off',
};
const run = execa({ cwd: `${home}/shop`, env, extendEnv: false, stdin: 'ignore' });

try {
  fs.cpSync(path.join(ROOT, 'examples/shop'), `${home}/shop`, { recursive: true });
  copyAnt(ant, `${home}/ant`);
  const binary = path.join(DIST, binaryName(process.platform, process.arch));
  await run(binary, ['install', '--ant-home', `${home}/ant`]);
  for (const command of PREPARATION) await type(command);
  const lines: string[] = [];
  for (const command of SESSION) lines.push(`$ ${command}`, ...(await type(command)));
  fs.writeFileSync(path.join(ROOT, 'docs/session.svg'), draw(lines));
  console.log(lines.join('\n'));
} finally {
  await run('antkit', ['daemon', 'stop'], { reject: false });
  mirror.close();
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}

/** The lines that it prints, with the scratch folder under the name that the manual gives a home. */
async function type(command: string): Promise<string[]> {
  const { stdout } = await run('sh', ['-c', `exec 2>&1; ${command}`]);
  return stdout === '' ? [] : stdout.replaceAll(home, '/home/me').split('\n');
}

function draw(lines: string[]): string {
  const width = Math.ceil(Math.max(...lines.map(({ length }) => length)) * LETTER_WIDTH);
  const texts = lines.map((line, row) => {
    const colour = COLOURS.find(([pattern]) => pattern.test(line))?.[1] ?? '#e6edf3';
    const escaped = line.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    const y = MARGIN + (row + 1) * LINE_HEIGHT - 5;
    return `<text x="${MARGIN}" y="${y}" fill="${colour}" xml:space="preserve">${escaped}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width + 2 * MARGIN}" height="${lines.length * LINE_HEIGHT + 2 * MARGIN}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${texts.join('\n')}
</svg>
`;
}
