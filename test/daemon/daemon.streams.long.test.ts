import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { daemonBox } from '../support/daemon-box.js';
import { buildFile } from '../support/java-projects.js';
import { needs } from '../support/needs.js';
import { SHELLS } from '../support/sandbox.js';

t.test('input and output', needs('ant', 'bsdutils', ...SHELLS), async (t) => {
  const box = await daemonBox(t);
  buildFile(box, '<input addproperty="x"/><echo>got ${x}</echo>', 'ask.xml');
  const served = async (line, options) => {
    const since = Date.now();
    const result = await box.sh(line, options);
    t.ok(box.latestDaemon().lastUsedMs >= since, `a daemon ran: ${line}`);
    return result;
  };

  t.test('<input> reads a pipe, a file and a socket', async (t) => {
    box.write('answer', 'filed\n');
    t.match((await served('(sleep 1; echo piped) | ant -f ask.xml')).stdout, 'got piped');
    t.match((await served('ant -f ask.xml <answer')).stdout, 'got filed');
    t.match((await served('ant -f ask.xml', { input: 'sent\n' })).stdout, 'got sent');
    t.match(await served('ant -f ask.xml </dev/null'), {
      exitCode: 1,
      stderr: 'unexpected end of stream',
    });
  });

  t.test('input that the build does not read is left for the next command', async (t) => {
    t.match(
      (await served('echo left | { ant -Dscenario=soil; cat; }')).stdout,
      /SUCCESSFUL[^]*left$/,
    );
    t.match((await served('{ ant -Dscenario=soil; cat; } <answer')).stdout, /SUCCESSFUL[^]*filed$/);
  });

  t.test('a forked <java> gets the input that is there, and waits for none', async (t) => {
    box.write(
      'Line.java',
      'class Line { public static void main(String[] a) { if (a[0].equals("read")) System.out.println("has " + new java.util.Scanner(System.in).nextLine()); } }',
    );
    await box.must('javac', ['Line.java']);
    buildFile(
      box,
      '<java classname="Line" classpath="." fork="true"><arg value="${do}"/></java>',
      'fork.xml',
    );
    t.match((await served('echo it | ant -f fork.xml -Ddo=read')).stdout, 'has it');
    const later =
      '(until [ -e out/ended ]; do sleep 0.1; done; echo later) | { ant -f fork.xml -Ddo=nothing; : >out/ended; cat; }';
    t.match((await served(later)).stdout, /SUCCESSFUL[^]*later$/);
  });

  t.test('on a terminal', async (t) => {
    const before = box.latestDaemon().builds;
    const session = box.run(
      'script',
      ['-qec', 'ant -f ask.xml; read rest; echo "then $rest"', '/dev/null'],
      { stdio: 'pipe' },
    );
    session.stdin.write('typed\n');
    session.stdout.on(
      'data',
      (chunk) => chunk.includes('got typed') && session.stdin.write('more\n'),
    );
    t.match((await session).stdout, /got typed[^]*then more/);
    t.equal(box.latestDaemon().builds, before + 1);
  });

  t.test(
    "raw bytes and a child's output arrive whole, and in order where both go to one place",
    async (t) => {
      const steady = (file) =>
        fs.readFileSync(box.path(file), 'latin1').replace(/Total time.*/, '');
      for (const [name, line] of Object.entries({
        apart: '2>$0.err | cat >$0.out',
        together: '2>&1 | cat >$0.out; : >$0.err',
      })) {
        await box.run('sh', ['-c', `ant --no-daemon -Dscenario=raw ${line}`, 'cold']);
        await served(`sh -c 'ant -Dscenario=raw ${line}' warm`);
        t.match(steady('cold.out'), /r\0\xf8\n0\n[^]*child/, `${name}: cold`);
        t.strictSame(
          [steady('warm.out'), steady('warm.err')],
          [steady('cold.out'), steady('cold.err')],
          name,
        );
      }
    },
  );

  t.test('a slow reader holds the build up, and a closed one does not end it', async (t) => {
    const slow = served(
      'ant -q -Dscenario=flood | { head -c 1 >out/first; until [ -e out/go ]; do sleep 0.1; done; wc -c; }',
    );
    while (!box.exists('out/first') || box.read('out/first') === '') await sleep(100);
    await sleep(1000);
    t.notOk(box.exists('out/flooded'), 'it waits');
    box.write('out/go', '');
    t.ok(Number((await slow).stdout) >= 20 << 20, 'and nothing is lost');

    fs.rmSync(box.path('out/flooded'));
    t.equal(
      (await served('{ ant -Dscenario=flood; echo "status $?" >&2; } | true')).stderr
        .split('\n')
        .at(-1),
      'status 0',
    );
    t.ok(box.exists('out/flooded'));
  });

  t.test('a daemon that ends with its build still waits for a slow reader', async (t) => {
    box.write('long', 'x'.repeat(99).concat('\n').repeat(2000));
    buildFile(box, '<concat><file file="long"/></concat>', 'long.xml');
    const { stdout } = await box.sh('ANTKIT_DAEMON_IDLE=0 ant -f long.xml | { sleep 3; cat; }');
    t.equal(stdout.match(/x{99}/g).length, 2000);
    t.match(stdout, 'BUILD SUCCESSFUL');
  });

  t.test('each shell gets its input, its status and its own environment', async (t) => {
    buildFile(
      box,
      '<input addproperty="x"/><exec executable="env"/><fail status="${x}"/>',
      'status.xml',
    );
    box.write('user/.antrc', "ANT_OPTS=-Dunexported=1; trap 'exit 3' EXIT\n");
    const variables = ({ stdout }) =>
      stdout.match(/(?<=\[exec\] )(?!(_|SHLVL|A__z|_AST_FEATURES)=).*/g).sort();
    for (const name of SHELLS) {
      const run = (option) =>
        served(
          `echo 42 | NODE_OPTIONS=--bad ${box.shell(name)} ant/bin/ant -f status.xml ${option}`,
        );
      const warm = await run('--daemon');
      t.equal(warm.exitCode, 42, name);
      const cold = await box.sh(
        `echo 42 | NODE_OPTIONS=--bad ${box.shell(name)} ant/bin/ant -f status.xml --no-daemon`,
      );
      t.strictSame(variables(warm), variables(cold), `${name}: the environment`);
    }
  });
});
