import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import which from 'which';
import { DEFAULT_JDK } from '../../scripts/machine-jdks.js';
import { copyAnt } from '../../scripts/real-ant.js';
import { binaryName } from '../../src/base/home/layout.js';

export { DEFAULT_JDK, machineJdks } from '../../scripts/machine-jdks.js';
export { OLD_ANT } from '../../scripts/real-ant.js';
export const ROOT = path.resolve(import.meta.dirname, '..', '..');
export const BINARY = path.join(ROOT, 'dist', binaryName(process.platform, process.arch));
export const DEBIAN_ANT = '/usr/share/ant';
export const FIXTURES = path.join(ROOT, 'platform-fixtures');

/** Saves a third of a short JVM's processor time, where a test is not about tuning. */
export const QUICK_JVM = '-XX:TieredStopAtLevel=1';

/** So that no test can reach Apache's or Adoptium's own sites. */
export const SITES_OFF = {
  ANTKIT_ANT_DOWNLOAD_SITE: 'off',
  ANTKIT_ANT_ARCHIVE_SITE: 'off',
  ANTKIT_JDK_SITE: 'off',
  ANTKIT_MAVEN_SITE: 'off',
};

export const SHELLS = ['dash', 'bash', 'busybox', 'ksh', 'mksh', 'yash', 'zsh'];

/** A scratch folder with its own HOME, and a clean environment to run things in. */
export class Sandbox {
  root;
  env;

  constructor(t) {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-test-')));
    fs.chmodSync(this.root, 0o755);
    t.teardown(() => this.remove('.'));
    this.env = {
      PATH: `${DEFAULT_JDK}/bin:/usr/bin:/bin`,
      HOME: this.mkdir('user'),
      LANG: 'C.UTF-8',
      ANTKIT_TUNING: 'off',
      ...SITES_OFF,
    };
  }

  path(...names) {
    return path.resolve(this.root, ...names);
  }

  /** Also while a daemon or a cache fill is writing in it. Node's own retries do not list the folder again. */
  remove(name) {
    for (let triesLeft = 20; ; triesLeft--) {
      try {
        return fs.rmSync(this.path(name), { recursive: true, force: true, maxRetries: 1 });
      } catch (error) {
        if (error.code !== 'ENOTEMPTY' || triesLeft === 0) throw error;
      }
    }
  }

  mkdir(name) {
    fs.mkdirSync(this.path(name), { recursive: true });
    return this.path(name);
  }

  write(name, content, mode = 0o644) {
    this.mkdir(path.dirname(name));
    fs.writeFileSync(this.path(name), content, { mode });
    return this.path(name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  exists(name) {
    return fs.existsSync(this.path(name));
  }

  link(target, name) {
    this.mkdir(path.dirname(name));
    fs.symlinkSync(target, this.path(name));
    return this.path(name);
  }

  /** Goes through `env -i`, because tap adds its own NODE_OPTIONS to every child. */
  run(command, args = [], { env = {}, cwd = '.', ...options } = {}) {
    const pairs = Object.entries({ ...this.env, ...env }).filter(
      ([, value]) => value !== undefined,
    );
    // The shell is there because env would take a command with "=" in its path for a variable.
    const start = command.includes('=') ? ['/bin/sh', '-c', 'exec "$@"', 'sh', command] : [command];
    return execa(
      '/usr/bin/env',
      ['-i', ...pairs.map((pair) => pair.join('=')), ...start, ...args],
      {
        cwd: this.path(cwd),
        reject: false,
        ...('input' in options || 'stdio' in options ? {} : { stdin: 'ignore' }),
        ...options,
      },
    );
  }

  /** As run, for set-up that has to succeed. */
  async must(command, args = [], options = {}) {
    const result = await this.run(command, args, options);
    if (result.failed) throw new Error(`${command} failed:\n${result.stdout}\n${result.stderr}`);
    return result;
  }

  stockHome(name = 'stock', from = DEBIAN_ANT) {
    copyAnt(from, this.path(name));
    return this.path(name);
  }

  /** A copy of a real Ant with the built antkit installed. */
  async installedHome(name = 'ant', from = DEBIAN_ANT) {
    await this.must(BINARY, ['install', '--ant-home', this.stockHome(name, from)]);
    return this.path(name);
  }

  /** The named shell under the name `sh`, which puts most of them in their POSIX mode. */
  shell(name) {
    const link = `shells/${name}/sh`;
    return this.exists(link) ? this.path(link) : this.link(which.sync(name), link);
  }
}

/** The content and mode of everything under a folder, for "nothing changed" checks. */
export function snapshot(folder) {
  return Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true })
      .sort()
      .map((name) => {
        const file = path.join(folder, name);
        const stats = fs.lstatSync(file);
        const content = stats.isFile()
          ? process.getBuiltinModule('node:crypto').hash('sha256', fs.readFileSync(file))
          : stats.isSymbolicLink() && fs.readlinkSync(file);
        return [name, `${stats.mode.toString(8)} ${content}`];
      }),
  );
}
