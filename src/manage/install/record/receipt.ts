import path from 'node:path';
import * as v from 'valibot';
import { UserError } from '../../../base/errors/user-error.js';
import { RECEIPT_FILE } from '../../../base/home/layout.js';
import { VERSION } from '../../../base/home/version.js';
import { HomePath, readStoredJson } from '../../staging/stored-json.js';
import { replaceText } from '../../staging/replace-file.js';

const FORMAT = 1;

const Checksums = v.record(HomePath, v.string());
const Original = v.object({
  mode: v.number(),
  /** Its copy. A link needs none. */
  keptAt: v.optional(HomePath),
  /** Its target, if it was a symbolic link. */
  link: v.optional(v.string()),
});

/** What install did to a home. Paths are relative to it, with forward slashes. */
const Receipt = v.object({
  format: v.literal(FORMAT),
  antkitVersion: v.string(),
  /** The home held no Ant before, so there is no earlier one to go back to. */
  startedEmpty: v.boolean(),
  /** Windows has installed into this home. */
  forWindows: v.boolean(),
  /** --modify-path added the home to the Windows user PATH. */
  onWindowsPath: v.boolean(),
  /** The engine files, each with the antkit version that it belongs to. */
  engines: v.record(HomePath, v.string()),
  /** The scripts in bin/, as antkit wrote them. */
  launchers: Checksums,
  /** The files of Ant that antkit unpacked, as it wrote them. */
  antFiles: Checksums,
  /** What uninstall puts back. */
  originals: v.record(HomePath, Original),
  /** The copies that antkit keeps in its own folder. */
  copies: v.array(HomePath),
  /** The folders that antkit made. */
  folders: v.array(HomePath),
  /** Every file in bin/, lib/ and the engine folder, for verify. */
  checksums: Checksums,
});

export type Receipt = v.InferOutput<typeof Receipt>;
export type Original = v.InferOutput<typeof Original>;

export function emptyReceipt(startedEmpty: boolean): Receipt {
  return {
    format: FORMAT,
    antkitVersion: VERSION,
    startedEmpty,
    forWindows: false,
    onWindowsPath: false,
    engines: {},
    launchers: {},
    antFiles: {},
    originals: {},
    copies: [],
    folders: [],
    checksums: {},
  };
}

export function readReceipt(home: string): Receipt | undefined {
  const remedy = 'Restore it from a backup, or delete it and run antkit install to make a new one.';
  return readStoredJson(path.join(home, RECEIPT_FILE), FORMAT, Receipt, remedy);
}

export function requireReceipt(home: string): Receipt {
  const receipt = readReceipt(home);
  if (receipt !== undefined) return receipt;
  throw new UserError(
    `antkit is not installed in ${home}: it has no ${RECEIPT_FILE}.`,
    'Name the right folder with --ant-home, or run antkit install.',
  );
}

export function receiptText(receipt: Receipt): string {
  return `${JSON.stringify(receipt, null, 2)}\n`;
}

export function writeReceipt(home: string, receipt: Receipt): void {
  replaceText(path.join(home, RECEIPT_FILE), 0o644, receiptText(receipt));
}
