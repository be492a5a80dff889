import t from 'tap';
import { parseLock, spellLock } from '../../../../src/start/steps/project/lock-file.js';
import { parseProject } from '../../../../src/start/steps/project/parse-project.js';
import { planFor } from '../../../support/fake-plan.js';

const jar = (name, digit) => ({
  path: `g/${name}/1/${name}-1.jar`,
  size: 3,
  sha256: digit.repeat(64),
});
const LOCK = { jars: ['g:a:1'], files: [jar('a', '1'), jar('b', '2')], jdks: [] };
const TEXT = spellLock(LOCK);
const [A, B] = LOCK.files.map(
  ({ path, sha256 }) => `/cache/jars/1/${sha256}/${path.split('/').at(-1)}`,
);
const plan = (files = {}, more = {}) =>
  planFor({
    cacheFolder: '/cache',
    files: {
      '/work/antkit.conf': 'lib = x.jar\njar = g:a:1',
      '/work/x.jar': '',
      '/work/antkit.lock': TEXT,
      [A]: 'aaa',
      [B]: 'bbb',
      ...files,
    },
    ...more,
  });
const extras = ({ classpath }) =>
  classpath.filter(({ section }) => section === 'extra').map(({ path }) => path);

t.test('format 1 of the lock', async (t) => {
  t.equal(
    spellLock({ ...LOCK, files: LOCK.files.toReversed() }),
    `# Written by antkit pin, from antkit.conf. Commit it as it is.
format = 1
jar = g:a:1
file = g/a/1/a-1.jar 3 ${'1'.repeat(64)}
file = g/b/1/b-1.jar 3 ${'2'.repeat(64)}
end = 3
`,
  );
  const saved = {
    CRLF: Buffer.from(TEXT.replaceAll('\n', '\r\n')),
    'a byte-order mark': Buffer.from(`\ufeff${TEXT}`),
    'UTF-16': Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
    'no last line end': Buffer.from(TEXT.trimEnd()),
  };
  for (const [name, bytes] of Object.entries(saved)) t.match(parseLock('l', bytes, ''), LOCK, name);
});

t.test("the jars follow the user's -lib and the project's lib", async (t) => {
  t.strictSame(extras(plan({ '/mine.jar': '' }, { args: ['-lib', '/mine.jar'] })), [
    '/mine.jar',
    '/work/x.jar',
    A,
    B,
  ]);
  t.strictSame(extras(plan({}, { args: ['--noconfig'] })), []);
  t.strictSame(plan().jarsToFetch, []);
  t.strictSame(
    plan({ [B]: 'b' }).jarsToFetch,
    [LOCK.files[1]],
    'one that was cut is fetched again',
  );
  t.throws(() => plan({}, { cacheFolder: undefined }), /2 jars, which cannot be fetched/);
  t.throws(() => plan({}, { cacheFolder: '/a:b' }), /Java cannot load from \/a:b/);
  t.throws(
    () => plan({}, { owners: { '/work/antkit.lock': 7 } }),
    /antkit.lock belongs to neither/,
  );
});

t.test('a policy treats them as it does lib', async (t) => {
  const under = (...lines) =>
    plan({ '/ant/antkit/policy.conf': ['format = 1', ...lines].join('\n') });
  t.strictSame(extras(under('deny = classpath')), ['/work/x.jar', A, B]);
  t.strictSame(extras(under('deny = project')), []);
  t.strictSame(extras(under('deny = lib', 'allow-lib = /cache')), [A, B]);
  t.strictSame(extras(under('deny = lib', 'allow-lib = /work')), ['/work/x.jar']);
  t.match(
    plan({
      '/ant/antkit/policy.conf': 'format = 1\ndeny = lib',
      [A]: '',
      '/work/antkit.lock': 'cut',
    }),
    { jarsToFetch: { length: 0 }, warnings: [/ignoring jar in .work.antkit.conf.*denied/] },
    'and what is denied is neither read nor fetched',
  );
});

