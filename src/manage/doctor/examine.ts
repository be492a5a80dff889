import { POLICY_FILE } from '../../base/home/layout.js';
import type { Host } from '../../base/host/host.js';
import { holdsAnt } from '../../base/jar/holds-ant.js';
import { child } from '../../base/paths/paths.js';
import { UPGRADE } from '../../base/words/settings-file.js';
import type { Given } from '../../start/model/decisions.js';
import type { AntHome, ClasspathEntry, Java, Word } from '../../start/model/plan.js';
import { PROJECT_FILE } from '../../start/model/project.js';
import type { Request } from '../../start/model/request.js';
import { takeSteps } from '../../start/planner.js';
import { whyNoJdkIsFetched } from '../../start/steps/project/project-java.js';
import type { Finding } from './finding.js';
import { asOwner, editFile, pinIn, repairAnt, setVariable, useAnotherJdk } from './fixes.js';
import { quote, say } from '../user/paste.js';
import { withLinkedJars } from '../../start/steps/classpath/brought-in.js';
import { ANTS_LIB, byAntkit } from '../../start/model/plan.js';

/** As much of a plan as can be had. */
export interface Setup {
  context: Given;
  antHome: AntHome | undefined;
  antVersion: string | undefined;
  java: Java | undefined;
  jvmOptions: Word[];
  antArguments: Word[];
  classpath: ClasspathEntry[];
}

type Remedy = [check: string, fix: (given: Given, problem: string) => string];

const MEND_POLICY: Remedy = [
  'policy',
  (given) => {
    const home = given.policy?.home ?? given.request.ownHome;
    const file = child(given.paths, home, POLICY_FILE);
    const isThere = given.host.files.stat(file) !== undefined;
    return isThere
      ? editFile(given, file)
      : asOwner(given, home, `antkit lock --ant-home ${quote(home)}`);
  },
];

/** An error about a setting starts with its name. */
const UNSET_THE_CULPRIT: Remedy = [
  'options',
  (given, problem) => setVariable(given, /^[A-Z_]+(?==)/.exec(problem)?.[0] ?? 'ANT_ARGS', ''),
];

/** By planning step. Any other step gets the last remedy above. */
const REMEDIES: Record<string, Remedy> = {
  policy: MEND_POLICY,
  'allowed-settings': MEND_POLICY,
  project: [
    'project',
    (given, problem) => editFile(given, /^.*?antkit\.conf/s.exec(problem)?.[0] ?? PROJECT_FILE),
  ],
  'project-ant': ['project', (given) => given.host.cacheFault()?.command ?? 'antkit cache warm'],
  'project-presets': ['project', (given) => editFile(given, given.project?.file ?? PROJECT_FILE)],
  'project-jars': [
    'project',
    (given, problem) => {
      const { file = PROJECT_FILE, jars = [] } = given.project ?? {};
      const fault = problem.includes('cannot be fetched') ? given.host.cacheFault() : undefined;
      return fault?.command ?? pinIn(given, file, ['--jar', jars[0] ?? '']);
    },
  ],
  'ant-home': [
    'ant-home',
    (given) =>
      holdsAnt(given.host.files, given.request.ownHome)
        ? setVariable(given, 'ANT_HOME', given.request.ownHome)
        : 'antkit install',
  ],
  java: [
    'java-missing',
    (given, problem) => {
      const couldFetch =
        problem.includes(' asks for Java ') && whyNoJdkIsFetched(given) === undefined;
      return (couldFetch && given.host.cacheFault()?.command) || useAnotherJdk(given);
    },
  ],
  ANT_ARGS: ['quoting', (given) => setVariable(given, 'ANT_ARGS', '')],
  ANT_OPTS: ['quoting', (given) => setVariable(given, 'ANT_OPTS', '')],
  'ant-jar': ['ant-home', (given) => repairAnt(given, given.antHome?.path)],
  'java-version': ['java-too-old', (given) => useAnotherJdk(given)],
};

/** Takes the very steps that `ant` takes, and makes a finding of each that fails. */
export function examine(request: Request, host: Host): { setup: Setup; findings: Finding[] } {
  const { decided, failures } = takeSteps(request, host, 'go on');
  const findings = failures.map(({ step, error: { problem, remedy } }): Finding => {
    const [check, usualFix] = REMEDIES[step] ?? UNSET_THE_CULPRIT;
    const fix = remedy === UPGRADE ? () => say(remedy) : usualFix;
    return {
      check,
      severity: 'error',
      problem: [problem, ...causeOf(step, remedy)].join('\n'),
      fix: fix(decided, problem),
    };
  });
  const { antToFetch } = decided;
  // Until the project's Ant is fetched, the plan has the jars of the installed one, which builds will not use.
  const entries = decided.classpath?.entries.filter(
    ({ origin }) => !antToFetch || origin !== ANTS_LIB,
  );
  const setup = {
    context: decided,
    antHome: decided.antHome,
    antVersion: antToFetch?.version ?? decided.antVersion?.(),
    java: decided.java,
    jvmOptions: decided.jvmOptions?.filter(({ origin }) => origin.kind !== 'tuning') ?? [],
    antArguments: decided.antArguments ?? [],
    classpath: withLinkedJars(host.files, entries ?? []).flatMap(andWhatItBrings),
  };
  return { setup, findings };
}

/** The first line under a missing JDK says why none is fetched. */
function causeOf(step: string, remedy: string): string[] {
  return step === 'java' ? (/^.*\bfetched\b.*/.exec(remedy) ?? []) : [];
}

function andWhatItBrings(entry: ClasspathEntry & { bringsIn: string[] }): ClasspathEntry[] {
  const origin = byAntkit(`the manifest of ${entry.path}`);
  return [entry, ...entry.bringsIn.map((path) => ({ ...entry, path, origin }))];
}
