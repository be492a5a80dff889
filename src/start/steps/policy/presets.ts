import { UserError } from '../../../base/errors/user-error.js';
import type { Context } from '../../model/context.js';
import type { Presets } from '../../model/decisions.js';
import { wordsFrom, type FoundJava } from '../../model/plan.js';
import type { Policy } from '../../model/policy.js';
import { javaInHome } from '../java/programs.js';
import { administratorsTask } from './remedy.js';

/** What the policy settles, in the form that the other steps take it. */
export function presetsOf(context: Context, policy: Policy): Presets {
  const origin = { kind: 'policy', file: policy.file } as const;
  const { javaHome } = policy;
  const libs = policyPaths(context, policy, policy.lib);
  return {
    antHome: policy.home === context.request.ownHome ? undefined : { path: policy.home, origin },
    findJava: javaHome === undefined ? undefined : () => pinnedJava(context, policy, javaHome),
    jvmOptions: wordsFrom(origin, policy.jvmOptions),
    antArguments: wordsFrom(origin, policy.antArguments),
    laterLibs: [],
    libs: wordsFrom(origin, libs),
    trustsCache: policy.deny.length === 0,
  };
}

export function policyPath({ paths }: Context, policy: Policy, path: string): string {
  return paths.fromUser(paths.native.isAbsolute(path) ? path : `${policy.home}/${path}`);
}

/** A line may list several, as `deny` does, unless there is a folder with that very comma in its name. */
export function policyPaths(context: Context, policy: Policy, lines: string[]): string[] {
  const resolve = (path: string): string => policyPath(context, policy, path);
  return lines.flatMap((line) =>
    context.host.files.stat(resolve(line))
      ? resolve(line)
      : line
          .split(/\s*,\s*/)
          .filter(Boolean)
          .map(resolve),
  );
}

function pinnedJava(context: Context, policy: Policy, javaHome: string): FoundJava {
  const command = javaInHome(context, policyPath(context, policy, javaHome));
  if (command !== undefined) return { command, origin: { kind: 'policy', file: policy.file } };
  throw new UserError(
    `${policy.file} pins Java to ${javaHome}, which has no bin/java.`,
    administratorsTask(context.host.files, policy.file, 'fix the policy'),
  );
}
