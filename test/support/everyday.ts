import fs from 'node:fs';
import { downloadPath } from '../../scripts/test-downloads.js';
import { serve } from './loopback.js';
import { FIXTURES, QUICK_JVM } from './sandbox.js';

export const EVERYDAY_PACKAGES = [
  ...['ant', 'ant-optional', 'junit4', 'junit5', 'testng', 'ivy', 'checkstyle'],
  ...['librhino-java', 'openssl'],
];

/** Each target of platform-fixtures/everyday, and what shows that it has done its work. */
export const EVERYDAY_TASKS = {
  junit: { stdout: 'Tests run: 1, Failures: 0, Errors: 0' },
  'junit-forked': { stdout: 'Tests run: 1, Failures: 0, Errors: 0' },
  junitreport: { files: { 'junit-noframes.html': 'startsAfresh' } },
  junitlauncher: { files: { 'TEST-FiveTest.xml': 'tests="1" failures="0"' } },
  testng: { stdout: 'Total tests run: 1, Failures: 0' },
  ivy: { files: { 'tool.jar': 'from the folder' } },
  'ivy-http': { files: { 'tool.jar': 'from the site' } },
  get: { files: { 'note.txt': 'plain' } },
  'get-https': { files: { 'note.txt': 'secure' } },
  replace: { files: { 'text.txt': 'one two three\r\nout\r\n' } },
  sql: { stdout: 'anvil' },
  script: { stdout: 'sum 5' },
  checkstyle: { stderr: 'Missing a Javadoc comment' },
  files: { stdout: 'run 1', files: { 'name.txt': 'everyday' } },
};

const ON_ANTS_PATH = ['ivy', 'junit-platform-launcher', 'junit-jupiter-engine'];
const FOR_TASKS = [
  ...['junit4', 'hamcrest', 'testng', 'jcommander', 'bsh', 'h2', 'rhino', 'checkstyle'],
  ...['antlr4-runtime', 'commons-logging', 'commons-collections3', 'picocli'],
];

// Debian's builds of these two do not run on Java 8.
const jarOf = (name) =>
  ['h2', 'bsh'].includes(name) ? downloadPath(name) : `/usr/share/java/${name}.jar`;

/** Lays the project out in `folder`. Returns Ant's arguments for it, and the JVM's. */
export async function everydayProject(t, box, folder = '.') {
  const cwd = box.mkdir(folder);
  fs.cpSync(`${FIXTURES}/everyday`, cwd, { recursive: true });
  for (const [place, names] of Object.entries({ tools: ON_ANTS_PATH, jars: FOR_TASKS })) {
    for (const name of names)
      box.write(`${folder}/${place}/${name}.jar`, fs.readFileSync(jarOf(name)));
  }
  box.write(`${folder}/repository/tool-1.0.jar`, 'from the folder');
  for (const name of ['out', 'scratch']) box.mkdir(`${folder}/${name}`);
  const sources = fs.readdirSync(`${cwd}/src`).map((name) => `src/${name}`);
  const options = `-J${QUICK_JVM} --release 8 -proc:none -d classes -cp jars/*:tools/*`;
  await box.must('javac', [...options.split(' '), ...sources], { cwd });

  const http = await serve(t, { '/note.txt': 'plain', '/tool-1.0.jar': 'from the site' });
  const https = await serve(t, { '/note.txt': 'secure' }, await trustedIdentity(box, folder));
  return {
    args: ['-lib', 'tools', `-Dhttp=${http.url}`, `-Dhttps=${https.url}`],
    jvmOptions: TRUST_OPTIONS,
  };
}

export const TRUST_OPTIONS =
  '-Djavax.net.ssl.trustStore=trust.jks -Djavax.net.ssl.trustStorePassword=changeit';

/** A new key and certificate for a server on loopback, and trust.jks, which trusts only that. */
export async function trustedIdentity(box, cwd = '.') {
  const request = 'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test';
  const name = ['-addext', 'subjectAltName=IP:127.0.0.1'];
  await box.must('openssl', [...request.split(' '), ...name], { cwd });
  fs.rmSync(box.path(cwd, 'trust.jks'), { force: true });
  const trust =
    '-importcert -noprompt -file cert.pem -keystore trust.jks -storetype JKS -storepass changeit';
  await box.must('keytool', [`-J${QUICK_JVM}`, ...trust.split(' ')], { cwd });
  return { key: box.read(`${cwd}/key.pem`), cert: box.read(`${cwd}/cert.pem`) };
}

/** Without the times and dates that no two runs share, or the word by which a JVM tells that it has an archive. */
export function withoutTimes(result) {
  const steady = (text) =>
    text
      .replace(/\b(time|timestamp)="[^"]*"/g, '$1')
      .replace(
        /(took|elapsed:?|finished after|Transform time:) [\d.]+ ?(milli )?(sec|milli|ms)\S*/g,
        '$1',
      )
      .replace(/(took:?) \d+ ms.*/g, '$1')
      .replace(/<td[^>]*>[\d.T:-]*[.:][\d.T:-]*<\/td>/g, '<td/>')
      .replace(/\b(null|junit|junitvmwatcher)\d{4,}/g, '$1')
      .replace(/, sharing\b/g, '')
      .replace(/\bid\d+|#?d\d+e\d+|N\d{5,}/g, 'id');
  const files = Object.entries(result.files).map(([name, text]) => [name, steady(text)]);
  return { ...result, stdout: steady(result.stdout), files: Object.fromEntries(files) };
}
