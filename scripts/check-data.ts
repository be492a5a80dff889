// Holds what init knows, in src/manage/needs/data, to real JDKs and to Maven's repository.
import path from 'node:path';
import { program } from 'commander';
import { execa } from 'execa';
import { parseLevel } from '../src/manage/needs/model/jdk-changes.js';
import { LIBRARIES } from '../src/manage/needs/model/libraries.js';
import { checkCommonJars, checkNetBeansJars } from './check-data/common-jars.js';
import { checkJdk, checkLomboks } from './check-data/jdk.js';
import { checkLibrary, checkReplacements } from './check-data/libraries.js';

const homes = program
  .name('npm run check:data --')
  .argument('<jdk...>', 'the home of each JDK to check against')
  .parse().args;

async function report(subject: string, check: Promise<string[]>): Promise<void> {
  const faults = await check.catch((error: Error) => [error.message.slice(0, 1000)]);
  console.log(`${faults.length === 0 ? 'ok' : 'WRONG'}  ${subject}`);
  for (const fault of faults) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}

await report('the jars that projects most often lack', checkCommonJars());
await report("NetBeans' libraries", checkNetBeansJars());
for (const library of LIBRARIES) await report(library.name, checkLibrary(library));
await report('the jars that replace parts of the JDK', checkReplacements());
for (const home of homes) {
  const { all } = await execa(path.join(home, 'bin', 'javac'), ['-version'], { all: true });
  const jdk = { home, major: parseLevel(/javac (1\.\d|\d+)/.exec(all)?.[1]) ?? 0 };
  await report(`Java ${jdk.major}`, checkJdk(jdk));
  await report(`Lombok on Java ${jdk.major}`, checkLomboks(jdk));
}
