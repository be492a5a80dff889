import t from 'tap';
import { takeSteps } from '../../../../src/start/planner.js';
import { fakeSetup, planFor, texts } from '../../../support/fake-plan.js';

const FILE = '/ant/antkit/policy.conf';
const FILES = {
  '/home/me/.ant/lib/mine.jar': '',
  '/approved/a.jar': '',
  '/ant/site/s.jar': '',
  '/pinned/bin/java': '',
  '/pinned/release': 'JAVA_VERSION="21"',
  '/mine/lib/ant-launcher.jar': '',
};

const under = (rules, options) =>
  planFor({ ...options, files: { ...FILES, [FILE]: `format = 1\n${rules}` } });
const command = ({ java, jvmOptions, entry }) => [
  java.command,
  ...texts([...jvmOptions, ...entry.words]),
];

t.test('what is denied is left out, with one warning', async (t) => {
  const cases = [
    ['deny = classpath', { CLASSPATH: 'mine' }, 'CLASSPATH'],
    ['deny = classpath', { LOCALCLASSPATH: 'mine' }, 'LOCALCLASSPATH'],
    ['deny = classpath', { ANT_ARGS: '-cp mine' }, '-cp in ANT_ARGS'],
    [
      'deny = classpath',
      { ANT_OPTS: '-javaagent:mine.jar=secret' },
      '-javaagent:mine.jar in ANT_OPTS',
    ],
    ['deny = classpath', { _JAVA_OPTIONS: '-Xbootclasspath/a:mine' }, '_JAVA_OPTIONS'],
    ['deny = lib', { ANT_ARGS: '-lib mine' }, '-lib in ANT_ARGS'],
    ['deny = main', { ANT_ARGS: '-main mine' }, '-main in ANT_ARGS'],
    ['deny = main', { ANT_OPTS: '-jar mine.jar' }, '-jar in ANT_OPTS'],
    ['deny = opts', { ANT_OPTS: '-Dmine' }, 'ANT_OPTS'],
    ['deny = args', { ANT_ARGS: '-Dmine' }, 'ANT_ARGS'],
    ['deny = user-lib', { ANTKIT_ENTRY: 'main' }, '/home/me/.ant/lib'],
    ['java-home = /pinned', { JAVACMD: '/mine' }, 'JAVACMD'],
    ['deny =', { ANT_HOME: '/mine' }, 'ANT_HOME'],
  ];
  for (const [rules, variables, label] of cases) {
    const plan = under(rules, { variables });
    const name = `${rules}, with ${JSON.stringify(variables)}`;
    t.notMatch(command(plan).join(' '), 'mine', `${name}: left out`);
    t.match(plan.warnings.join('\n'), `ignoring ${label}`, `${name}: said`);
    t.equal(plan.warnings.length, 1, `${name}: once`);
  }
});

t.test('a denied option that was typed is an error', async (t) => {
  for (const option of ['-cp', '-lib', '-main']) {
    const typed = () => under('deny = classpath, lib, main', { args: [option, 'mine'] });
    t.throws(typed, { exitStatus: 2, message: `${option} mine is denied by ${FILE}` }, option);
  }
  const allowed = under('deny = lib\nallow-lib = /approved', { args: ['-lib', '/approved'] });
  t.ok(command(allowed).includes('/approved'), 'but not -lib under allow-lib');
});

t.test("Launcher is kept from the user's lib", async (t) => {
  for (const args of [[], ['-nouserlib']]) {
    const words = command(under('deny = user-lib', { args }));
    t.equal(words.filter((word) => word === '-nouserlib').length, 1, `with [${args}]`);
  }
});

t.test("the site's settings go before the user's, and its lib after theirs", async (t) => {
  const rules =
    'deny = classpath\njvm-options = -javaagent:site.jar\nant-arguments = -noinput\nlib = site';
  const plan = under(`${rules}\njava-home = /pinned`, {
    args: ['x'],
    variables: { ANT_OPTS: '-Down' },
  });
  t.equal(plan.java.command, '/pinned/bin/java', 'Java');
  t.strictSame(texts(plan.jvmOptions).slice(0, 2), ['-javaagent:site.jar', '-Down'], 'JVM options');
  t.strictSame(
    texts(plan.entry.words).slice(3),
    ['-noinput', '-cp', '', 'x', '-nouserlib', '-lib', '/home/me/.ant/lib/mine.jar:/ant/site'],
    "Launcher's arguments",
  );
  t.throws(
    () => under('java-home = /gone'),
    { message: /pins Java to .gone/ },
    'a pin that is gone',
  );
});

t.test('a policy reads as an administrator means it', async (t) => {
  const lib = { args: ['-lib', '/approved'] };
  t.strictSame(under('deny = none', lib).warnings, [], 'none denies nothing');
  t.ok(
    command(under('deny = lib\nallow-lib = /pinned, /approved', lib)).includes('/approved'),
    'a list',
  );
  const files = { '/a, b/x.jar': '', [FILE]: 'format = 1\nlib = /a, b' };
  t.equal(planFor({ files }).classpath[1].path, '/a, b/x.jar', 'but a comma in a real name stays');
});

t.test('a policy that cannot be used says why, and who can mend it', async (t) => {
  const failure = (files, isWritable) => {
    const [request, host] = fakeSetup({ files });
    host.files.isWritable = () => isWritable;
    return takeSteps(request, host, 'stop').failures[0].error.message;
  };
  t.match(
    failure({ '/ant/antkit/lock.json': '' }, false),
    /is missing, .*\nAsk the administrator/,
    'missing',
  );
  t.match(
    failure({ [FILE]: '#'.repeat(2 ** 20 + 1) }, true),
    /is over 1 MB, .*\nRestore the/,
    'too large',
  );
  t.match(
    failure({ [FILE]: 'x' }, true),
    /\nFix the policy.$/,
    'root is not sent to the administrator',
  );
});
