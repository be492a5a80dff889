import { distance } from 'fastest-levenshtein';
import { attempt } from '../../base/host/real-files.js';
import type { Given } from '../../start/model/decisions.js';
import { spellPin, wantedJdk, type Project } from '../../start/model/project.js';
import { setting } from '../../start/model/request.js';
import { readProject } from '../../start/steps/project/find-project.js';
import {
  describeMissingLib,
  libExists,
  looksLikeCoordinates,
  missingLibs,
} from '../../start/steps/project/missing-libs.js';
import { usableLock } from '../../start/steps/project/lock-file.js';
import { lockBeside, needsLock } from '../../start/steps/project/locked-jars.js';
import { jdkOfVersion } from '../../start/steps/project/project-jdk.js';
import { anchored } from '../../start/steps/project/project-paths.js';
import { wantedJava } from '../../start/steps/project/wanted-java.js';
import { UPDATE_INSTALLED_JDK, installedJdkBehindLock } from '../project/jdk-releases.js';
import { overriddenPins } from '../project/overridden-pins.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { checkPinnedJars } from './pinned-jar-checks.js';
import { describeIgnored, ignoredByGit } from '../project/uncommitted.js';
import { asOwner, getJdk, pinIn, reinstall, setAside } from './fixes.js';
import { quote, say } from '../user/paste.js';

const MOST_MISSING_LIBS = 20;

const warning = (problem: string, fix: string, check = 'project'): Finding => ({
  check,
  severity: 'warning',
  problem,
  fix,
});

export function checkProject(setup: Setup): Finding[] {
  const checks = [
    ignoredFiles,
    missingFromClones,
    pinsToFetch,
    jdkBehindLock,
    overridden,
    hiddenPins,
    libsThatLoadNothing,
  ];
  return [...checks.flatMap((check) => check(setup.context)), ...checkPinnedJars(setup)];
}

function ignoredFiles(given: Given): Finding[] {
  return given.notes.omitted
    .filter(({ isUntrusted }) => isUntrusted)
    .map(({ text, reason }) => warning(`${text} is ignored: ${reason}.`, setAside(given, [text])));
}

function missingFromClones(given: Given): Finding[] {
  const ignored = given.project ? ignoredByGit(given, given.project) : [];
  if (given.project === undefined || ignored.length === 0) return [];
  const words = [
    'git',
    '-C',
    given.paths.native.dirname(given.project.file),
    'add',
    '-f',
    '--',
    ...ignored,
  ];
  return [warning(describeIgnored(ignored), words.map(quote).join(' '))];
}

function jdkBehindLock(given: Given): Finding[] {
  const { host, project } = given;
  if (project === undefined) return [];
  const damage: string[] = [];
  const file = lockBeside(given, project.file);
  const lock = attempt(() => usableLock(host.files, file, (problem) => damage.push(problem)));
  // With jars, planning has already failed on a damaged lock.
  if (!needsLock(project) && damage[0]) return [warning(damage[0], 'antkit update')];
  const problem = installedJdkBehindLock(given, lock?.jdks ?? []);
  return problem ? [warning(problem, say(UPDATE_INSTALLED_JDK), 'java-behind-lock')] : [];
}

function pinsToFetch(given: Given): Finding[] {
  const { project, antToFetch, java } = given;
  return [
    antToFetch && `${project?.file} asks for Ant ${antToFetch.version}`,
    java?.toFetch && `${wantedJava(given)?.askedBy} asks for Java ${spellPin(java.toFetch)}`,
  ]
    .filter((asked) => asked !== undefined)
    .map((asked) =>
      warning(
        `${asked}, which has not been fetched, so no trial build was run. The first build will fetch it.`,
        'ant -version',
      ),
    );
}

function overridden(given: Given): Finding[] {
  const { policy, notes } = given;
  const denied = notes.omitted.find(
    ({ origin, text }) => origin.kind === 'project' && origin.file === text,
  );
  const file = given.project?.file ?? denied?.text;
  const project = policy && file ? attempt(() => readProject(given, file)) : undefined;
  if (policy === undefined || project === undefined) return [];
  const lock = (options: string): string =>
    asOwner(given, policy.file, `antkit lock --ant-home ${quote(policy.home)} ${options}`);
  const fixes = {
    ant: () => reinstall(given, policy.home, ` --ant-version ${project.ant}`),
    java: () => {
      const wanted = wantedJdk(project) ?? { major: 0, orLater: true };
      const home = jdkOfVersion(given, wanted, false);
      return home ? lock(`--java-home ${quote(home)}`) : getJdk(given, wanted.major);
    },
    file: () =>
      say(`Ask the administrator of ${policy.home} to take project out of deny in ${policy.file}`),
  };
  return overriddenPins(given, project).map(({ key, problem }) => warning(problem, fixes[key]()));
}

function hiddenPins(given: Given): Finding[] {
  const { file, hides } = given.project ?? {};
  const [near, above] = [file, hides].map((one) =>
    one ? attempt(() => readProject(given, one)) : undefined,
  );
  if (!near || !above) return [];
  const jdk = near.java === undefined ? wantedJdk(above) : undefined;
  const lost = Object.entries({
    ant: near.ant ? undefined : above.ant,
    java: jdk && spellPin(jdk),
  }).filter(([, value]) => value);
  if (lost.length === 0) return [];
  const pins = lost.map((pair) => pair.join(' = ')).join(' and ');
  return [
    warning(
      `${near.file} hides ${above.file}, because the two files are not merged. So builds here do not get its ${pins}.`,
      pinIn(
        given,
        near.file,
        lost.flatMap(([key, value = '']) => [`--${key}`, value]),
      ),
    ),
  ];
}

function libsThatLoadNothing(given: Given): Finding[] {
  const { project } = given;
  if (project === undefined) return [];
  return missingLibs(given, project)
    .slice(0, MOST_MISSING_LIBS)
    .map((line) => {
      const meant = line
        .split(/\s*[,;]\s*/)
        .flatMap((part) => whatWasMeant(given, project, part) ?? []);
      const instead = looksLikeCoordinates(line)
        ? ['--jar', line]
        : meant.flatMap((path) => ['--lib', path]);
      const options = ['--drop-lib', line, ...instead];
      return warning(
        describeMissingLib(project, line),
        pinIn(given, project.file, options),
        'missing-entry',
      );
    });
}

/** With its variables expanded, or with a slip in its last name put right. */
function whatWasMeant(given: Given, project: Project, text: string): string | undefined {
  const { request, host, paths } = given;
  const home = setting(request, 'HOME') ?? setting(request, 'USERPROFILE') ?? '~';
  const expanded = text
    .replace(/^\$\{basedir\}[\\/]/, '')
    .replace(/^(~|\$\{user\.home\})(?=[\\/]|$)/, () => home)
    .replace(
      /\$\{(?:env\.)?(\w+)\}|\$(\w+)|%(\w+)%/g,
      (whole, a?: string, b?: string, c?: string) => setting(request, a ?? b ?? c ?? '') ?? whole,
    );
  if (expanded !== '' && libExists(given, project, expanded)) return expanded;
  const [, start = '', name = ''] = /^(.*[\\/])?([^\\/]+)[\\/]*$/s.exec(expanded) ?? [];
  const slips = (other: string): number => distance(name.toLowerCase(), other.toLowerCase());
  const [nearest] = host.files
    .list(paths.native.dirname(anchored(given, project, expanded)))
    .filter((other) => slips(other) <= Math.min(2, name.length / 2))
    .sort((a, b) => slips(a) - slips(b));
  return nearest && start + nearest;
}
