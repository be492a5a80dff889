// Runs on any system, with its real shell and JVM. NATIVE_SHELL picks the shell, and NATIVE_BINARY names the
// file in dist/ that must come to be installed.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import t from 'tap';
import { create } from 'tar';
import { OLD_ANT, copyAnt } from '../../scripts/real-ant.js';
import { binaryName } from '../../src/base/home/layout.js';
import { fileRoute, serve } from '../support/loopback.js';
import { ROOT, SITES_OFF } from '../support/sandbox.js';

const POSIX_SHELLS = {
  sh: '/bin/sh',
  'git-bash': 'C:\\Program Files\\Git\\bin\\bash.exe',
  cygwin: 'C:\\cygwin\\bin\\bash.exe',
};
const shell = process.env.NATIVE_SHELL ?? (process.platform === 'win32' ? 'cmd' : 'sh');
const binary = process.env.NATIVE_BINARY ?? binaryName(process.platform, process.arch);
const BUILD = `<project default="show">
  <target name="show"><echo>[\${q}] [\${url}] [\${rc}]</echo></target>
  <target name="dots"><echo>[\${build.dir}] [\${version}]</echo></target>
  <target name="compile">
    <mkdir dir="classes"/><javac compiler="modern" srcdir="src" destdir="classes" includeantruntime="false"/>
    <jar destfile="hello.jar" basedir="classes"/><java classname="Hello" classpath="hello.jar" fork="true"/>
  </target>
  <target name="fail"><fail status="7"/></target>
</project>`;

const root = t.testdir({
  'R&D (x86)': { 'build.xml': BUILD },
  'build.xml': BUILD,
  src: {
    'Hello.java':
      'public class Hello { public static void main(String[] a) { System.out.println(6 * 7); } }',
  },
  '.antrc': 'ANT_OPTS="-Drc=a|b"\r\n',
  'antrc_pre.bat': '@set ANT_OPTS="-Drc=a|b"\r\n',
});
copyAnt(OLD_ANT, path.join(root, 'ant'));
await create({ gzip: true, cwd: root, file: path.join(root, 'ant.tgz') }, ['ant']);
const archive = fs.readFileSync(path.join(root, 'ant.tgz'));
const { url } = await serve(t, {
  ...Object.fromEntries(
    fs.readdirSync(`${ROOT}/dist`).map((name) => [`/${name}`, fileRoute(`${ROOT}/dist/${name}`)]),
  ),
  '/apache-ant-1.8.4-bin.tar.gz': archive,
  '/apache-ant-1.8.4-bin.tar.gz.sha512': hash('sha512', archive),
});

/** Takes the line for sh. Those for cmd and PowerShell are the same with backslashes, unless they are given. */
function run(line, { cmd, powerShell, env } = {}) {
  const withBackslashes =
    process.platform === 'win32'
      ? line.replace(/(?<=^|&& )\S+/g, (program) => program.replaceAll('/', '\\'))
      : line;
  const ownFolders = {
    HOME: root,
    LOCALAPPDATA: root,
    XDG_CACHE_HOME: undefined,
    ANT_HOME: undefined,
  };
  const sites = { ...SITES_OFF, ANTKIT_ANT_DOWNLOAD_SITE: url, ANTKIT_DOWNLOAD_URL: url };
  const options = {
    cwd: root,
    reject: false,
    stdin: 'ignore',
    env: { ...ownFolders, ...sites, ANTKIT_TUNING: 'off', ...env },
  };
  if (shell === 'pwsh' || shell === 'powershell') {
    fs.writeFileSync(
      path.join(root, 'line.ps1'),
      `${powerShell ?? withBackslashes}; exit $LASTEXITCODE`,
    );
    return execa(shell, ['-NoProfile', '-ExecutionPolicy', 'Bypass', '-File', 'line.ps1'], options);
  }
  if (shell === 'cmd') {
    fs.writeFileSync(path.join(root, 'line.bat'), `@${cmd ?? withBackslashes}\r\n`);
    return execa('cmd', ['/d', '/c', 'line.bat'], options);
  }
  fs.writeFileSync(
    path.join(root, 'line.sh'),
    `${shell === 'sh' ? '' : 'PATH=/usr/bin:$PATH; '}${line}\n`,
  );
  return execa(POSIX_SHELLS[shell], ['line.sh'], options);
}

