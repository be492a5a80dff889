// On a host in memory. What Apple's programs answer is from public reports.
import t from 'tap';
import { planFor } from '../../../support/fake-plan.js';

const failure = (stderr) => ({ succeeded: false, stdout: '', stderr });
const NO_JAVA = failure('The operation couldn’t be completed. Unable to locate a Java Runtime.');
const NO_ROSETTA = failure('arch: posix_spawnp: /usr/bin/true: Bad CPU type in executable');
const bundle = (name) => `/Library/Java/JavaVirtualMachines/${name}/Contents/Home`;
const jdk = (home, version, processor = 'aarch64') => ({
  [`${home}/bin/java`]: '',
  [`${home}/bin/javac`]: '',
  [`${home}/release`]: `JAVA_VERSION="${version}"\nOS_ARCH="${processor}"\n`,
});

function onMac({ files, variables, pin, registered, hasRosetta = true }) {
  const project = pin && {
    '/work/antkit.conf': `java = ${pin}\n`,
    '/work/build.xml': '<project/>',
  };
  return planFor({
    ...{ platform: 'darwin', architecture: 'arm64', cacheFolder: '/cache' },
    files: { '/usr/bin/java': '', ...files, ...project },
    variables: { PATH: '/usr/bin', ...variables },
    run: (program) =>
      program === '/usr/bin/arch' ? (hasRosetta ? '' : NO_ROSETTA) : (registered ?? NO_JAVA),
  });
}

t.test('/usr is never a Java home', async (t) => {
  const [home, files] = [bundle('17'), jdk(bundle('17'), '17.0.1')];
  for (const JAVA_HOME of ['/usr', '/usr/', '/usr/bin', '/usr/bin/java']) {
    for (const JAVACMD of [undefined, 'java']) {
      const variables = { JAVA_HOME, JAVACMD };
      const plan = onMac({ files, variables, registered: `${home}\n` });
      t.equal(plan.java.command, `${home}/bin/java`, JAVA_HOME);
      t.match(
        plan.environment.filter(({ name }) => name === 'JAVA_HOME'),
        [{ value: home }],
        `${JAVA_HOME} is put right for the build`,
      );
      t.throws(
        () => onMac({ variables }),
        { problem: /JAVA_HOME.* Apple's stub/ },
        `${JAVA_HOME}, no JDK`,
      );
    }
  }
  const onLinux = planFor({ files: { '/usr/bin/java': '' }, variables: { JAVA_HOME: '/usr' } });
  t.equal(onLinux.java.command, '/usr/bin/java');
});

t.test("with no JDK behind Apple's stub, the advice is antkit's", async (t) => {
  const advice = { problem: /Apple's stub/, remedy: /brew install --cask temurin/ };
  t.throws(() => onMac({}), advice);
  t.throws(() => onMac({ variables: { JAVACMD: '/usr/bin/java' } }), advice);
  const working = onMac({ variables: { JAVACMD: '/usr/bin/java' }, registered: '' });
  t.equal(working.java.command, '/usr/bin/java');
});

t.test("Homebrew's JDKs are found", async (t) => {
  for (const [prefix, variables] of [
    ['/opt/homebrew'],
    ['/usr/local'],
    ['/brew', { HOMEBREW_PREFIX: '/brew' }],
  ]) {
    const home = `${prefix}/opt/openjdk@17/libexec/openjdk.jdk/Contents/Home`;
    const files = jdk(home, '17.0.9');
    t.equal(onMac({ files, variables, pin: '17' }).java.command, `${home}/bin/java`, prefix);
    t.throws(
      () => onMac({ files, variables }),
      { remedy: new RegExp(home) },
      `${prefix} in advice`,
    );
  }
});

t.test("a native JDK comes before Intel's, which needs Rosetta", async (t) => {
  const intel = jdk(bundle('8'), '1.8.0_412', 'x86_64');
  const both = { ...intel, ...jdk(bundle('11'), '11.0.2') };
  t.equal(onMac({ files: both, pin: '8+' }).java.home, bundle('11'));
  t.equal(onMac({ files: both, pin: '8' }).java.home, bundle('8'));
  t.equal(onMac({ files: intel, pin: '8+' }).java.home, bundle('8'));
  t.ok(onMac({ files: intel, pin: '8+', hasRosetta: false }).java.toFetch);
});
