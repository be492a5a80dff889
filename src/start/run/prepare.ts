import { explanationText } from './explain/explanation-text.js';
import { explain } from './explain/explanation.js';
import type { Host } from '../../base/host/host.js';
import { makePlan, type Planned } from '../planner.js';
import { javaArguments, type Plan } from '../model/plan.js';
import type { Request } from '../model/request.js';
import { STDERR, STDOUT, writeOutput } from '../../base/host/write-output.js';
import { forecast } from './daemon/forecast.js';
import type { Caller } from './daemon/identity.js';
import { quotePosix } from '../../base/words/quote-posix.js';
import { quoteForCmd } from '../../base/words/quote-windows.js';
import { REQUEST_OPTION, formatRequest } from './request-dump.js';
import { scriptHelp } from './script-help.js';

export interface Printed {
  stdout: string;
  stderr: string;
}

/** What to print, and then the plan to carry out, unless the user only asked to see it. */
export interface Prepared extends Printed {
  plan?: Plan;
  /** Planning has found nothing against the daemon that was asked for. */
  mayUseDaemon?: boolean;
}

/** `callerFor` is given where a daemon could take the call. */
export function prepare(
  request: Request,
  host: Host,
  callerFor?: (plan: Plan) => Caller,
): Prepared {
  if (request.args[0] === REQUEST_OPTION) return { stdout: formatRequest(request), stderr: '' };

  const planned = makePlan(request, host);
  const { plan, script } = planned;
  const usable = plan.daemon && 'identity' in plan.daemon ? plan.daemon : undefined;
  const mayUseDaemon = usable !== undefined;
  if (script.explain !== undefined) {
    const now = usable && callerFor && forecast(usable, callerFor(plan));
    const explanation = explain(planned, request.shell, host, now);
    const json = `${JSON.stringify(explanation, null, 2)}\n`;
    const stdout = script.explain === 'json' ? json : explanationText(explanation);
    return { stdout, stderr: '', mayUseDaemon };
  }
  return {
    mayUseDaemon,
    plan: script.isTrial ? { ...plan, startupCache: undefined } : plan,
    stdout: (script.showHelp ? scriptHelp() : '') + execDebugLine(planned, request),
    stderr: plan.warnings.map((warning) => `antkit: warning: ${warning}\n`).join(''),
  };
}

export function print({ stdout, stderr }: Printed): void {
  writeOutput(STDERR, stderr);
  writeOutput(STDOUT, stdout);
}

function execDebugLine({ plan, script }: Planned, { shell }: Request): string {
  if (!script.execDebug) return '';
  const words = [plan.java.command, ...javaArguments(plan).map(({ text }) => text)];
  return `exec ${words.map(shell === 'cmd' ? quoteForCmd : quotePosix).join(' ')}\n`;
}
