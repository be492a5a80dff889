import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { UserError } from '../../../base/errors/user-error.js';
import { OWN_FOLDER, STOCK_FOLDER } from '../../../base/home/layout.js';

export const USES_ACLS = process.platform === 'win32';

const SAVED_ACLS = `${OWN_FOLDER}/lock-acls.txt`;

// By number, because the names are translated: Administrators, SYSTEM and the owner.
const WRITERS = ['*S-1-5-32-544', '*S-1-5-18', '*S-1-3-4'].map((sid) => `${sid}:(OI)(CI)F`);
// Users, and Authenticated Users.
const READERS = ['*S-1-5-32-545', '*S-1-5-11'].map((sid) => `${sid}:(OI)(CI)RX`);
/** The whole tree, quietly, and a link itself in place of its target. */
const TREE = ['/t', '/l', '/q'];

export async function lockAcls(home: string): Promise<void> {
  await icacls(home, '/reset', ...TREE);
  await icacls(home, '/inheritance:r', '/grant:r', ...WRITERS, ...READERS, '/q');
  const stock = path.join(home, STOCK_FOLDER);
  if (fs.existsSync(stock)) await icacls(stock, '/inheritance:r', '/grant:r', ...WRITERS, '/q');
}

export async function unlockAcls(home: string): Promise<void> {
  const saved = path.join(home, SAVED_ACLS);
  // Tried beforehand: after the reset, a refusal would leave the home neither locked nor restored.
  if (fs.existsSync(saved)) await restoreAcls(home);
  await icacls(home, '/reset', ...TREE);
  if (!fs.existsSync(saved)) return;
  await restoreAcls(home);
  fs.rmSync(saved);
}

/** Restoring needs a privilege that saving does not. Try it now, while it changes nothing. */
export async function saveAcls(home: string): Promise<void> {
  const saved = path.join(home, SAVED_ACLS);
  try {
    await icacls(home, '/save', saved, ...TREE);
    await restoreAcls(home);
  } catch (error) {
    fs.rmSync(saved, { force: true });
    throw error;
  }
}

/** The saved names start with the home's own. /c passes over files that an upgrade has removed. */
function restoreAcls(home: string): Promise<void> {
  return icacls(path.dirname(home), '/restore', path.join(home, SAVED_ACLS), '/c', '/l', '/q');
}

async function icacls(...args: string[]): Promise<void> {
  const program = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'icacls.exe');
  const { failed, all } = await execa(program, args, { reject: false, all: true, stdin: 'ignore' });
  if (!failed) return;
  throw new UserError(
    `icacls ${args[1]} failed on ${args[0]}: ${all?.trim()}`,
    'Run the command again from an elevated prompt (Run as administrator).',
  );
}