t.test('a lock that cannot be followed stops the build', async (t) => {
  const withPath = (path) => TEXT.replace('g/a/1/a-1.jar', path);
  const faults = {
    'another jar': [TEXT.replace('g:a:1', 'g:a:2'), /stale: it was made without jar = g:a:1/],
    'one more jar': [
      spellLock({ ...LOCK, jars: ['g:a:1', 'g:z:1'] }),
      /stale: it was made with jar = g:z:1/,
    ],
    'a lost line': [TEXT.replace(/^file.*\n/m, ''), /has lost or gained lines/],
    'a merge conflict': [
      TEXT.replace('end', '<<<<<<< HEAD\nend = 4\n=======\nend'),
      /:6: it holds a merge conflict/,
    ],
    'a short digest': [TEXT.replace('1111', ''), /:4: its size or SHA-256/],
    'over the limit': [
      spellLock({ ...LOCK, files: Array(1001).fill(LOCK.files[0]) }),
      /over 1,000 jars/,
    ],
    'too large': [`${TEXT}${'#'.repeat(1 << 20)}`, /over 1 MB/],
    ...Object.fromEntries(
      [
        '../../../x.jar',
        '/etc/a/b/c.jar',
        'g/a/../../../x.jar',
        'g\\..\\a/b/1/x.jar',
        'C:/a/b/x.jar',
        'g/a/%2e%2e/x.jar',
        'g/a/1/x.so',
        'http://h/a/1/x.jar',
      ].map((path) => [path, [withPath(path), /:4: .* is not the path of a jar/]]),
    ),
  };
  for (const [name, [text, problem]] of Object.entries(faults))
    t.throws(
      () => plan({ '/work/antkit.lock': text }),
      { problem, remedy: /antkit pin --jar g:a:1$/ },
      name,
    );
  const cuts = Array.from({ length: TEXT.length - 1 }, (_, length) => TEXT.slice(0, length));
  const isTaken = (text) => {
    try {
      return parseLock('l', Buffer.from(text), '');
    } catch (error) {
      return !/cut short/.test(error.problem);
    }
  };
  t.strictSame(cuts.filter(isTaken), [], 'cut at any byte');
  t.throws(
    () => planFor({ files: { '/work/antkit.conf': 'jar = g:a:1' } }),
    /antkit.lock is missing/,
  );
});

t.test('a file from a later antkit says so, whatever line comes first', async (t) => {
  const later = {
    'antkit.conf': 'toolchain = x\n???\nformat = 99',
    'antkit.lock': 'native = x\n???\nformat = 99',
  };
  for (const [name, text] of Object.entries(later))
    t.throws(
      () => plan({ [`/work/${name}`]: text }),
      new RegExp(`${name}:3: .*\n.*upgrade antkit`),
      name,
    );
  t.throws(() => plan({ '/ant/antkit/policy.conf': 'new = x\nformat = 2' }), /upgrade antkit/);
});

t.test('jar lines', async (t) => {
  const parse = (text) => parseProject('f', Buffer.from(text)).jars;
  t.strictSame(parse('jar = g:a:1 # why\nJAR: "g:a:1:data"\njar = g:a:1\njar ='), [
    'g:a:1',
    'g:a:1:data',
  ]);
  const mistakes = {
    'g:a': /has no version.*antkit pin --jar g:a/,
    'g:a:1.0-SNAPSHOT': /SNAPSHOT/,
    'g:a:1.0-20200101.101010-3': /SNAPSHOT/,
    'g:a:[1,2)': /range/,
    'g:a:1.+': /range/,
    'g:a:latest.release': /range/,
    'g:a:RELEASE': /range/,
    'g:a:jar:1': /"jar" where the version goes/,
    'g:a:1:c:d': /names no jar/,
    'g::1': /names no jar/,
    'g:..:1': /names no jar/,
    'g:a:1 g:b:1': /names no jar/,
    'lib/a.jar': /names no jar/,
    'g:a:1\njar = g:a:2': /:2: g:a is given twice/,
  };
  for (const [value, problem] of Object.entries(mistakes))
    t.throws(() => parse(`jar = ${value}`), problem, value);
});
