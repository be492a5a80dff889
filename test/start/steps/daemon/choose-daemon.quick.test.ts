import t from 'tap';
import { planFor } from '../../../support/fake-plan.js';

const HOTSPOT = { '/jdk/lib/server/libjvm.so': '' };
const daemonFor = ({ files, variables, ...rest } = {}) =>
  planFor({
    cacheFolder: '/cache',
    files: { ...HOTSPOT, ...files },
    variables: { ANTKIT_DAEMON: 'on', ...variables },
    ...rest,
  }).daemon;

t.test('the last word on it wins', async (t) => {
  t.match(daemonFor({ args: ['jar'] }), {
    launcherArguments: ['-cp', '', 'jar'],
    idleSeconds: 1800,
  });
  t.equal(daemonFor({ args: ['--daemon', '--no-daemon'] }), undefined);
  t.equal(daemonFor({ variables: { ANTKIT_DAEMON: '' } }), undefined);
  t.ok(daemonFor({ variables: { ANTKIT_DAEMON: 'off', ANT_ARGS: '--daemon' } }).identity);
  t.throws(() => daemonFor({ variables: { ANTKIT_DAEMON: 'maybe' } }), /neither on nor off/);
  t.throws(() => daemonFor({ variables: { ANTKIT_DAEMON_IDLE: '5m' } }), /not a number of seconds/);
});

t.test('what it cannot be faithful to runs cold', async (t) => {
  const SECURE = '<input><handler type="secure"/></input>';
  const cases = {
    'an agent': [{ variables: { ANT_OPTS: '-javaagent:a.jar' } }, /-javaagent/],
    'a debugger that the JVM finds itself': [
      { variables: { JAVA_TOOL_OPTIONS: '-agentlib:jdwp=server=y' } },
      /-agentlib:jdwp needs/,
    ],
    'a JVM log': [{ variables: { ANT_OPTS: '-verbose:gc' } }, /-verbose/],
    '-main': [{ args: ['-main', 'X'] }, /-main/],
    LOCALCLASSPATH: [{ variables: { LOCALCLASSPATH: 'a.jar' } }, /LOCALCLASSPATH/],
    'ANTKIT_ENTRY=main': [{ variables: { ANTKIT_ENTRY: 'main' } }, /ANTKIT_ENTRY/],
    'the secure handler by option': [
      { args: ['-inputhandler', 'org.apache.tools.ant.input.SecureInputHandler'] },
      /secure/,
    ],
    'the secure handler in the build file': [{ files: { '/work/build.xml': SECURE } }, /secure/],
    'the secure handler in an imported file': [
      {
        files: {
          '/work/build.xml': '<import file="${basedir}/a/b.xml"/>',
          '/work/a/b.xml': SECURE,
        },
      },
      /secure/,
    ],
    'an argument that is not UTF-8': [{ args: ['-Dx=\udce9'] }, /not UTF-8/],
    'a process substitution': [{ args: ['-propertyfile', '/dev/fd/63'] }, /descriptors/],
    'Java 7': [{ files: { '/jdk/release': 'JAVA_VERSION="1.7.0"' } }, /HotSpot 8/],
    'no cache folder': [{ cacheFolder: undefined }, /no private/],
  };
  for (const [name, [setup, obstacle]] of Object.entries(cases))
    t.match(daemonFor(setup), { obstacle }, name);
  t.ok(
    daemonFor({ variables: { ANT_OPTS: '-Xmx1g --add-opens java.base/java.lang=ALL-UNNAMED' } })
      .identity,
    'usual options do not',
  );
  t.ok(daemonFor({ variables: { ANT_OPTS: '-XX:-OmitStackTraceInFastThrow' } }).identity);
});

t.test('the secure handler counts only where the targets can reach it', async (t) => {
  const ask = '<input><handler type="secure"/></input>';
  const asks = `<target name="deploy">${ask}</target>`;
  const jar = (body) => `${asks}<target name="jar">${body}</target>`;
  const isCold = (body, ...args) => {
    const files = { '/work/build.xml': `<project name="p" default="jar">${body}</project>` };
    return daemonFor({ args, files }).obstacle !== undefined;
  };
  const macro = `<macrodef name="login"><sequential>${ask}</sequential></macrodef>`;
  const cold = {
    'asked for': [jar(''), 'jar', 'deploy'],
    'a dependency': [`${asks}<target depends="a, deploy" name="jar"/><target name="a"/>`],
    antcall: [jar('<antcall target="deploy"/>')],
    'a nested target of ant': [jar('<ant><target name="deploy"/></ant>')],
    'a name from a property': [jar('<antcall target="${next}"/>')],
    'a prefix': [jar(''), 'p.deploy'],
    'an extension': [
      `<extension-point name="jar"/><target name="a" extensionOf="jar">${ask}</target>`,
    ],
    'a macro': [`${macro}<target name="jar"><login/></target>`],
    'a script': [jar('<script language="javascript"/>')],
  };
  const warm = {
    'another target': [jar('<echo>deploy</echo>')],
    "an option's value": [jar(''), '-logfile', 'deploy'],
    'a name that only ends alike': [`${asks}<target name="undeploy"/>`, 'undeploy'],
    'a comment': [jar(`<!-- ${ask} -->`)],
    'a macro that is not used': [`${macro}<target name="jar"/>`],
  };
  for (const [name, build] of Object.entries(cold)) t.ok(isCold(...build), name);
  for (const [name, build] of Object.entries(warm)) t.notOk(isCold(...build), name);
});

t.test("on Java 25 it keeps the usual inlining, and the user's own choice", async (t) => {
  const options = (variables) =>
    planFor({
      cacheFolder: '/cache',
      files: { ...HOTSPOT, '/jdk/release': 'JAVA_VERSION="25"' },
      variables: { ANTKIT_DAEMON: 'on', ...variables },
    })
      .jvmOptions.map(({ text }) => text)
      .filter((text) => /Tier4Invocation|Inline/.test(text));
  t.strictSame(options(), ['-XX:Tier4InvocationThreshold=50000']);
  t.strictSame(options({ ANT_OPTS: '-XX:FreqInlineSize=110' }), ['-XX:FreqInlineSize=110']);
  t.strictSame(options({ ANTKIT_TUNING: 'off' }), []);
  t.strictSame(
    options({ ANT_OPTS: '-verbose:gc' }),
    ['-XX:Tier4InvocationThreshold=10000', '-XX:FreqInlineSize=110'],
    'a build that must run cold',
  );
});
