import t from 'tap';
import { parsePolicy } from '../../../../src/start/steps/policy/parse-policy.js';
import { NEW_POLICY, changePolicy } from '../../../../src/manage/lock/policy-text.js';

const TEXT = `# Politique d'équipe
format = 1
deny = rc, lib opts
allow-lib = C:\\Program Files\\été
allow-lib = "/a #1"
jvm-options = -Dh=proxy "-Dn=a|b c"
  ant-arguments=-noinput
`;
const RULES = {
  deny: ['rc', 'lib', 'opts'],
  allowLib: ['C:\\Program Files\\été', '/a #1'],
  lib: [],
  jvmOptions: ['-Dh=proxy', '-Dn=a|b c'],
  antArguments: ['-noinput'],
};
const parse = (content) => parsePolicy('p.conf', Buffer.from(content));

t.test('a policy reads the same however it was saved', async (t) => {
  const crlf = TEXT.replaceAll('\n', '\r\n');
  const utf16 = Buffer.from(`\ufeff${crlf}`, 'utf16le');
  const forms = [
    TEXT,
    TEXT.trimEnd(),
    crlf,
    TEXT.replaceAll('\n', '\r'),
    `\ufeff${crlf}`,
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ];
  for (const form of forms) t.strictSame(parse(form), RULES, `form ${forms.indexOf(form)}`);
  t.strictSame(
    parse('format = "1"\ndeny = "rc, lib"').deny,
    ['rc', 'lib'],
    'with quoted values too',
  );
});

t.test('a mistake is named with its file and line', async (t) => {
  const mistakes = {
    'denny = rc': /unknown key "denny"/,
    'deny = rcs': /cannot deny "rcs"/,
    'deny rc': /key = value/,
    'deny = rc # why': /comment/,
    'jvm-options = "-Dx': /quote/,
    'jvm-options = “-Dx”': /plain quotes/,
    'jvm-options = "-Da=1 -Db=2"': /quote each by itself/,
    'deny = java': /needs a java-home/,
    'format = 2': /reads format 1/,
    '\0\0\0': /damaged/,
  };
  for (const [line, message] of Object.entries(mistakes)) {
    t.throws(
      () => parse(`format = 1\n\n${line}\n`),
      {
        message: new RegExp(`^p.conf:3: .*${message.source}`),
      },
      line,
    );
  }
  t.throws(() => parse(''), { message: /^p.conf:1: .*format = 1/ });
  t.throws(() => parse(Buffer.from(TEXT, 'latin1')), { message: /^p.conf:4: .*not UTF-8/ });
});

t.test('a change keeps the other lines, and any path comes back as it went in', async (t) => {
  const allowLib = ['/a b', '/$& #x', '"q"', '/trailing '];
  const changed = changePolicy(TEXT, { deny: ['main'], javaHome: '/jdk', allowLib });
  t.strictSame(parse(changed), { ...RULES, deny: ['main'], javaHome: '/jdk', allowLib });
  t.match(changed, /^# Politique/);
  t.strictSame(parse(NEW_POLICY).deny, []);
});
