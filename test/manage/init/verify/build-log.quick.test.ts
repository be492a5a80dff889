import t from 'tap';
import { BuildLog } from '../../../../src/manage/init/verify/build-log.js';
import { diagnoseFailure } from '../../../../src/manage/needs/diagnose-failure.js';
import {
  FAILURE_PATTERNS,
  matchFailure,
} from '../../../../src/manage/needs/model/failure-patterns.js';

const COMPILE_FAILED =
  '\nBUILD FAILED\n/p/build.xml:9: Compile failed; see the compiler error output for details.\n';
const javac = (...lines) => lines.map((line) => `    [javac] ${line}\n`).join('');

function errorOf(text) {
  const log = new BuildLog();
  const add = log.stream();
  for (const piece of text.match(/[^]{1,7}/g)) add(piece);
  return log.firstError();
}

t.test('the first real error', async (t) => {
  const earlier =
    javac('Compiling 1 source file', '/p/Old.java:1: error: it went on') +
    '  [taskdef] Could not load definitions\n';
  const last = javac(
    'Compiling 2 source files',
    '/p/A.java:2: warning: a',
    '/p/A.java:3: error: cannot find symbol',
    'B b;',
    '^',
    '  symbol: class B',
    '/p/A.java:4: error: b',
  );
  t.match(errorOf((earlier + last + COMPILE_FAILED).replaceAll('\n', '\r\n')), {
    lines: ['/p/A.java:3: error: cannot find symbol', 'B b;'],
    source: { file: '/p/A.java', line: 3 },
  });
  t.strictSame(
    errorOf(
      '     [java] java.lang.Error: harmless\nBUILD FAILED\n/p/build.xml:1: The following error occurred while executing this line:\n/p/m/build.xml:2: \x1b[31mNo\x07 SDK\n\nTotal time: 1 second\n',
    ),
    {
      lines: ['/p/m/build.xml:2: No  SDK'],
      source: undefined,
      tasks: [
        { file: '/p/m/build.xml', line: 2 },
        { file: '/p/build.xml', line: 1 },
      ],
    },
  );
  t.strictSame(errorOf('Error: Could not create the JVM').lines, [
    'Error: Could not create the JVM',
  ]);
});

t.test('each pattern matches its example, and no earlier one does', async (t) => {
  for (const { cause, example } of FAILURE_PATTERNS)
    t.equal(matchFailure(example)?.cause, cause, example);
});

t.test('what a failure on Java 17 calls for', async (t) => {
  const run = (line) => `     [java] ${line}\nBUILD FAILED\n/p/build.xml:1: Java returned: 1\n`;
  const compile = (...lines) => javac(...lines) + COMPILE_FAILED;
  const FAILURES = [
    [compile('error: Source option 6 is no longer supported.'), { javas: { to: 11 } }],
    [compile('error: release version 21 not supported'), { javas: { from: 21 } }],
    [
      compile(
        '/p/A.java:1: error: cannot access B',
        'import b.B;',
        '  ^',
        '  bad class file: b.jar',
        '    class file has wrong version 65.0, should be 61.0',
      ),
      { javas: { from: 21 } },
    ],
    [compile('/p/A.java:1: error: package javax.xml.bind does not exist'), { javas: { to: 8 } }],
    [
      compile('/p/A.java:1: error: package org.junit does not exist'),
      { cures: [{ jars: ['junit:junit:4.13.2'] }] },
    ],
    [
      compile('/p/A.java:1: error: package com.acme does not exist'),
      { fault: 'dependency', javas: undefined, cures: undefined },
    ],
    [compile("/p/A.java:1: error: ';' expected"), { fault: 'code', javas: { from: 18 } }],
    [
      run('Exception in thread "main" java.lang.NoClassDefFoundError: javax/xml/bind/JAXB'),
      { javas: { to: 8 } },
    ],
    [run("Unrecognized VM option 'MaxPermSize=1g'"), { javas: { to: 16 } }],
    [
      'BUILD FAILED\n/p/build.xml:1: Problem: failed to create task or type antlib:org.apache.ivy.ant:retrieve\n',
      { cures: [{ jars: [/ivy/] }] },
    ],
  ];
  for (const [text, wanted] of FAILURES) t.match(diagnoseFailure(errorOf(text), 17), wanted, text);
});
