import path from 'node:path';
import { closest } from 'fastest-levenshtein';
import { UserError, WRONG_USAGE } from '../../../base/errors/user-error.js';
import { localName } from '../../../build-file/element.js';
import { resolvePath } from '../../../build-file/properties.js';
import { isUnknown, withDescendants, type Task } from '../../../build-file/walk/task.js';
import { walkBuild } from '../../../build-file/walk/walk-build.js';
import { isInside } from '../../needs/analysis/clone.js';
import type { ReadBuild } from '../../needs/analysis/read-build.js';
import { startOf } from '../../needs/facts/gather-facts.js';
import { printable, spellFile } from '../../needs/model/wording.js';

/** What a target does, with all that it depends on and calls. */
interface Conduct {
  compiles: boolean;
  packs: boolean;
  tests: boolean;
  /** It runs the product, or sends or installs something. */
  reachesOut: boolean;
}

const USUAL_NAMES = ['jar', 'war', 'dist', 'package', 'build', 'jars', 'compile', 'all', 'main'];
const MOST_CANDIDATES = 30;
const BEST_RANK = 5;
const NAME_OF_ANOTHER_JOB =
  /(^|[^a-z])(run|start|stop|launch|debug|serve|deploy|undeploy|upload|publish|push|install|release|sign|clean)($|[^a-z])/i;
/** By custom, such a target works only when another calls it. */
const INTERNAL = /^[-_]/;
const COMPILES = /javac$|^(groovyc|scalac|kotlinc|iajc)$/;
const PACKS = /^(jar|war|ear|jarjar|bnd|copylibs)$/;
const TESTS = /^(junit|junitlauncher|testng)$/;
const SENDS =
  /^(scp|sshexec|sshsession|ftp|telnet|rexec|mail|mimemail|sql|post|input)$|deploy|publish|install|upload/i;
const SENDING_PROGRAM = /^(scp|sftp|ssh|rsync|ftp|docker|kubectl|adb)$/;
const SENDING_WORD = /^(push|commit|deploy|publish|upload|install|--upload-file|-T)$|deploy:/;
const HARMLESS_PROGRAM = /^(git|svn|svnversion|hg|chmod|date|hostname|uname)$/;

/** The targets to build: those that were named, or else one that compiles and packs. Empty for a plain `ant`. */
export function chooseTargets(build: ReadBuild, named: string[], project: string): string[] {
  const { targets, defaultTarget, isWhole, buildFile } = build.facts;
  const missing = named.find((name) => !targets.includes(name));
  // A part that could not be read may have it, and Ant will tell.
  if (missing !== undefined && isWhole) {
    const near = targets.length > 0 ? `Did you mean ${printable(closest(missing, targets))}? ` : '';
    throw new UserError(
      `${spellFile(buildFile)} has no target named ${printable(missing)}.`,
      `${near}To see the targets, run: ant -p`,
      WRONG_USAGE,
    );
  }
  if (named.length > 0) return named;

  const names = [defaultTarget ?? [], USUAL_NAMES, targets.filter((name) => !INTERNAL.test(name))];
  const candidates = [...new Set(names.flat())]
    .filter((name) => targets.includes(name) && !hasNameOfAnotherJob(name))
    .slice(0, MOST_CANDIDATES);
  let best: { name: string; rank: number } | undefined;
  for (const name of candidates) {
    const rank = rankOf(conductOf(build, name, project), name === defaultTarget);
    const isUsual = name === defaultTarget || USUAL_NAMES.includes(name);
    // A target of an unusual name may be a side line, such as a build for an old Java.
    if (!isUsual && (best?.rank ?? 0) > 1) break;
    if (rank > (best?.rank ?? 0)) best = { name, rank };
    if (rank === BEST_RANK) break;
  }
  if (best !== undefined) return best.name === defaultTarget ? [] : [best.name];
  if (targets.length === 0) return [];
  throw new UserError(
    `${spellFile(buildFile)} has no target that only compiles and packs, so antkit does not choose one by itself.`,
    'Name the target to build: antkit init --verify TARGET',
  );
}

function rankOf({ compiles, packs, tests, reachesOut }: Conduct, isDefault: boolean): number {
  if (reachesOut) return 0;
  if (!compiles) return isDefault ? 1 : 0;
  return packs ? (tests ? 3 : BEST_RANK) : tests ? 2 : 4;
}

function hasNameOfAnotherJob(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1-$2').replace(/^clean-?(and-?)?(?=.)/i, '');
  return NAME_OF_ANOTHER_JOB.test(words);
}

function conductOf({ given, facts, clone }: ReadBuild, goal: string, project: string): Conduct {
  const conduct: Conduct = { compiles: false, packs: false, tests: false, reachesOut: false };
  // A program that runs before a compiler most likely writes sources for it.
  let runsProgramLast = false;
  const isAbsent = (file: string): boolean => !clone.has(file);
  const start = { ...startOf(given), file: facts.buildFile, isAbsent, onlyGoal: goal };
  walkBuild(start, Boolean, (task, scope) => {
    if (scope.isSkipped) return;
    const name = localName(task.tag);
    if (COMPILES.test(name)) [conduct.compiles, runsProgramLast] = [true, false];
    conduct.packs ||= PACKS.test(name);
    conduct.tests ||= TESTS.test(name);
    conduct.reachesOut ||= SENDS.test(name) || sendsByProgram(task) || copiesOutside(task, project);
    runsProgramLast ||= /^(java|exec|apply)$/.test(name) && !HARMLESS_PROGRAM.test(programOf(task));
  });
  return { ...conduct, reachesOut: conduct.reachesOut || runsProgramLast };
}

function programOf({ attributes }: Task): string {
  return path.win32.basename(attributes.executable ?? '', '.exe');
}

function sendsByProgram(task: Task): boolean {
  if (task.tag !== 'exec') return false;
  const words = withDescendants(task).flatMap(({ attributes: { value, line } }) =>
    (value ?? line ?? '').split(/\s+/),
  );
  return [programOf(task), ...words].some(
    (word) => SENDING_PROGRAM.test(word) || SENDING_WORD.test(word),
  );
}

/** As into a server's webapps. */
function copiesOutside(task: Task, project: string): boolean {
  if (!/^(copy|move|sync|jar|war|ear|unzip|unwar)$/.test(task.tag)) return false;
  return ['todir', 'tofile', 'destfile', 'jarfile', 'warfile', 'dest'].some((name) => {
    const text = task.attributes[name];
    if (text === undefined || isUnknown(task, name)) return false;
    return !isInside(project, resolvePath(task.basedir, text));
  });
}
