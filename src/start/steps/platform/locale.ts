import type { FileSystem } from '../../../base/host/host.js';
import { hasRawBytes, isAscii } from '../../../base/text/bytes.js';
import type { Given } from '../../model/decisions.js';
import { buildFileOption } from '../../model/options.js';
import type { Word } from '../../model/plan.js';
import { setting } from '../../model/request.js';

const LOCALE_FOLDER = '/usr/lib/locale';
const UTF8_LOCALE = 'C.UTF-8';

/**
 * In the C locale, Java on Linux cannot open a path that is not ASCII. The cure also changes the
 * default encoding of Java 17 and older, so it is applied only when the start itself needs it.
 */
export function cureLocale(
  given: Given<'antHome' | 'java' | 'classpath' | 'antArguments'>,
  words: Word[],
): void {
  const { request, host, notes } = given;
  if (host.platform !== 'linux') return;
  const buildFile = given.paths.fromUser(buildFileOption(given.antArguments) ?? '.');
  const vital = [buildFile, given.antHome.path, given.java.home ?? given.java.command];
  const others = [
    host.cwd,
    ...given.classpath.entries.map(({ path }) => path),
    ...words.map(({ text }) => text),
  ];
  if (![...vital, ...others].some(needsUtf8)) return;

  const all = setting(request, 'LC_ALL');
  const ctype = all ?? setting(request, 'LC_CTYPE') ?? setting(request, 'LANG') ?? 'C';
  const named = Object.keys(request.variables)
    .filter((name) => name === 'LANG' || name.startsWith('LC_'))
    .map((name) => setting(request, name) ?? 'C');
  // One category that names a missing locale leaves the whole JVM in the C locale.
  const missing = (all ? [all] : named).find((locale) => !isInstalled(host.files, locale));
  if (missing === undefined && !isPlain(ctype)) return;
  const name = all === undefined && missing === undefined ? 'LC_CTYPE' : 'LC_ALL';
  const reason = `a path or argument is not ASCII, and the locale ${missing ?? ctype} cannot read it`;
  notes.environment.push({ name, value: UTF8_LOCALE, alwaysExport: true, reason });
  // Otherwise the stock script could not have started this build at all.
  if (!vital.some(needsUtf8)) {
    notes.warnings.push(
      `using ${name}=${UTF8_LOCALE}: ${reason}. Set that variable yourself to turn this warning off.`,
    );
  }
}

function needsUtf8(text: string): boolean {
  return !isAscii(text) && !hasRawBytes(text);
}

function isPlain(locale: string): boolean {
  return locale === 'C' || locale === 'POSIX';
}

function isInstalled(files: FileSystem, locale: string): boolean {
  const folders = files.list(LOCALE_FOLDER);
  // With no such folder this is not glibc's layout, and we cannot tell.
  if (isPlain(locale) || folders.length === 0) return true;
  const normal = locale.replace(/\.[^@]*/, (codeset) => codeset.toLowerCase().replaceAll('-', ''));
  // Only a request for UTF-8 may be replaced by another UTF-8 locale.
  if (!/utf-?8/i.test(locale)) return true;
  return [...folders, ...archivedLocales(files)].some((name) => name === locale || name === normal);
}

function archivedLocales(files: FileSystem): string[] {
  const archive = `${LOCALE_FOLDER}/locale-archive`;
  const header = files.read(archive, { start: 0, length: 28 });
  if (header?.length !== 28) return [];
  // The sixth and seventh fields of the header place the table of names.
  const range = { start: header.readUInt32LE(20), length: header.readUInt16LE(24) };
  return files.read(archive, range)?.toString('latin1').split('\0') ?? [];
}
