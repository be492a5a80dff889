import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { splitJavaOptions } from '../../base/words/split-java.js';
import type { Given } from '../../start/model/decisions.js';
import { TRIAL_OPTION, takesValue } from '../../start/model/options.js';
import { describeOrigin, variableOrigin } from '../../start/model/origin.js';
import { javaArguments } from '../../start/model/plan.js';
import { setting, withoutSettings, type Request } from '../../start/model/request.js';
import { makePlan } from '../../start/planner.js';
import { JVM_OPTION_VARIABLES } from '../../start/steps/java/jvm-variables.js';
import { variableWords } from '../../start/steps/settings/variable-words.js';
import { hasAntkit, launcherIn, runQuietly, type Run } from '../user/users-request.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { editFile, repairAnt, setAside, setVariable, setWords } from './fixes.js';

const BUILD =
  '<project default="try"><target name="try"><echo file="built">yes</echo></target></project>';
const SUSPECTS = ['ANT_ARGS', 'ANT_OPTS', ...JVM_OPTION_VARIABLES, 'CLASSPATH', 'LOCALCLASSPATH'];
const MOST_LINES = 8;
/** A name that no variable has, for a trial that leaves nothing out. */
const NOTHING = 'ANTKIT_NO_SETTING';

type Trial = (leftOut?: string) => Promise<Run & { hasBuilt: boolean }>;

/** Really starts Ant, on a build of antkit's own. If that fails, leaves out one setting after another. */
export async function checkByTrial(setup: Setup, request: Request): Promise<Finding[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-doctor-'));
  try {
    const trial = trialIn(folder, setup.context, request);
    const { succeeded, hasBuilt, stdout, stderr } = await trial();
    if (succeeded && hasBuilt) return [];
    const lines = `${stderr}\n${stdout}`.match(/^[^\s\0][^\r\n\0]{0,300}/gm) ?? [];
    const said = lines.slice(0, MOST_LINES).join('\n');
    const { source, fix } = await findCulprit(setup, trial, said);
    const outcome = succeeded ? 'Ant starts, but runs no build' : 'A trial build fails';
    return [
      {
        check: 'trial-build',
        severity: succeeded && source === undefined ? 'warning' : 'error',
        problem: `${outcome}${source ? `, because of ${source}` : ''}:\n${said}`,
        fix,
      },
    ];
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function trialIn(folder: string, { host }: Given, request: Request): Trial {
  const inFolder = (name: string): string => path.join(folder, name);
  fs.writeFileSync(inFolder('build.xml'), BUILD);
  // These loggers would overwrite the user's log.xml, and send mail.
  const quiet = [
    `XmlLogger.file=${inFolder('log.xml')}`,
    'MailLogger.success.notify=false',
    'MailLogger.failure.notify=false',
  ];
  const args = [
    TRIAL_OPTION,
    '-f',
    inFolder('build.xml'),
    ...quiet.map((property) => `-D${property}`),
  ];

  const startWithout = (name: string): Promise<Run> => {
    const narrowed = {
      ...withoutSettings(request, [name]),
      args: [...args, ...(name.startsWith('-') ? [name] : [])],
    };
    const { plan } = makePlan(narrowed, host);
    const changes = plan.environment.map((change) => [change.name, change.value] as const);
    const env = { ...request.variables, ...Object.fromEntries(changes), [name]: undefined };
    return runQuietly(
      plan.java.command,
      javaArguments(plan).map(({ text }) => text),
      env,
    );
  };
  return async (leftOut) => {
    fs.rmSync(inFolder('built'), { force: true });
    const asUsual = leftOut === undefined && hasAntkit(request.ownHome);
    const run = await (asUsual
      ? runQuietly(launcherIn(request.ownHome), args)
      : startWithout(leftOut ?? NOTHING));
    return { ...run, hasBuilt: fs.existsSync(inFolder('built')) };
  };
}

async function findCulprit(
  setup: Setup,
  trial: Trial,
  said: string,
): Promise<{ source?: string; fix: string }> {
  const { context, classpath, antHome } = setup;
  const { request, policy } = context;
  const passesWithout = async (name: string): Promise<boolean> => {
    const { succeeded, hasBuilt } = await trial(name);
    return succeeded && hasBuilt;
  };
  const lastRcFile = request.rcFiles.at(-1)?.path;
  // Started without the launcher, Java is free of an rc file's ulimit, cd and the like.
  if (lastRcFile && (await passesWithout(NOTHING))) {
    return { source: 'something that an rc file does', fix: editFile(context, lastRcFile) };
  }
  for (const name of SUSPECTS.filter((suspect) => setting(request, suspect))) {
    if (!(await passesWithout(name))) continue;
    return {
      source: describeOrigin(variableOrigin(request, name)),
      fix: withoutNamedWords(context, name, said),
    };
  }
  if (context.project && (await passesWithout('--noconfig'))) {
    return { source: context.project.file, fix: editFile(context, context.project.file) };
  }
  const userJars = classpath.filter(({ section }) => section === 'user').map((entry) => entry.path);
  if (userJars.length > 0 && (await passesWithout('-nouserlib'))) {
    return {
      source: `a jar in ${path.dirname(userJars[0] ?? '')}`,
      fix: setAside(context, userJars),
    };
  }
  if (policy && [policy.antArguments, policy.jvmOptions, policy.lib].flat().length > 0) {
    return { fix: editFile(context, policy.file) };
  }
  return { fix: repairAnt(context, antHome?.path) };
}

/** Keeps the words that the failure does not name. If it names none, all go. */
function withoutNamedWords(context: Given, name: string, said: string): string {
  if (name.endsWith('CLASSPATH')) return setVariable(context, name, '');
  const words = name.startsWith('ANT_')
    ? variableWords(context.request, name).map(({ text }) => text)
    : splitJavaOptions(setting(context.request, name) ?? '');
  const named = new Set(said.split(/[\s'"]+|[.:,]+(?=\s|$)/));
  const isBad = (index: number): boolean => named.has(words[index] ?? '\0');
  const kept = words.filter(
    (word, index) =>
      !isBad(index) &&
      !(takesValue(word) && isBad(index + 1)) &&
      !(isBad(index - 1) && takesValue(words[index - 1] ?? '')),
  );
  return setWords(context, name, kept.length < words.length ? kept : []);
}
