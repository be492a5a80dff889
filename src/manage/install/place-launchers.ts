import fs from 'node:fs';
import path from 'node:path';
import type { Launcher } from '../generate/render.js';
import { ORIGINAL_FOLDER, STOCK_FOLDER } from '../../base/home/layout.js';
import { isPresent } from '../staging/folders.js';
import { checksumOf } from './record/checksums.js';
import type { Distribution } from '../archive/ant-distribution.js';
import { displace, keepCopy, keepOriginal, restoreOriginal, type Draft } from './draft.js';
import { isOwnLauncher, isStockScript } from '../../base/host/own-launcher.js';

export const scriptName = ({ name }: Launcher): string => `bin/${name}`;

/** Puts the launchers in bin/, and the scripts of the Ant that they serve in the stock folder. */
export function placeLaunchers(draft: Draft, launchers: Launcher[], ant?: Distribution): void {
  const { change, receipt } = draft;
  const names = launchers.map(scriptName);
  for (const name of Object.keys(receipt.launchers)) {
    if (!names.includes(name)) removeLauncher(draft, name);
  }
  for (const launcher of launchers) {
    const [name, stock] = [scriptName(launcher), `${STOCK_FOLDER}/${launcher.name}`];
    keepPresentScript(draft, name, stock);
    const incoming = ant?.files.get(name);
    if (incoming !== undefined) updateStockScript(draft, name, stock, incoming);
    change.putText(name, launcher.mode, launcher.content);
    receipt.launchers[name] = checksumOf(change.locate(name) as string) as string;
    delete receipt.antFiles[name];
  }
}

/** Gives the place of a launcher back to the script that had it. */
export function removeLauncher(draft: Draft, name: string): void {
  const { home, change, receipt } = draft;
  const original = receipt.originals[name];
  const isForeign = holdsForeignFile(draft, name);
  delete receipt.launchers[name];
  delete receipt.originals[name];
  if (isForeign && (original === undefined || isStockScript(path.join(home, name)))) return;
  if (isForeign) displace(draft, name);
  if (original) restoreOriginal(draft, name, original);
  else change.remove(name);
}

function holdsForeignFile({ home, receipt }: Draft, name: string): boolean {
  const file = path.join(home, name);
  return isPresent(file) && !isOwnLauncher(file) && checksumOf(file) !== receipt.launchers[name];
}

function keepPresentScript(draft: Draft, name: string, stock: string): void {
  const { home, receipt } = draft;
  const [file, kept] = [path.join(home, name), path.join(home, stock)];
  const isKnown = name in receipt.launchers;
  if (!holdsForeignFile(draft, name)) {
    // The receipt was lost, but an earlier install has left the stock script where it belongs.
    if (isKnown || !fs.existsSync(kept)) return;
    receipt.originals[name] = { mode: fs.statSync(kept).mode & 0o7777, keptAt: stock };
    receipt.copies.push(stock);
  } else if (isKnown && !isStockScript(file)) displace(draft, name);
  else if (belongsToLaterAnt(draft, name, stock)) keepCopy(draft, stock, file);
  else keepOriginal(draft, name, stock);
}

/** True where an upgrade has come between the script that uninstall restores and the present one. */
function belongsToLaterAnt({ receipt }: Draft, name: string, stock: string): boolean {
  const keptAt = receipt.originals[name]?.keptAt ?? stock;
  return !receipt.startedEmpty && (name in receipt.antFiles || keptAt !== stock);
}

function updateStockScript(draft: Draft, name: string, stock: string, incoming: string): void {
  const { originals, startedEmpty } = draft.receipt;
  const [original, present] = [originals[name], draft.change.locate(stock)];
  if (present !== undefined && checksumOf(present) === checksumOf(incoming)) return;
  if (startedEmpty) {
    originals[name] = { mode: fs.statSync(incoming).mode & 0o7777, keptAt: stock };
  } else if (present !== undefined && original?.keptAt === stock) {
    original.keptAt = keepCopy(draft, `${ORIGINAL_FOLDER}/${name}`, present);
  }
  keepCopy(draft, stock, incoming);
}
