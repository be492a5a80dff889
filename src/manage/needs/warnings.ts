import type { Given } from '../../start/model/decisions.js';
import { realHost } from '../../base/host/real-host.js';
import type { Request } from '../../start/model/request.js';
import { takeSteps } from '../../start/planner.js';
import { quote } from '../user/paste.js';
import { judgeBuild } from './build-problems.js';
import { examineBuild } from './examine-build.js';
import { JDKS_XSLT } from './junit-report.js';
import type { BuildProblem } from './model/problem.js';

/** For a command that has just pinned something: what would keep the build from working, here or in a clone. */
export function buildWarnings(given: Given): string[] {
  return judgeBuild(examineBuild(given)).problems.map(withRemedy);
}

/** For the first fetch of a pinned Ant: the jars that the build will miss on it. */
export function leftBehindWarnings(request: Request): string[] {
  const { decided } = takeSteps(request, realHost(), 'go on');
  const { problems } = judgeBuild(examineBuild(decided));
  return problems.filter(({ isLeftBehind }) => isLeftBehind).map(withRemedy);
}

export function withRemedy({ kind, text, pin, copy }: BuildProblem): string {
  if (pin) return `${text}\nTo mend that, run: antkit pin ${pin.map(quote).join(' ')}`;
  if (kind === 'saxon') return `${text}\nAdd this to antkit.conf: jvm-options = ${JDKS_XSLT}`;
  if (kind === 'hidden junit') return `${text}\nTo mend that, run: antkit init`;
  if (kind === 'left behind') return text;
  return copy
    ? `${text}\nCopy it into the project, and run: antkit pin --lib PATH`
    : `${text}\nFind the jar that has it, and run: antkit pin --jar GROUP:ARTIFACT`;
}
