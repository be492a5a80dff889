import fs from 'node:fs';
import t from 'tap';
import { needs } from '../support/needs.js';
import { OLD_ANT } from '../support/sandbox.js';
import { SHOP, batch, junit, testedProject } from '../support/tested-project.js';
import { wrappedProject } from '../support/wrapped-project.js';

const NEEDS = needs('ant', 'ant-optional', 'junit4');
const ALL_RAN = /^(\S+ ){4}\S+$/;

t.test('with any logger', NEEDS, async (t) => {
  const box = await testedProject(t, SHOP);
  box.writeBuild(junit());
  const failed = /\n1 of 5 tests failed/;
  for (const args of [
    ['-q'],
    ['-emacs'],
    ['-logger', 'org.apache.tools.ant.listener.ProfileLogger'],
  ])
    t.match((await box.ant('--summary', ...args)).stdout, failed, args.join(' '));
  for (const args of [['-S'], ['-l', 'log'], ['-logger', 'org.apache.tools.ant.XmlLogger']]) {
    const { stdout, stderr } = await box.ant('--summary', ...args);
    t.match(stderr, failed, `${args.join(' ')}: on stderr`);
    t.notMatch(stdout, failed, `${args.join(' ')}: stdout is left alone`);
  }
  t.notMatch(box.read('log'), failed);
  box.write('user/.antrc', 'ANTKIT_SUMMARY=on');
  t.match((await box.ant()).stdout, failed);
  t.equal((await box.ant('--no-summary')).summary, '');
  t.match(await box.ant('-p'), { exitCode: 0, stdout: /Default target: test$/ });
});

t.test("a build's own errors stay as they are", NEEDS, async (t) => {
  const box = await testedProject(t, SHOP);
  const builds = {
    'an attribute': junit('nonsense="1"'),
    'an element': junit('', `${batch()}<nonsense/>`),
    'a missing folder': junit('', '<batchtest><fileset dir="gone"/></batchtest>'),
    'no JUnit': `<junit><classpath path="classes"/>${batch()}</junit>`,
    'a task that is switched off': `${junit('if:set="no"')}<fail>end</fail>`,
  };
  for (const [name, tasks] of Object.entries(builds)) {
    box.writeBuild(tasks);
    const stock = await box.observe('stock-ant', {});
    t.equal(stock.exitCode, 1, name);
    t.strictSame(await box.observe('ant', { args: ['--tests', '*', '--no-summary'] }), stock, name);
  }
  box.writeBuild(junit('id="again"'));
  t.match(
    (await box.ant('--summary', 'test', 'test')).summary,
    /^2 of 10 tests/,
    'a task with an id, twice',
  );
});

t.test('a fault in the listener is one line, and the build goes on', NEEDS, async (t) => {
  const box = await testedProject(t, SHOP);
  const warnings = ({ stderr }) => stderr.match(/^antkit: .*/gm) ?? [];
  box.writeBuild(junit());
  fs.chmodSync(box.mkdir('user/.cache/antkit'), 0o700);
  box.write('user/.cache/antkit/tests', 'a file in the way');
  const blocked = await box.ant('--tests', 'StockTest');
  t.match(blocked, { exitCode: 0, ran: ALL_RAN });
  t.match(warnings(blocked), {
    length: 1,
    0: /could not select the tests of <junit> at build.xml:3/,
  });
  box.remove('user/.cache/antkit/tests');

  const jars = ['classes', '/usr/share/java/junit4.jar', '/usr/share/java/hamcrest.jar'];
  box.writeBuild(junit('fork="yes"'));
  const only = await box.ant(
    '--summary',
    '-Dbuild.sysclasspath=only',
    '-cp',
    jars.map((one) => box.path(one)).join(':'),
  );
  t.match(only, { exitCode: 0, ran: ALL_RAN });
  t.match(warnings(only), { length: 1, 0: /build.sysclasspath is set to only/ });

  box.writeBuild(junit());
  await box.ant('--summary');
  const folder = box.path('user/.cache/antkit/tests');
  const record = fs.readdirSync(folder).find((name) => name.endsWith('.failed'));
  box.write(`${folder}/${record}`, 'format = 2\nx\n');
  t.match(await box.ant('--failed'), {
    exitCode: 1,
    stderr: /is damaged, or is from a later antkit/,
  });
});

t.test('antw hands the options to antkit, or says that they need it', NEEDS, async (t) => {
  const { box, folder } = await wrappedProject(t);
  const antw = (...args) => box.run('./antw', args, { cwd: folder });
  t.match(await antw('--summary'), { exitCode: 0, stderr: 'no summary: it needs antkit' });
  t.match(await antw('--incremental'), { exitCode: 0, stderr: 'not incremental: that needs' });
  for (const option of ['--failed', '--tests'])
    t.match(await antw(option, 'A'), { exitCode: 1, stderr: `${option} needs antkit` }, option);
  box.write('user/.antrc', 'ANTKIT_SUMMARY=on');
  t.match((await antw()).stderr, 'no summary: it needs antkit');
  t.notMatch((await antw('--no-summary')).stderr, 'summary');

  const tested = await testedProject(t, SHOP);
  tested.writeBuild(junit());
  tested.write('antkit.conf', '');
  tested.write('antw', box.read(`${folder}/antw`), 0o755);
  const handedOver = await tested.run('./antw', ['--summary'], { env: { ANT_HOME: tested.home } });
  t.match(handedOver.stdout, 'that test: ./antw --failed\n');
});

t.test('in a locked home, and with an Ant that is too old', NEEDS, async (t) => {
  const box = await testedProject(t, SHOP);
  box.writeBuild(junit());
  box.env.ANT_HOME = OLD_ANT;
  t.match(await box.ant('--tests', 'StockTest'), {
    exitCode: 1,
    stderr: '--tests needs Ant 1.9 or later, and this is Ant 1.8.4',
  });
  t.match(await box.ant('--summary', 'other'), {
    exitCode: 0,
    stderr: 'no summary: --summary needs Ant 1.9',
  });
  delete box.env.ANT_HOME;

  box.write('ant/antkit/policy.conf', 'format = 1\ndeny = lib, classpath, user-lib, main\n');
  t.match(await box.ant('-lib', 'classes'), { stderr: /denied/ });
  t.match(await box.ant('--tests', 'StockTest'), {
    stderr: /^(Picked up .*)?$/,
    summary: '2 tests passed.',
  });
});
