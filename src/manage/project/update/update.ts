import { UserError } from '../../../base/errors/user-error.js';
import { realHost } from '../../../base/host/real-host.js';
import type { Given } from '../../../start/model/decisions.js';
import { denies } from '../../../start/model/policy.js';
import { PROJECT_FILE, jarsToResolve, type Project } from '../../../start/model/project.js';
import { withoutSettings } from '../../../start/model/request.js';
import { SITE_VARIABLES } from '../../../start/model/sites.js';
import { takeSteps, type Outcome } from '../../../start/planner.js';
import { readProject } from '../../../start/steps/project/find-project.js';
import { needsLock } from '../../../start/steps/project/locked-jars.js';
import { JAVA_VARIABLE } from '../../../start/steps/project/wanted-java.js';
import type { Network } from '../../download/network.js';
import type { Reporter } from '../../user/reporter.js';
import { usersRequest } from '../../user/users-request.js';
import { UPDATE_INSTALLED_JDK, installedJdkBehindLock } from '../jdk-releases.js';
import { commitPins, networkIn, preparePins, type PreparedPins } from '../pin.js';
import { newerAnt } from './newer-ant.js';
import { newerJdks } from './newer-jdks.js';

/** Moves each pin to the newest release of its major version. It writes both files, or neither. */
export async function update(isDryRun: boolean, reporter: Reporter): Promise<PreparedPins> {
  const typed = await usersRequest([]);
  // A trial on another Java has no say in what suits the project.
  const asked = { ...typed, request: withoutSettings(typed.request, [JAVA_VARIABLE]) };
  const outcome = takeSteps(asked.request, realHost(), 'go on');
  const given = outcome.decided;
  const project = projectToUpdate(outcome);
  const network = networkIn(given, project, reporter);

  const ant = await newerAnt(given, project, network);
  const jdks = await newerJdks(given, project, network);
  const takesUpdates = mayUpdateJars(project, network);
  const jar = takesUpdates ? jarsToResolve(project) : [];
  const pins = await preparePins(
    { file: project.file, ant, jdks, jar, takesUpdates, isDryRun },
    [],
    asked,
    reporter,
  );
  const hasChanges = pins.changes.length > 0;
  if (hasChanges && !isDryRun) commitPins(pins, reporter);

  const { decided } = takeSteps(asked.request, realHost(), 'go on');
  const behind = installedJdkBehindLock(decided, pins.files.lock.jdks);
  if (behind !== undefined) reporter.warn(`${behind}\n${UPDATE_INSTALLED_JDK}`);
  return pins;
}

/** As the file has it, whatever a policy leaves out. */
function projectToUpdate({ decided, failures }: Outcome): Project {
  const failure = failures.find(({ step }) => step === 'project' || step === 'policy');
  if (failure !== undefined) throw failure.error;
  if (decided.project !== undefined) return readProject(decided, decided.project.file);
  throw noProject(decided);
}

function noProject({ policy }: Given): UserError {
  if (denies(policy, 'project')) {
    return new UserError(
      `${policy?.home} is locked, and its policy denies project files.`,
      'Run antkit update with an antkit that is not locked.',
    );
  }
  return new UserError(
    `there is no ${PROJECT_FILE} in this folder or above it, so there is nothing to update.`,
    "Run this in the project's folder. To pin a project, run: antkit init",
  );
}

function mayUpdateJars(project: Project, { variables, reporter }: Network): boolean {
  const variable = SITE_VARIABLES['maven-site'];
  if (!needsLock(project) || variables(variable)?.trim() !== 'off') return true;
  reporter.warn(`the jars were not checked for updates: ${variable} is off.`);
  return false;
}
