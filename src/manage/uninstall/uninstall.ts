import fs from 'node:fs';
import path from 'node:path';
import { ENGINE_FOLDER, OWN_FOLDER, RECEIPT_FILE, STOCK_FOLDER } from '../../base/home/layout.js';
import { isLocked } from '../install/protection/lock-record.js';
import { withInstallerMutex } from '../staging/installer-mutex.js';
import { hasJournal } from '../staging/journal.js';
import { sweepRetired } from '../staging/move.js';
import { Transaction } from '../staging/transaction.js';
import { removeFromUserPath } from '../install/user-path/user-path.js';
import { antVersionIn, inSwapOrder } from '../install/ant-files.js';
import { checksumOf } from '../install/record/checksums.js';
import { displace, restoreOriginal, type Draft } from '../install/draft.js';
import { removeLauncher } from '../install/place-launchers.js';
import {
  readReceipt,
  requireReceipt,
  type Original,
  type Receipt,
} from '../install/record/receipt.js';
import { stopIdleDaemons } from '../daemon/daemons.js';
import type { Reporter } from '../user/reporter.js';

export interface Removal {
  /** The stock Ant that the home now holds. */
  antVersion: string | undefined;
  /** What is still in antkit's folder, because install did not write it. */
  leftOver: string[];
}

/** Puts the home back as it was. An Ant that was fetched into an empty folder stays, as stock. */
export async function uninstall(home: string, reporter: Reporter): Promise<Removal> {
  const ownFolder = path.join(home, OWN_FOLDER);
  const wasInterrupted = hasJournal(home);
  if (!fs.existsSync(ownFolder)) requireReceipt(home);
  await withInstallerMutex(
    home,
    async () => {
      const receipt = wasInterrupted ? readReceipt(home) : requireReceipt(home);
      if (receipt && isLocked(home)) await (await import('../lock/lock.js')).unlock(home);
      await stopIdleDaemons(home);
      if (receipt) uninstallAlone(home, receipt, reporter);
      sweepRetired(home, { evict: true });
      await removeFromUserPath(home, receipt?.onWindowsPath ?? false, reporter);
    },
    () => reporter.say(`Waiting for another antkit to finish with ${home}`),
  );
  const leftOver = fs.existsSync(ownFolder) ? fs.readdirSync(ownFolder) : [];
  return { antVersion: antVersionIn(home), leftOver };
}

function uninstallAlone(home: string, receipt: Receipt, reporter: Reporter): void {
  const change = new Transaction(home);
  const draft: Draft = { home, receipt, change, warnings: [] };
  // The launchers go out before the engine that they call.
  for (const name of Object.keys(receipt.launchers)) removeLauncher(draft, name);
  if (!receipt.startedEmpty) restoreFirstAnt(draft);
  for (const name of [...Object.keys(receipt.engines), ...receipt.copies]) change.remove(name);
  change.remove(RECEIPT_FILE);
  change.commit([...receipt.folders, ENGINE_FOLDER, STOCK_FOLDER]);

  for (const warning of draft.warnings) reporter.warn(warning);
}

function restoreFirstAnt(draft: Draft): void {
  const { home, change, receipt } = draft;
  const { originals, antFiles } = receipt;
  const clear = (name: string): void => {
    const current = checksumOf(path.join(home, name));
    if (current !== undefined && current !== antFiles[name]) displace(draft, name);
  };
  for (const name of inSwapOrder(Object.keys(originals))) {
    clear(name);
    restoreOriginal(draft, name, originals[name] as Original);
  }
  for (const name of Object.keys(antFiles).filter((name) => !(name in originals))) {
    clear(name);
    change.remove(name);
  }
}
