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

type Parts = Record<string, string>;

/** An sh script with each `. ./launchers/...` line replaced by the part that it names. */
export function shScript(name: string, template: string, parts: Parts, more: Names = {}): Launcher {
  const whole = withParts(template, /^\. \.\/launchers\/.*\/([\w-]+)\.sh$/gm, parts);
  return { name, content: `${fillNames(whole, '/', more).trimEnd()}\n`, mode: 0o755 };
}

/** The same for cmd or OS/2, with `call launchers\...` lines, backslashes in antkit's own paths, and CRLF. */
export function dosScript(
  name: string,
  template: string,
  parts: Parts,
  more: Names = {},
): Launcher {
  const whole = withParts(template, /^call launchers\\.*\\(.*)\.bat\n/gm, parts);
  return { name, content: fillNames(whole, '\\', more).replace(/\r?\n/g, '\r\n'), mode: 0o755 };
}

function withParts(template: string, include: RegExp, parts: Parts): string {
  return template.replace(include, (line, part: string) => {
    if (parts[part] === undefined) throw new Error(`there is no part for "${line}"`);
    return parts[part];
  });
}

function fillNames(template: string, separator: string, more: Names): string {
  return template.replace(/@([A-Z][A-Z_0-9]*)@/g, (placeholder, name: string) => {
    const value = more[name] ?? NAMES[name];
    if (value === undefined) throw new Error(`unknown placeholder ${placeholder}`);
    if (typeof value !== 'string') return value.join(' ');
    return name in more ? value : value.replaceAll('/', separator);
  });
}
