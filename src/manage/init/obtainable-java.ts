import { UserError } from '../../base/errors/user-error.js';
import { hasCompiler } from '../../start/steps/java/compiler.js';
import { whyNoJdkIsFetched } from '../../start/steps/project/project-java.js';
import { jdkOfVersion } from '../../start/steps/project/project-jdk.js';
import { stopIfRefused } from '../download/failure.js';
import { networkFor } from '../download/network.js';
import { movesTo } from '../needs/assess-build.js';
import { advise, stopsPlainAnt, type Finding } from '../needs/model/finding.js';
import { lockJdks } from '../resolve/lock-jdks.js';
import type { Reporter } from '../user/reporter.js';
import { propose, type Proposal, type Subject } from './propose.js';

export function isInstalled({ build: { given } }: Subject, major: number): boolean {
  const home = jdkOfVersion(given, { major, orLater: false }, given.policy === undefined);
  return home !== undefined && hasCompiler(given, home);
}

/**
 * A pin of a Java that cannot be had would keep `ant` from starting at all. A build that works then
 * stays on its Java. For one that does not, the finding says what is left to do.
 */
export async function withObtainableJava(
  proposal: Proposal,
  reporter: Reporter,
): Promise<{ proposal: Proposal; finding?: Finding }> {
  const { assessment, build, file } = proposal;
  const [major, present] = [movesTo(assessment), assessment.present];
  if (major === undefined || present === undefined || isInstalled(proposal, major))
    return { proposal };
  const obstacle = whyNoJdkIsFetched(build.given) ?? (await askSite(proposal, major, reporter));
  if (obstacle === undefined) return { proposal };

  const cause = `Java ${major} is not installed, and cannot be fetched: ${obstacle}`;
  if (assessment.findings.some((one) => one.kind === 'java' && stopsPlainAnt(one))) {
    reporter.warn(`${cause}\nIt is pinned anyway, because the build fails on Java ${present}.`);
    const remedy = advise(`Install a JDK ${major}, or set ANTKIT_JDK_SITE to a site that has one.`);
    return { proposal, finding: { kind: 'java', file, line: 1, certainty: 'sure', cause, remedy } };
  }
  reporter.warn(`${cause}\nSo the project stays on Java ${present}.`);
  const java = { major: present, reason: `It is in use, and Java ${major} is not available.` };
  return { proposal: propose(proposal, { ...proposal.lessons, java }) };
}

async function askSite(
  { asked, build }: Subject,
  major: number,
  reporter: Reporter,
): Promise<string | undefined> {
  try {
    await lockJdks(
      { major, orLater: false },
      networkFor(asked.request, reporter, build.given.project),
    );
    return undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    stopIfRefused(error, 'To go on without that site, set ANTKIT_JDK_SITE=off.');
    return error.problem;
  }
}
