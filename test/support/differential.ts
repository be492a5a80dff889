import fs from 'node:fs';
import { daemonFolder, registeredDaemons } from '../../src/daemon-link/registry.js';
import { scenarioBuild } from './scenarios.js';
import { DEBIAN_ANT, DEFAULT_JDK, QUICK_JVM, Sandbox } from './sandbox.js';

/**
 * One home that holds both antkit and the stock script. Nothing is normalised but the build's
 * duration, the addresses in a stack trace, the JVM's word for having an archive, and one option of the stock script: see `stockScript`.
 */
export class BothWays extends Sandbox {
  home;

  static async install(t, jdk, source = DEBIAN_ANT) {
    const box = new BothWays(t);
    box.home = await box.installedHome('ant', source);
    box.write('ant/bin/stock-ant', stockScript(source), 0o755);
    delete box.env.ANTKIT_TUNING;
    box.env.JAVA_HOME = jdk.home;
    box.env.JAVA_TOOL_OPTIONS = `-Duser.home=${box.env.HOME} ${QUICK_JVM}`;
    return box;
  }

  /** Status, output, and the content of every file that the build made in `out`. */
  async observe(script, { args = [], env = {}, rc = '', bin = `${this.home}/bin` }) {
    this.write('user/.antrc', rc);
    fs.rmSync(this.path('out'), { recursive: true, force: true });
    this.mkdir('out');
    const { stdout, stderr, exitCode } = await this.run(`${bin}/${script}`, args, { env });
    const files = filesIn(this.path('out'));
    return { exitCode, stdout: withoutDurations(stdout), stderr: withoutDurations(stderr), files };
  }

  /**
   * Runs each case with stock, and then with antkit in each state of its cache. A case's `shows`
   * must match stock's result, so that two builds cannot agree by failing alike.
   */
  async compare(t, cases, states) {
    const expected = new Map();
    for (const [name, given] of Object.entries(cases)) {
      expected.set(name, await this.observe('stock-ant', given));
      t.match(expected.get(name), { exitCode: 0, ...given.shows }, `${name}: stock`);
    }
    for (const state of states) {
      if (state === 'warm') await this.warm(t);
      if (state === 'daemon') await scenarioBuild(this, '.', 'scenarios.xml');
      for (const [name, given] of Object.entries(cases)) {
        if (state === 'cold') this.remove('user/.cache');
        const seen = await (state === 'daemon'
          ? this.observeInDaemon(t, name, given)
          : this.observe('ant', given));
        t.strictSame(seen, expected.get(name), `${name}: ${state}`);
      }
    }
  }

  /** After a build that has soiled the same JVM. A case with `runsCold` is one that no daemon takes. */
  async observeInDaemon(t, name, given) {
    const { args = [], runsCold } = given;
    if (runsCold) {
      const seen = await this.observe('ant', { ...given, args: [...args, '--daemon'] });
      const notice = /^antkit: not using the daemon: .*\n?/m;
      t.match(seen.stderr, notice, `${name}: it says that it runs cold`);
      return { ...seen, stderr: seen.stderr.replace(notice, '') };
    }
    const scriptOptions = args.filter((arg) => /^--(noconfig|usejikes)/.test(arg));
    await this.observe('ant', {
      ...given,
      args: [...scriptOptions, '--daemon', '-f', 'scenarios.xml', '-Dscenario=soil'],
    });
    const before = this.latestDaemon();
    const seen = await this.observe('ant', { ...given, args: [...args, '--daemon'] });
    t.match(
      this.latestDaemon(),
      { pid: before.pid, builds: before.builds + 1 },
      `${name}: one daemon ran both`,
    );
    return seen;
  }

  latestDaemon() {
    const records = registeredDaemons(daemonFolder(this.path('user/.cache/antkit'))).map(
      ({ record }) => record,
    );
    return records.sort((a, b) => b.lastUsedMs - a.lastUsedMs)[0];
  }

  /** One archive serves every case. */
  async warm(t) {
    this.write('user/.antrc', '');
    const { stdout } = await this.must(`${this.home}/bin/antkit`, ['cache', 'warm']);
    t.match(stdout, /^Filled/, 'the cache fills');
  }
}

/** An empty cache only takes options away, which one JDK is enough to show. */
export function cacheStatesOn(jdk) {
  return jdk.home === DEFAULT_JDK ? ['cold', 'warm'] : ['warm'];
}

export function withoutDurations(text) {
  return text
    .replace(/(Total time|Time elapsed): .*/g, '$1')
    .replace(/(mixed mode[\w, -]*), sharing/g, '$1')
    .replace(/(LambdaForm\S*)\/0x\w+/g, '$1');
}

export function filesIn(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(`${folder}/${name}`).isFile())
    .map((name) => [name, fs.readFileSync(`${folder}/${name}`, 'latin1')]);
  return Object.fromEntries(files);
}

/** The script of 1.10.13 always allows a security manager. Java 17 does so anyway, and 24 refuses. */
function stockScript(home) {
  return fs.readFileSync(`${home}/bin/ant`, 'utf8').replace(' -Djava.security.manager=allow"', '"');
}
