import { UserError } from '../base/errors/user-error.js';
import type { Host } from '../base/host/host.js';
import { pathsFor } from './model/choose-paths.js';
import { newContext, type Context } from './model/context.js';
import { NO_PRESETS, type Decisions, type Given } from './model/decisions.js';
import type { ScriptOptions } from './model/options.js';
import type { Plan } from './model/plan.js';
import type { Request } from './model/request.js';
import { step } from './model/step.js';
import { chooseAntHome } from './steps/ant-home/ant-home.js';
import { findAntJar } from './steps/classpath/ant-jar.js';
import { assembleClasspath } from './steps/classpath/assemble.js';
import { chooseDaemon } from './steps/daemon/choose-daemon.js';
import { chooseEntry } from './steps/entry/entry-point.js';
import { chooseJava } from './steps/java/choose-java.js';
import { requireNewEnoughJava } from './steps/java/compatibility.js';
import { settleSecurityManager } from './steps/java/security-manager.js';
import { addListener } from './steps/listener/add-listener.js';
import { suitToPlatform } from './steps/platform/suit-to-platform.js';
import { translateArguments } from './steps/platform/translate-arguments.js';
import { enforceOptions } from './steps/policy/enforce-options.js';
import { enforceSettings } from './steps/policy/enforce-settings.js';
import { loadPolicy } from './steps/policy/load-policy.js';
import { enforceProject } from './steps/policy/enforce-project.js';
import { findProject } from './steps/project/find-project.js';
import { chooseProjectsAnt } from './steps/project/project-ant.js';
import { addProjectsJars } from './steps/project/project-jars.js';
import { addWantedJava } from './steps/project/project-java.js';
import { addProjectsProperties } from './steps/project/project-properties.js';
import { addProjectPresets } from './steps/project/project-presets.js';
import { addColourLogger } from './steps/settings/colour.js';
import { addProxyProperties } from './steps/settings/proxy.js';
import { addAntProperties } from './steps/settings/ant-properties.js';
import { narrowToTrial } from './steps/settings/trial-build.js';
import { readAntArgs, readAntOpts, sortWords } from './steps/settings/gather-words.js';
import { tune } from './steps/tuning/tune.js';

/** All of planning, in order. Each step names the earlier decisions that it cannot do without. */
const STEPS = [
  step('policy', [], loadPolicy),
  step('allowed-settings', [], enforceSettings),
  step('project', [], findProject),
  step('allowed-project', [], enforceProject),
  step('ANTKIT_JAVA', [], addWantedJava),
  step('project-presets', [], addProjectPresets),
  step('project-jars', [], addProjectsJars),
  step('ant-home', [], chooseAntHome),
  step('project-ant', ['antHome'], chooseProjectsAnt),
  step('java', [], chooseJava),
  step('project-properties', [], addProjectsProperties),
  step('ANT_ARGS', [], readAntArgs, { words: [] }),
  step('ANT_OPTS', [], readAntOpts, { jvmOptions: [] }),
  step('options', ['words'], sortWords),
  step('trial', ['script', 'jvmOptions'], narrowToTrial),
  step('allowed-options', ['script', 'options', 'jvmOptions'], enforceOptions),
  step('proxy', ['jvmOptions'], addProxyProperties),
  step('colour', ['options', 'jvmOptions'], addColourLogger),
  step('classpath', ['antHome', 'options', 'jvmOptions'], assembleClasspath),
  step('ant-jar', ['antHome', 'classpath'], findAntJar),
  step('listener', ['java', 'script', 'options', 'classpath', 'antVersion'], addListener),
  step('java-version', ['java', 'antVersion'], requireNewEnoughJava),
  step('security-manager', ['java', 'jvmOptions'], settleSecurityManager),
  step('properties', ['antHome', 'script', 'jvmOptions'], addAntProperties),
  step('translation', ['options', 'jvmOptions'], translateArguments),
  step('tuning', ['antHome', 'java', 'jvmOptions', 'classpath'], tune),
  step('entry', ['java', 'jvmOptions', 'classpath', 'options', 'antArguments'], chooseEntry),
  step(
    'platform',
    ['antHome', 'java', 'script', 'jvmOptions', 'classpath', 'antArguments', 'entry'],
    suitToPlatform,
  ),
  step('daemon', ['java', 'script', 'options', 'jvmOptions', 'classpath', 'entry'], chooseDaemon),
];

/** What a build runs on. A fault in another step, such as a stale lock of jars, has no bearing on that. */
const TOOL_STEPS = STEPS.filter(({ name }) =>
  [
    'policy',
    'allowed-settings',
    'project',
    'allowed-project',
    'ANTKIT_JAVA',
    'ant-home',
    'project-ant',
    'java',
  ].includes(name),
);

/** Finding Ant, finding Java and the classpath can each meet paths that need asking about. */
const MOST_LOOKUPS = 3;

export interface Planned {
  plan: Plan;
  script: ScriptOptions;
  antVersion: Decisions['antVersion'];
}

export interface Outcome {
  decided: Given;
  failures: { step: string; error: UserError }[];
}

/** Decides everything about one start of Ant. It prints nothing and never exits. */
export function makePlan(request: Request, host: Host): Planned {
  const decided = decideAll(request, host);
  const all = decided as Given<keyof Decisions>;
  const { antHome, java, jvmOptions, entry, antArguments, stdin, startupCache } = all;
  const plan: Plan = {
    antHome,
    java,
    jvmOptions,
    entry,
    antArguments,
    stdin,
    startupCache,
    daemon: all.daemon,
    projectFile: all.project?.file,
    antToFetch: all.antToFetch,
    jarsToFetch: decided.jarsToFetch ?? [],
    buildFile: all.buildFile,
    policyFile: all.policy?.file,
    rcFiles: request.rcFiles.map(({ path }) => path),
    classpath: all.classpath.entries,
    ...all.notes,
  };
  return { plan, script: all.script, antVersion: all.antVersion };
}

/** Throws the first fault. */
export function decideAll(request: Request, host: Host, steps = STEPS): Given {
  const { decided, failures } = takeSteps(request, host, 'stop', steps);
  if (failures[0] !== undefined) throw failures[0].error;
  return decided;
}

/** Only the Ant and the Java. */
export function decideTools(request: Request, host: Host): Given {
  return decideAll(request, host, TOOL_STEPS);
}

/** With `go on`, every fault is seen at once, and as much is decided as can be. */
export function takeSteps(
  request: Request,
  host: Host,
  atFailure: 'stop' | 'go on',
  steps = STEPS,
): Outcome {
  const paths = pathsFor(request, host);
  for (let lookups = 0; ; lookups++) {
    const outcome = takeEachStep(newContext(request, host, paths), atFailure, steps);
    if (lookups === MOST_LOOKUPS || !paths.lookUpUnknownPaths?.()) return outcome;
  }
}

function takeEachStep(context: Context, atFailure: 'stop' | 'go on', steps: typeof STEPS): Outcome {
  let decided: Given = { ...context, presets: NO_PRESETS };
  const failures: Outcome['failures'] = [];
  for (const { name, needs, decide, otherwise } of steps) {
    if (failures.length > 0 && needs.some((need) => !(need in decided))) continue;
    try {
      decided = { ...decided, ...decide(decided) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures.push({ step: name, error });
      if (atFailure === 'stop') break;
      decided = { ...decided, ...otherwise };
    }
  }
  return { decided, failures };
}
