import * as layout from '../../base/home/layout.js';
import * as variables from '../../base/home/variables.js';
import { VERSION } from '../../base/home/version.js';

export interface Launcher {
  name: string;
  content: string;
  mode: number;
}

type Names = Record<string, string | readonly string[]>;

const NAMES: Names = {
  VERSION,
  ENGINE_FOLDER: layout.ENGINE_FOLDER,
  STOCK_FOLDER: layout.STOCK_FOLDER,
  RECEIPT_FILE: layout.RECEIPT_FILE,
  POLICY_FILE: layout.POLICY_FILE,
  SCRIPT_ENGINE: layout.SCRIPT_ENGINE,
  NODE_PATH_FILE: layout.NODE_PATH_FILE,
  ...variables,
};

/** An sh script with each `. ./launchers/...` line replaced by the part that it names. */
export function shScript(
  name: string,
  template: string,
  parts: Record<string, string>,
  more: Names = {},
): Launcher {
  const whole = template.replace(/^\. \.\/launchers\/.*\/([\w-]+)\.sh$/gm, (line, part: string) => {
    if (parts[part] === undefined) throw new Error(`${name} has no part for "${line}"`);
    return parts[part];
  });
  return { name, content: `${fillNames(whole, '/', more).trimEnd()}\n`, mode: 0o755 };
}

/** Replaces each `call launchers\...` line with the part that it names. */
export function withBatchParts(template: string, parts: Record<string, string>): string {
  return template.replace(/^call launchers\\.*\\(.*)\.bat\n/gm, (line, part: string) => {
    if (parts[part] === undefined) throw new Error(`there is no part for "${line}"`);
    return parts[part];
  });
}

/** A script for cmd or OS/2: backslashes and CRLF. */
export function dosScript(name: string, template: string, more: Names = {}): Launcher {
  return { name, content: fillNames(template, '\\', more).replace(/\r?\n/g, '\r\n'), mode: 0o755 };
}

function fillNames(template: string, separator: string, more: Names): string {
  return template.replace(/@([A-Z_]+)@/g, (placeholder, name: string) => {
    const value = more[name] ?? NAMES[name];
    if (value === undefined) throw new Error(`unknown placeholder ${placeholder}`);
    return typeof value === 'string' ? value.replaceAll('/', separator) : value.join(' ');
  });
}
