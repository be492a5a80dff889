import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { verifyHome } from '../install/record/verify.js';
import { hasAntkit } from '../user/users-request.js';
import { putFirstOnPath } from '../install/user-path/path-command.js';
import { pathStatus } from '../install/user-path/path-status.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { asOwner, reinstall, repairAnt } from './fixes.js';
import { isAntsJar } from '../../base/jar/ants-own-jars.js';
import { USES_ACLS } from '../install/protection/windows-acl.js';
import { isLocked } from '../install/protection/lock-record.js';
import { damagedJars } from '../install/record/damaged-jars.js';
import { modeProblems } from '../lock/verify-lock.js';
import { quote } from '../user/paste.js';

export function checkAntOnPath({ context }: Setup): Finding[] {
  const home = context.request.ownHome;
  const rival = hasAntkit(home) ? pathStatus(home).rival : undefined;
  if (rival === undefined) return [];
  const problem = `Typing ant runs ${rival}, which PATH finds first, and not the one in ${home}.`;
  return [
    {
      check: 'ant-on-path',
      severity: 'warning',
      problem,
      fix: putFirstOnPath(path.join(home, 'bin')),
    },
  ];
}

export function checkInstallation({ context }: Setup): Finding[] {
  const home = context.request.ownHome;
  if (!hasAntkit(home)) return [];
  const finding = (problem: string, fix = reinstall(context)): Finding[] => [
    {
      check: 'modified-installation',
      severity: 'warning',
      problem,
      fix,
    },
  ];
  try {
    const result = verifyHome(home);
    const lines = (['changed', 'removed', 'added', 'unreadable'] as const).flatMap((kind) =>
      result[kind].map((name) => `\n  ${kind} ${name}`),
    );
    if (result.unfinished) lines.push('\n  an install is unfinished');
    if (result.ok) return [];
    const problem = `${home} is not as it was installed:${lines.join('')}`;
    if ([...damagedJars(home, result.changed, {}), ...result.removed].some(isAntsJar)) {
      return finding(`${problem}\nA part of Ant is missing or damaged.`, repairAnt(context));
    }
    return finding(
      `${problem}\nInstalling again restores the launchers, and accepts the other files as they are.`,
    );
  } catch (error) {
    if (error instanceof UserError) return finding(error.problem);
    throw error;
  }
}

export function checkLock({ context }: Setup): Finding[] {
  const home = context.request.ownHome;
  if (USES_ACLS || !isLocked(home)) return [];
  return modeProblems(home).map(({ kind, names, problem }) => {
    const files = names.map((name) => quote(path.join(home, name))).join(' ');
    const fixes = {
      open: `antkit lock --ant-home ${quote(home)}`,
      foreign: `chown -h ${fs.statSync(home).uid} ${files}`,
      closed: `chmod a+rx ${files}`,
    };
    return {
      check: 'lock',
      severity: kind === 'closed' ? 'error' : 'warning',
      problem: `${home} is locked, but ${problem}.`,
      fix: asOwner(context, home, fixes[kind]),
    };
  });
}
