import { realHost } from '../../base/host/real-host.js';
import type { Project } from '../../start/model/project.js';
import type { Request } from '../../start/model/request.js';
import { takeSteps } from '../../start/planner.js';
import { oldestJavaFor } from '../../start/steps/java/ant-needs.js';
import { describeMissingLib, missingLibs } from '../../start/steps/project/missing-libs.js';
import { overriddenPins } from './overridden-pins.js';
import { describeIgnored, describeLibOutside, ignoredByGit, libsOutside } from './uncommitted.js';

/** What would keep Ant from starting on these pins, here or in a clone. */
export function pinWarnings(request: Request, project: Project): string[] {
  const { decided, failures } = takeSteps(request, realHost(), 'go on');
  const { java } = decided;
  const misfit = describeMisfit(project, project.ant ?? decided.antVersion?.());
  const ignored = ignoredByGit(decided, project);
  return [
    ...overriddenPins(decided, project).map(({ problem }) => problem),
    ...(misfit ? [misfit] : []),
    ...failures
      .filter(({ step }) => /^(java|project)/.test(step) && !(misfit && step === 'java-version'))
      .map(({ error }) => error.problem),
    ...(java?.toFetch && !misfit
      ? [
          `Java ${java.toFetch.major} is not installed${java.hasRuntimeInReserve ? ' with a compiler' : ''}, so the first build will fetch it.`,
        ]
      : []),
    ...missingLibs(decided, project)
      .slice(0, 5)
      .map((line) => describeMissingLib(project, line)),
    ...libsOutside(decided, project).map((lib) => describeLibOutside(project, lib)),
    ...(ignored.length > 0 ? [`${describeIgnored(ignored)} Use git add -f.`] : []),
  ];
}

function describeMisfit(
  { java, javaOrLater }: Project,
  ant: string | undefined,
): string | undefined {
  if (java === undefined || ant === undefined || java >= oldestJavaFor(ant)) return undefined;
  const needed = oldestJavaFor(ant);
  const olderAnt = java >= 5 ? '--ant 1.9.16' : '--ant 1.8.4';
  return `Ant ${ant} and Java ${java}${javaOrLater ? '+' : ''} do not fit: that Ant needs Java ${needed} or later. Run antkit pin --java ${needed}, or antkit pin ${olderAnt}.`;
}
