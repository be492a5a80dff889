import { UserError, WRONG_USAGE } from '../../../base/errors/user-error.js';
import type { Given } from '../../model/decisions.js';
import { describeSetting, variableOrigin } from '../../model/origin.js';
import type { Origin } from '../../model/plan.js';
import { spellPin, wantedJdk, type WantedJdk } from '../../model/project.js';
import { setting } from '../../model/request.js';
import { JAVA_PIN, parseJavaPin } from './parse-project.js';

export const JAVA_VARIABLE = 'ANTKIT_JAVA';

/** A version of Java, and who asks for it. */
export interface WantedJava {
  jdk: WantedJdk;
  origin: Origin;
  /** The variable's name, or the project's file. */
  askedBy: string;
  /** The whole setting, for messages. */
  setting: string;
}

/** The version that ANTKIT_JAVA names, or else the project's. */
export function wantedJava({
  request,
  project,
}: Pick<Given, 'request' | 'project'>): WantedJava | undefined {
  const named = setting(request, JAVA_VARIABLE)?.trim();
  if (named) {
    const described = describeSetting(request, JAVA_VARIABLE);
    if (!JAVA_PIN.test(named)) {
      throw new UserError(
        `${described} is not a major version of Java.`,
        'Set it to a number such as 21, or unset it.',
        WRONG_USAGE,
      );
    }
    const origin = variableOrigin(request, JAVA_VARIABLE);
    return { jdk: parseJavaPin(named), origin, askedBy: JAVA_VARIABLE, setting: described };
  }
  const jdk = project && wantedJdk(project);
  if (project === undefined || jdk === undefined) return undefined;
  const { file } = project;
  const origin = { kind: 'project', file } as const;
  return { jdk, origin, askedBy: file, setting: `java = ${spellPin(jdk)} in ${file}` };
}
