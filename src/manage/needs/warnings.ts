import { realHost } from '../../base/host/real-host.js';
import type { Given } from '../../start/model/decisions.js';
import { PROJECT_FILE } from '../../start/model/project.js';
import type { Request } from '../../start/model/request.js';
import { takeSteps } from '../../start/planner.js';
import { readBuild } from './analysis/read-build.js';
import { assessHereAndInClones } from './assess-build.js';
import { isWorthAWarning, type FindingKind } from './model/finding.js';
import { describeFinding } from './remedy-text.js';

/** For a command that has just pinned something: what would keep the build from working, here or in a clone. */
export function buildWarnings(given: Given, onlyKind?: FindingKind): string[] {
  const conf = given.project?.file ?? PROJECT_FILE;
  return assessHereAndInClones(readBuild(given))
    .findings.filter(
      (finding) => isWorthAWarning(finding) && finding.kind === (onlyKind ?? finding.kind),
    )
    .map((finding) => describeFinding(finding, conf));
}

/** For the first fetch of a pinned Ant: the jars that the build will miss on it. */
export function leftBehindWarnings(request: Request): string[] {
  const { decided } = takeSteps(request, realHost(), 'go on');
  return buildWarnings(decided, 'jar left behind');
}
