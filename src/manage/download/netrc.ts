import os from 'node:os';
import path from 'node:path';
import { attempt, realFiles } from '../../base/host/real-files.js';
import type { Variables } from '../../base/net/proxy-variables.js';
import { decodeText } from '../../base/text/decode.js';
import { LARGEST_SETTINGS_FILE } from '../../base/words/settings-file.js';

export interface NetrcEntry {
  /** Undefined for `default`, which would hand one password to every host, and so matches none. */
  machine?: string;
  login?: string;
  password?: string;
}

export interface Netrc {
  file: string;
  entries: NetrcEntry[];
  /** Why a part of it was not read. A download that needs no login goes on. */
  fault?: string;
}

const TOKEN = /"((?:[^"\\]|\\.)*)("?)|\S+/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export function readNetrc(variables: Variables): Netrc {
  const places = placesFor(variables);
  const file = places.find((place) => realFiles.stat(place));
  if (file === undefined) return { file: places.at(-1) ?? '', entries: [] };
  const isTooLarge = (realFiles.stat(file)?.size ?? 0) > LARGEST_SETTINGS_FILE;
  const bytes = isTooLarge ? undefined : realFiles.read(file);
  if (bytes !== undefined) return { file, ...parseNetrc(decodeText(bytes).text) };
  return { file, entries: [], fault: isTooLarge ? 'it is over 1 MB' : 'it cannot be read' };
}

/** By curl's rules, except that a password may start with "#". */
export function parseNetrc(text: string): Omit<Netrc, 'file'> {
  const entries: NetrcEntry[] = [];
  let fault: string | undefined;
  let keyword: string | undefined;
  let isInMacro = false;
  for (const [index, line] of text.split('\n').entries()) {
    isInMacro &&= line.trim() !== '';
    for (const [whole, quoted, closing] of line.matchAll(TOKEN)) {
      if (isInMacro || (whole.startsWith('#') && keyword !== 'password')) break;
      if (closing === '') fault ??= `a quote on line ${index + 1} is not closed`;
      const token = quoted?.replace(/\\(.)/g, (_, next: string) => ESCAPES[next] ?? next) ?? whole;
      const entry = entries.at(-1);
      if (keyword === undefined) {
        const word = token.toLowerCase();
        if (word === 'default') entries.push({});
        isInMacro = word === 'macdef';
        keyword = ['machine', 'login', 'password', 'account'].find((known) => known === word);
        continue;
      }
      if (keyword === 'machine') entries.push({ machine: token.toLowerCase() });
      else if (entry && closing !== '' && (keyword === 'login' || keyword === 'password'))
        entry[keyword] = token;
      keyword = undefined;
    }
  }
  return { entries, fault };
}

function placesFor(variables: Variables): string[] {
  const named = variables('NETRC');
  if (named !== undefined) return [named];
  const isWindows = process.platform === 'win32';
  // In Cygwin, HOME is a path that only Cygwin can follow.
  const homes = [variables('HOME'), isWindows ? variables('USERPROFILE') : undefined].filter(
    (home) => home !== undefined,
  );
  return (homes.length > 0 ? homes : [attempt(() => os.homedir()) ?? '']).flatMap((home) =>
    (isWindows ? ['.netrc', '_netrc'] : ['.netrc']).map((name) => path.join(home, name)),
  );
}
