import t from 'tap';
import { described, offered, project } from '../support/completion.js';
import { needs } from '../support/needs.js';
import { BINARY, Sandbox } from '../support/sandbox.js';

const declared = (encoding, names) =>
  `<?xml version="1.0" encoding="${encoding}"?>\n${project('', names)}`;
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

t.test('reads each kind of encoding', async (t) => {
  const box = new Sandbox(t);
  for (const [encoding, name, mark = ''] of [
    ['UTF-8', 'größe😀', '\ufeff'],
    ['UTF-16LE', 'größe😀', '\ufeff'],
    ['UTF-16BE', 'größe😀', '\ufeff'],
    ['UTF-16BE', 'größe'],
    ['UTF-32LE', 'größe😀', '\ufeff'],
    ['UTF-32BE', 'größe'],
    ['ISO-8859-1', 'größe'],
    ['windows-1252', '€uro'],
    ['KOI8-R', 'сборка'],
    ['Shift_JIS', '表示'],
    ['IBM850', 'größe'],
    ['IBM500', 'größe[!]'],
  ]) {
    const input = mark + declared(encoding, [name]);
    await box.must('iconv', ['-f', 'UTF-8', '-t', encoding, '-o', 'build.xml'], { input });
    t.same(await offered(box), [name], `${encoding}${mark && ' with a mark'}`);
  }
  box.write('build.xml', declared('x-unknown', ['plain', 'größe']));
  t.same(await offered(box), ['plain'], 'an unknown encoding gives the ASCII names');
});

t.test('offers what it can, and only what can be typed', async (t) => {
  const box = new Sandbox(t);
  t.same(await offered(box), [], 'no build file');
  t.same(await offered(box, 'ant -find no-such-build-file.xml '), []);
  box.write('build.xml', '<html><target name="x"/></html>');
  t.same(await offered(box), [], 'not a project');
  box.write('build.xml', '<project><target name="done"/><target name="half');
  t.same(await offered(box), ['done'], 'half written');
  t.same(await offered(box, 'ant ', { env: { ANT_ARGS: '"open' } }), [], 'a broken ANT_ARGS');

  const loud = '<target name="a" description=" one&#10;  two&#27;[0m"/>';
  box.write('build.xml', project('', ['-private', 'two&#10;lines', 'esc&#27;'], loud));
  t.same(await described(box, 'ant '), [['a', 'one two [0m']]);
});

t.test("an option's value is no target", async (t) => {
  const box = new Sandbox(t);
  box.write('build.xml', project('', ['dist']));
  box.write("it's.xml", project('', ['other']));
  t.match(await offered(box, 'ant -logger '), ['org.apache.tools.ant.DefaultLogger']);
  t.same(await offered(box, 'ant -Dname '), []);
  t.same(await offered(box, 'ant -logfile -f '), ['dist']);
  t.same(await offered(box, "A=b ant -f 'it\\'s.xml' "), ['other']);
  t.equal((await offered(box, 'ant -nice ')).length, 10);
});

t.test('ends on cycles, pipes and text that multiplies', async (t) => {
  const box = new Sandbox(t);
  await box.must('mkfifo', ['pipe.xml']);
  const entities = numbered(9, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(50)}">`);
  const doubling = numbered(60, (n) => `<property name="p${n + 1}" value="\${p${n}}\${p${n}}"/>`);
  const tasks = `<description>&e9;</description>${doubling.join('')}<property file="loop.properties"/>
    <import file="pipe.xml"/><import file="\${p60}"/><include file="a.xml"/>`;
  box.write('build.xml', `<!DOCTYPE p [${entities.join('')}]>${project('', ['main'], tasks)}`);
  box.write('loop.properties', 'a=${b}\nb=${a}');
  box.write('a.xml', project('name="a"', ['x'], '<include file="a.xml"/>'));
  t.same(await offered(box, 'ant ', { timeout: 30_000 }), ['a.x', 'main']);
});

t.test('keeps to its stated limits', async (t) => {
  const box = new Sandbox(t);
  box.write('build.xml', project('', numbered(4000, String)));
  t.equal((await offered(box)).length, 3000);

  for (const filler of ['<echo/>'.repeat(5000), '<a>'.repeat(300) + '</a>'.repeat(300)]) {
    box.write('build.xml', project('', ['late'], `<target name="early"/>${filler}`));
    t.same(await offered(box), ['early'], filler.slice(0, 7));
  }

  box.write('build.xml', project('', ['n'.repeat(500), 'n'.repeat(501)]));
  t.same(await offered(box), ['n'.repeat(500)]);

  box.write('build.xml', project('', ['late'], `<target name="early"/>${' '.repeat(2 ** 20)}`));
  t.same(await offered(box), ['early']);

  box.write('many.properties', numbered(5000, (n) => `p${n}=`).join('\n'));
  const late = '<property name="late" value="one.xml"/><import file="${late}"/>';
  box.write('one.xml', project('', ['t']));
  box.write('build.xml', project('', ['main'], `<property file="many.properties"/>${late}`));
  t.same(await offered(box), ['main']);

  const includes = numbered(300, (n) => `<include file="one.xml" as="${n}"/>`);
  box.write('build.xml', project('', ['main'], includes.join('')));
  t.equal((await offered(box)).length, 200);
});

t.test('starts no program, opens no socket and reads no entity', needs('strace'), async (t) => {
  const box = new Sandbox(t);
  const server = process.getBuiltinModule('node:http').createServer((_, reply) => reply.end());
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  t.teardown(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  box.write('entity.xml', '<target name="from-entity"/>');
  const tasks = `&local;&remote;<exec executable="touch"><arg value="ran"/></exec>
    <property url="${url}/p"/><import file="${url}/i"/><import><url url="${url}/u"/></import>`;
  const doctype = `<!DOCTYPE project SYSTEM "${url}/dtd" [
    <!ENTITY local SYSTEM "entity.xml"><!ENTITY remote SYSTEM "${url}/e">]>`;
  box.write('build.xml', doctype + project('', ['own'], tasks));

  const trace = ['-f', '-o', 'calls', '-e', 'trace=execve,connect,openat'];
  const ask = [BINARY, 'complete-line', 'bash', '', 'ant ', 'ant ', ''];
  t.equal((await box.must('strace', [...trace, ...ask])).stdout, 'words\nown');
  t.equal(box.read('calls').match(/execve\(/g).length, 1);
  t.match(box.read('calls'), 'build.xml');
  t.notMatch(box.read('calls'), /connect\(.*AF_INET|entity\.xml/);
});
