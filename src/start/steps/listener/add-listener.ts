import { UserError } from '../../../base/errors/user-error.js';
import { ENGINE_FOLDER, LISTENER_JAR } from '../../../base/home/layout.js';
import { isFile } from '../../../base/host/host.js';
import { engineCommand } from '../../../base/host/start-detached.js';
import { compareVersions } from '../../../base/jar/ant-version.js';
import { child } from '../../../base/paths/paths.js';
import { findBuildFile } from '../../model/build-file.js';
import { survivesCommandLine } from '../../model/command-limit.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { withLibs } from '../../model/options.js';
import { byAntkit, wordsFrom, type Word } from '../../model/plan.js';
import { PROJECT_FILE } from '../../model/project.js';
import { isSwitchedOn } from '../../model/switch.js';
import { entryAt } from '../classpath/expand.js';
import { recordsOf, requireFailedTests } from './failure-record.js';
import { rerunCommand } from './rerun-command.js';

type Start = Given<'java' | 'script' | 'options' | 'classpath' | 'antVersion'>;
type Obstacle = [problem: string, remedy: string];

/** Private: the listener runs it for a failure that matches one of init's patterns. */
export const REMEDY_COMMAND = 'find-remedy';

const COMPILES_FOLDER = 'compiles';
const NOT_INCREMENTAL = 'this build is not incremental, so it may keep stale classes';
const FIRST_ANT = '1.9';
const FIRST_JAVA = 8;

/** Adds antkit's code to Ant, but only for an option that needs it. */
export function addListener(given: Start): Partial<Decisions> {
  const { request, paths, script, notes } = given;
  const selects = script.failed ? '--failed' : script.tests.length > 0 ? '--tests' : undefined;
  const summary = askedBy(given, 'summary') ?? (script.summary ? undefined : selects);
  const incremental = askedBy(given, 'incremental');
  const asked = selects ?? summary ?? incremental;
  if (script.isTrial || asked === undefined) return {};

  const jar = child(paths, request.ownHome, ...ENGINE_FOLDER.split('/'), LISTENER_JAR);
  const [problem, remedy = ''] = obstacleTo(given, jar) ?? [];
  if (problem === undefined) {
    const words = [
      ...(summary || selects ? optionsForTests(given, summary !== undefined) : []),
      ...(incremental ? optionsForCompiles(given, incremental) : []),
    ];
    const lib = { text: jar, origin: byAntkit(asked) };
    return words.length > 0 ? withListener(given, lib, words) : {};
  }
  // To run every test in place of a few is another build. Without the other two, it is Ant's usual one.
  if (selects) throw new UserError(`${selects} ${problem}.`, remedy);
  if (summary) notes.warnings.push(`there will be no summary: ${summary} ${problem}. ${remedy}`);
  if (incremental) notes.warnings.push(`${NOT_INCREMENTAL}: ${incremental} ${problem}. ${remedy}`);
  return {};
}

/** The option or the variable that turns it on. Undefined if it is off. */
function askedBy({ request, script }: Start, name: 'summary' | 'incremental'): string | undefined {
  const variable = `ANTKIT_${name.toUpperCase()}`;
  const isOn = isSwitchedOn(request, variable, 'off');
  const option = script[name]?.text;
  if (option === undefined) return isOn ? variable : undefined;
  return option === `--${name}` ? option : undefined;
}

function obstacleTo(given: Start, jar: string): Obstacle | undefined {
  const { request, host, paths, java, options, classpath } = given;
  // The plan is made again once the project's own Ant is there.
  const ant = given.antToFetch?.version ?? given.antVersion();
  if (ant !== undefined && compareVersions(ant, FIRST_ANT) < 0)
    return [`needs Ant ${FIRST_ANT} or later, and this is Ant ${ant}`, 'Use a later Ant.'];
  if (java.version !== undefined && java.version.major < FIRST_JAVA) {
    const problem = `needs Java ${FIRST_JAVA} or later, and this is Java ${java.version.major}`;
    return [problem, 'Use a later Java.'];
  }
  if (options.mainClass !== undefined) return ["needs Ant's own main class", 'Leave out -main.'];
  if (!isFile(host.files, jar))
    return [`needs ${jar}, which is missing`, `Install antkit into ${request.ownHome} again.`];
  const named = paths.forJava(jar);
  // If Java cannot be given a letter of the path to Ant's own launcher, no build starts.
  const newLetters = [...named].filter((letter) => !classpath.boot[0]?.text.includes(letter));
  if (named.includes(paths.javaDelimiter) || !survivesCommandLine(java, newLetters.join(''))) {
    const remedy = `Install antkit in a folder whose path is ASCII and has no "${paths.javaDelimiter}".`;
    return [`needs ${jar}, and Java cannot be given that path`, remedy];
  }
  return undefined;
}

function optionsForCompiles({ host, paths, notes }: Start, asked: string): string[] {
  const folder = host.cache()?.folder;
  if (folder !== undefined)
    return [spell('incremental', paths.forJava(child(paths, folder, COMPILES_FOLDER)))];
  const { problem = 'there is no cache folder.', remedy = '' } = host.cacheFault() ?? {};
  notes.warnings.push(`${NOT_INCREMENTAL}: ${asked} keeps records, but ${problem} ${remedy}`);
  return [];
}

function optionsForTests(given: Start, wantsSummary: boolean): string[] {
  const { paths, script, options, project } = given;
  const buildFile = findBuildFile(given, options.forAnt);
  const records = recordsOf(given, buildFile);
  if (script.failed) requireFailedTests(given, buildFile);
  const conf = project?.file ?? paths.native.join(buildFile, '..', PROJECT_FILE);
  const rerun = rerunCommand(given);
  const ofSummary = [
    '--antkit-summary',
    ...(rerun === undefined ? [] : [spell('rerun', rerun)]),
    ...engineCommand([REMEDY_COMMAND, conf])
      .flat()
      .map((word) => spell('remedy', word)),
  ];
  return [
    ...(wantsSummary ? ofSummary : []),
    ...(script.failed ? ['--antkit-failed'] : []),
    ...script.tests.map(({ text }) => spell('tests', text)),
    ...(records === undefined ? [] : [spell('records', paths.forJava(records))]),
  ];
}

/** Options.java reads it. It is plain ASCII with no wildcard, which java.exe would expand. */
function spell(name: string, value: string): string {
  const escaped = value.replace(/[^\w./:-]/gu, (letter) =>
    Buffer.from(letter).toString('hex').replace(/../g, '%$&'),
  );
  return `--antkit-${name}=${escaped}`;
}

function withListener(given: Start, jar: Word, texts: string[]): Partial<Decisions> {
  const { paths, options, classpath } = given;
  const withJar = withLibs(options, [jar]);
  const lib = withJar.libs.at(-1) ?? jar;
  const entry = entryAt(given, jar.text, { origin: jar.origin, section: 'extra' });
  const afterLibs =
    classpath.entries.findLastIndex(({ section }) => /boot|extra/.test(section)) + 1;
  // They go first, where no option that lacks its value can swallow one.
  const words = wordsFrom(jar.origin, texts);
  return {
    options: {
      ...withJar,
      forAnt: [...words, ...withJar.forAnt],
      inOrder: [...words.map((word): [Word] => [word]), ...withJar.inOrder],
    },
    classpath: {
      ...classpath,
      entries: classpath.entries.toSpliced(afterLibs, 0, entry),
      libs: new Map(classpath.libs).set(lib, [{ text: paths.forJava(jar.text), entries: [entry] }]),
    },
  };
}
