import t from 'tap';
import { planFor, texts } from '../../../support/fake-plan.js';
import { zipOf } from '../../../support/maven-site.js';

const JAR = '/ant/antkit/engine/antkit-listener.jar';
const FILES = {
  '/ant/lib/ant.jar': await zipOf({ 'org/apache/tools/ant/version.txt': 'VERSION=1.10.15' }),
  [JAR]: '',
};
const plan = (args, more = {}) => planFor({ args, ...more, files: { ...FILES, ...more.files } });
const own = (...given) =>
  texts(plan(...given).antArguments).filter((text) => /^--antkit-(?!remedy)/.test(text));

t.test('without the options, the plan is as it was', async (t) => {
  const plain = texts(plan(['test']).entry.words);
  t.notMatch(plain.join(), 'listener');
  const variables = { ANTKIT_SUMMARY: 'on', ANTKIT_INCREMENTAL: 'on' };
  const off = plan(['--no-summary', '--no-incremental', 'test'], { variables });
  t.strictSame(texts(off.entry.words), plain);
  t.strictSame(texts(plan(['-Dmode', '--failed']).antArguments), ['-Dmode', '--failed']);
});

t.test('the listener gets each value as plain ASCII', async (t) => {
  t.strictSame(own(['--tests', 'Größe*.a b+', '--no-summary']), [
    '--antkit-tests=Gr%c3%b6%c3%9fe%2a.a%20b%2b',
  ]);
  t.strictSame(own(['--tests=A', '-q', 'a b']), [
    '--antkit-summary',
    '--antkit-rerun=ant%20--failed%20-q%20%27a%20b%27',
    '--antkit-tests=A',
  ]);
  const { classpath } = plan(['--summary']);
  t.match(
    classpath.find(({ path }) => path === JAR),
    { origin: { reason: '--summary' } },
  );
});

t.test('bad input is refused, with the cause', async (t) => {
  for (const args of [['--tests'], ['--tests', '-q'], ['--tests='], ['--tests', ' ']])
    t.throws(() => plan(args), /must be followed by the name of a class\./, args.join());
  for (const file of ['test/ATest.java', 'ATest.java'])
    t.throws(() => plan(['--tests', file]), /and not of a file/, file);
  t.throws(() => plan([], { variables: { ANTKIT_SUMMARY: 'maybe' } }), /neither on nor off/);
  t.throws(() => plan(['--failed']), /no record of earlier tests: there is no cache folder/);
  for (const option of ['--failed', '--incremental']) {
    const conf = { files: { '/work/antkit.conf': `ant-arguments = ${option}` } };
    t.throws(() => plan([], conf), { message: `${option} is for each user to give` }, option);
  }
});

t.test('an option that cannot work says what it needs', async (t) => {
  const java7 = {
    files: {
      '/jdk/release': 'JAVA_VERSION="1.7.0"',
      '/ant/lib/ant.jar': await zipOf({ 'org/apache/tools/ant/version.txt': 'VERSION=1.9.16' }),
    },
  };
  t.throws(() => plan(['--tests', 'A'], java7), /--tests needs Java 8 or later/);
  t.match(plan(['--summary'], java7).warnings, [/no summary: --summary needs Java 8/]);
  t.match(plan(['--incremental'], java7).warnings, [/not incremental.*needs Java 8/]);
  t.match(plan(['--incremental']).warnings, [/not incremental.*there is no cache folder/]);
  const byVariable = plan(['-main', 'a.Main'], { variables: { ANTKIT_SUMMARY: 'on' } });
  t.match(byVariable.warnings, [/ANTKIT_SUMMARY needs Ant's own main class/]);
});
