import fs from 'node:fs';
import path from 'node:path';
import { installedLaunchers } from '../generate/dialects.js';
import { RECEIPT_FILE } from '../../base/home/layout.js';
import { VERSION } from '../../base/home/version.js';
import { readEarlierModes } from './protection/lock-record.js';
import { withInstallerMutex } from '../staging/installer-mutex.js';
import { Transaction } from '../staging/transaction.js';
import { realFiles } from '../../base/host/real-files.js';
import { ANT_JAR, holdsAnt } from '../../base/jar/holds-ant.js';
import { antVersionIn } from './ant-files.js';
import { needsAnt, type AntSource } from './ant-source.js';
import { acceptSound, scanHome } from './record/checksums.js';
import { requestFromEnvironment } from '../../start/run/read-request.js';
import type { Distribution } from '../archive/ant-distribution.js';
import { networkFor } from '../download/network.js';
import type { Draft } from './draft.js';
import { packageManagerOf } from './package-managers.js';
import { placeAnt } from './place-ant.js';
import { placeEngine } from './place-engine.js';
import { placeLaunchers, scriptName } from './place-launchers.js';
import { emptyReceipt, readReceipt, receiptText } from './record/receipt.js';
import { stopIdleDaemons } from '../daemon/daemons.js';
import type { Reporter } from '../user/reporter.js';
import { compareChecksums } from './record/verify.js';

export interface Installation {
  antVersion: string | undefined;
  /** The version that the home held before, if it is another. */
  replacedVersion: string | undefined;
}

/** Installs or upgrades antkit in `home`, and Ant if need be, as one transaction. */
export async function install(
  home: string,
  source: AntSource,
  reporter: Reporter,
): Promise<Installation> {
  const owner = packageManagerOf(home);
  if (owner !== undefined) {
    reporter.warn(
      `${home} belongs to ${owner}, whose next upgrade of Ant will put its own scripts back.\n` +
        'For a copy of your own, add --from with that folder, and give --ant-home a new one.',
    );
  }
  return withInstallerMutex(
    home,
    () => installAlone(home, source, reporter),
    () => reporter.say(`Waiting for another antkit to finish with ${home}`),
  );
}

async function installAlone(
  home: string,
  source: AntSource,
  reporter: Reporter,
): Promise<Installation> {
  const isEmpty = !holdsAnt(realFiles, home) && !fs.existsSync(path.join(home, ANT_JAR));
  const receipt = readReceipt(home) ?? emptyReceipt(isEmpty);
  const unlockedModes = readEarlierModes(home);
  const draft: Draft = {
    home,
    receipt,
    unlockedModes,
    change: new Transaction(home),
    warnings: [],
  };
  const earlierVersion = antVersionIn(home);
  const ant = needsAnt(home, receipt, source) ? await obtain(source, draft, reporter) : undefined;

  receipt.forWindows ||= process.platform === 'win32';
  const launchers = installedLaunchers(receipt.forWindows);
  if (ant) placeAnt(draft, ant, launchers.map(scriptName));
  // The engine goes in before the launchers that call it.
  for (const engine of placeEngine(draft)) {
    draft.warnings.push(
      `removed ${engine}, which belonged to another version of antkit. Install it again if needed.`,
    );
  }
  placeLaunchers(draft, launchers, ant);
  placeReceipt(draft);
  await stopIdleDaemons(home);
  draft.change.commit(receipt.folders);
  if (unlockedModes !== undefined) await (await import('./protection/protect.js')).protect(home);

  for (const warning of draft.warnings) reporter.warn(warning);
  const antVersion = antVersionIn(home);
  return {
    antVersion,
    replacedVersion: earlierVersion === antVersion ? undefined : earlierVersion,
  };
}

/** The user's rc files may name sites and proxies, if an `ant` is there to run them. */
async function obtain(
  source: AntSource,
  { home, change }: Draft,
  reporter: Reporter,
): Promise<Distribution> {
  const { obtainAnt } = await import('./obtain-ant.js');
  const { hasAntkit, usersRequest } = await import('../user/users-request.js');
  const mayDownload = source.from === undefined || !fs.existsSync(source.from);
  const request = mayDownload
    ? (await usersRequest([], hasAntkit(home) ? home : undefined)).request
    : requestFromEnvironment([]);
  return obtainAnt(source, change, networkFor(request, reporter));
}

function placeReceipt({ home, change, receipt, warnings }: Draft): void {
  const found = scanHome(home, change);
  const { changed, removed, added } = compareChecksums(receipt.checksums, found);
  const touched = new Set(change.names());
  const others = [...changed, ...removed, ...added].filter((name) => !touched.has(name));
  const { checksums, refusals, accepted } = acceptSound(home, receipt.checksums, found, others);
  warnings.push(...refusals);
  if (Object.keys(receipt.checksums).length > 0 && accepted.length > 0) {
    warnings.push(`verify now accepts what changed since the last install: ${accepted.join(', ')}`);
  }
  receipt.checksums = checksums;
  receipt.antkitVersion = VERSION;
  receipt.folders = [...new Set([...receipt.folders, ...change.newFolders()])];
  change.putText(RECEIPT_FILE, 0o644, receiptText(receipt));
}