t.test(`the one line installs in ${shell}`, async (t) => {
  const result = await run(`curl -fsSL ${url}/install.sh | sh -s -- --ant-home ant`, {
    cmd: `curl -fsSL --output install.cmd ${url}/install.cmd && install.cmd --ant-home ant`,
    powerShell: `& ([scriptblock]::Create((irm ${url}/install.ps1))) --ant-home ant`,
  });
  t.match(result, { exitCode: 0, stdout: 'Installed antkit' });
  // Where a binary does not start, the script goes on with Node, which would pass all else here.
  const digest = (folder) => hash('sha512', fs.readFileSync(path.join(folder, binary)));
  t.equal(digest(path.join(root, 'ant/antkit/engine')), digest(`${ROOT}/dist`));
});

t.test('a project compiles, is packed, and runs', async (t) => {
  t.match(await run('ant/bin/ant compile'), { exitCode: 0, stdout: '[java] 42' });
});

t.test('a build gets its rc file, paths and arguments', async (t) => {
  const rest = '"-Dq=a & b!" -Durl=/api/v1';
  const result = await run(`ant/bin/ant -f "$PWD/R&D (x86)" ${rest}`, {
    cmd: `ant\\bin\\ant -f "%CD%\\R&D (x86)" ${rest}`,
  });
  t.match(result, { exitCode: 0, stdout: '[a & b!] [/api/v1] [a|b]' });
});

t.test('a failed build gives its status, and stops &&', async (t) => {
  const result = await run('ant/bin/ant fail && echo ran', {
    powerShell: 'ant/bin/ant fail; if ($?) { echo ran }',
  });
  t.equal(result.exitCode, 7);
  t.notMatch(result.stdout, /^ran/m);
});

if (shell === 'cmd') {
  t.test('a build runs in a window with no title', async (t) => {
    t.equal((await run('start "" /wait cmd /c ant\\bin\\ant fail')).exitCode, 7);
  });
}

t.test('dots in a property survive, unquoted', async (t) => {
  t.match(await run('ant/bin/ant -Dbuild.dir=out -Dversion=1.2.3 dots'), {
    exitCode: 0,
    stdout: '[out] [1.2.3]',
  });
});

t.test('the start-up cache fills, and a build uses it', async (t) => {
  const env = { ANTKIT_TUNING: undefined };
  t.match(await run('ant/bin/antkit cache warm', { env }), { exitCode: 0, stdout: /^Filled/ });
  t.match(await run('ant/bin/ant --execdebug', { env }), {
    exitCode: 0,
    stdout: /SharedArchiveFile[^]*BUILD SUCCESSFUL/,
  });
});

t.test('the daemon builds, except in Cygwin and Git Bash, where it says so', async (t) => {
  const built = await run('ant/bin/ant --daemon');
  const stopped = await run('ant/bin/antkit daemon stop');
  const isServed = !['git-bash', 'cygwin'].includes(shell);
  t.match(built, {
    exitCode: 0,
    stdout: 'BUILD SUCCESSFUL',
    stderr: isServed ? /^$/ : /not using the daemon/,
  });
  t.equal(/Stopped 1 daemon/.test(stopped.stdout), isServed);
});

t.test('antw fetches Ant and builds, with no antkit on PATH', async (t) => {
  t.equal((await run('ant/bin/antkit wrapper')).exitCode, 0);
  const teammate = path.join(root, 'R&D (x86)');
  const result = await run('./antw -Dq=wrapped', {
    env: { HOME: teammate, LOCALAPPDATA: teammate },
  });
  t.match(result, { exitCode: 0, stdout: '[wrapped]', stderr: 'fetching Ant 1.8.4' });
});
