import fs from 'node:fs';
import path from 'node:path';
import { LOCK_FILE, POLICY_FILE } from '../../base/home/layout.js';
import { acceptSound, scanHome } from '../install/record/checksums.js';
import { requireReceipt, writeReceipt } from '../install/record/receipt.js';
import { replaceText } from '../staging/replace-file.js';
import { compareChecksums } from '../install/record/verify.js';
import type { PolicyChanges } from './policy-text.js';
import type { Rules } from '../../start/model/policy.js';
import { withInstallerMutex } from '../staging/installer-mutex.js';
import { isLocked, readEarlierModes } from '../install/protection/lock-record.js';
import {
  applyChanges,
  checkChangeable,
  itemsOf,
  lockingChanges,
  unlockingChanges,
} from '../install/protection/modes.js';
import { draftPolicy, retirePolicy } from './policy-file.js';
import { protect } from '../install/protection/protect.js';
import { weakSpots } from './weak-spots.js';
import { USES_ACLS, saveAcls, unlockAcls } from '../install/protection/windows-acl.js';

export interface Locking {
  wasLocked: boolean;
  wrotePolicy: boolean;
  rules: Rules;
  /** Undefined on Windows, where the whole tree's ACLs are set. */
  modesChanged: number | undefined;
  /** The files whose checksums were not as recorded, and now are. */
  accepted: string[];
  warnings: string[];
}

export interface Unlocking {
  wasLocked: boolean;
  modesChanged: number | undefined;
  policyKeptAt: string | undefined;
}

export async function lock(home: string, changes: PolicyChanges): Promise<Locking> {
  requireReceipt(home);
  process.umask(0o022); // Or the mutex's own file would count as one to mend.
  return withInstallerMutex(home, async () => {
    const wasLocked = isLocked(home);
    const { rules, newText } = draftPolicy(home, changes);
    if (!USES_ACLS) checkChangeable(lockingChanges(itemsOf(home)));
    else if (!wasLocked) await saveAcls(home);

    if (newText !== undefined) replaceText(path.join(home, POLICY_FILE), 0o644, newText);
    const modesChanged = await protect(home);
    // Last, so that nobody else can change a file between its checksum and the lock.
    const [receipt, found] = [requireReceipt(home), scanHome(home)];
    const { changed, removed, added } = compareChecksums(receipt.checksums, found);
    const { checksums, refusals, accepted } = acceptSound(home, receipt.checksums, found, [
      ...changed,
      ...removed,
      ...added,
    ]);
    if (accepted.length > 0) writeReceipt(home, { ...receipt, checksums });

    const used = [rules.javaHome ?? [], rules.lib, rules.allowLib]
      .flat()
      .map((name) => path.resolve(home, name));
    const warnings = [...refusals, ...(USES_ACLS ? [] : weakSpots(home, itemsOf(home), used))];
    return {
      wasLocked,
      wrotePolicy: newText !== undefined,
      rules,
      modesChanged,
      accepted,
      warnings,
    };
  });
}

export async function unlock(home: string): Promise<Unlocking> {
  requireReceipt(home);
  return withInstallerMutex(home, async () => {
    const earlier = readEarlierModes(home);
    const wasLocked = earlier !== undefined || fs.existsSync(path.join(home, POLICY_FILE));
    const changes = unlockingChanges(itemsOf(home), earlier ?? {});
    checkChangeable(changes);

    applyChanges(changes);
    if (USES_ACLS && earlier !== undefined) await unlockAcls(home);
    fs.rmSync(path.join(home, LOCK_FILE), { force: true });
    const policyKeptAt = retirePolicy(home);
    return { wasLocked, modesChanged: USES_ACLS ? undefined : changes.length, policyKeptAt };
  });
}
