import type { Paths } from '../../base/paths/paths.js';
import type { Context } from './context.js';
import { describeSetting } from './origin.js';

/** Reports a home variable that named a folder near the right one, and puts it right for the build. */
export function noteCorrection(context: Context, name: string, correct: string): void {
  const { request, notes, paths } = context;
  const value = request.shell === 'cygwin' ? paths.forJava(correct) : correct;
  notes.warnings.push(
    `${describeSetting(request, name)} is not the top folder of the installation. Set ${name} to ${value}`,
  );
  notes.environment.push({ name, value, alwaysExport: false, reason: 'corrected' });
}

/** The homes that someone may have meant by naming `bin`, `lib` or the program itself. */
export function enclosingHomes({ native }: Paths, given: string): string[] {
  const isFileInIt = /^(javac?|ant)(\.\w+)?$|\.jar$/i.test(native.basename(given));
  return [given, ...(isFileInIt ? [native.dirname(given)] : [])]
    .filter((folder) => /^(bin|lib)$/i.test(native.basename(folder)))
    .map((folder) => native.dirname(folder));
}

/** A sentence for the end of an error, where the value holds what the shell was meant to take out. */
export function strayCharacters({ request }: Context, value: string): string {
  if (request.shell === 'sh' && /^(["']).*\1$/s.test(value))
    return ' The quotes are part of its value.';
  if (value.startsWith('~')) return ' The ~ was not expanded; write $HOME.';
  return /^\s|[ \t]$/.test(value) ? ' Its value starts or ends with a space.' : '';
}
