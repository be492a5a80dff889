import os from 'node:os';
import path from 'node:path';
import { XmlElement, XmlError, parseXml } from '@rgrove/parse-xml';
import { Parser as HtmlParser } from 'htmlparser2';
import { UserError } from '../../../base/errors/user-error.js';
import { attempt, realFiles } from '../../../base/host/real-files.js';
import type { Variables } from '../../../base/net/proxy-variables.js';
import { LARGEST_SETTINGS_FILE } from '../../../base/words/settings-file.js';
import { decodeXml } from '../../../build-file/decode-xml.js';

/** The texts of an element's children, by their names. An empty child counts as absent. */
export type Entry = Record<string, string | undefined>;

/** The parts of Maven's settings.xml that say how to reach a repository. */
export interface MavenSettings {
  file: string;
  mirrors: Entry[];
  servers: Entry[];
  proxies: Entry[];
  /** Those of the active profiles. The one that wins comes first. */
  repositories: Entry[];
}

export const WITHOUT_SETTINGS =
  'To fetch jars without that file, name a site in ANTKIT_MAVEN_SITE.';

/** Undefined if the user has none. No message quotes the file, as it holds passwords. */
export function readMavenSettings(variables: Variables): MavenSettings | undefined {
  const home = homesOf(variables).find((one) => realFiles.stat(settingsIn(one)));
  if (home === undefined) return undefined;
  const file = settingsIn(home);
  const root = readRoot(file);
  const expand = (text: string): string =>
    text.replace(/\$\{(?:env\.([^}]+)|user\.home)\}/g, (whole, name: string | undefined) =>
      name === undefined ? home : (variables(name) ?? whole),
    );
  const entryOf = (element: XmlElement): Entry =>
    Object.fromEntries(
      childrenOf(element).map(({ name, text }) => [name, expand(text.trim()) || undefined]),
    );
  const named = below(root, 'activeProfiles', 'activeProfile').map(({ text }) =>
    expand(text.trim()),
  );
  const profiles = below(root, 'profiles', 'profile');
  const chosen = profiles.filter((profile) => named.includes(entryOf(profile).id ?? ''));
  const byDefault = profiles.filter((profile) =>
    below(profile, 'activation', 'activeByDefault').some(({ text }) => text.trim() === 'true'),
  );
  return {
    file,
    mirrors: below(root, 'mirrors', 'mirror').map(entryOf),
    servers: below(root, 'servers', 'server').map(entryOf),
    proxies: below(root, 'proxies', 'proxy').map(entryOf),
    repositories: (chosen.length > 0 ? chosen : byDefault)
      .reverse()
      .flatMap((profile) => below(profile, 'repositories', 'repository').map(entryOf)),
  };
}

function homesOf(variables: Variables): string[] {
  // Maven on Windows knows nothing of HOME, which Cygwin and Git Bash set.
  const names = process.platform === 'win32' ? ['USERPROFILE', 'HOME'] : ['HOME'];
  const homes = names.flatMap((name) => variables(name) ?? []);
  return homes.length > 0 ? homes : [attempt(() => os.homedir()) ?? []].flat();
}

function settingsIn(home: string): string {
  return path.join(home, '.m2', 'settings.xml');
}

function readRoot(file: string): XmlElement {
  const fault = (problem: string): UserError =>
    new UserError(
      `${file}${problem}.`,
      `antkit reads Maven's mirror, login and proxy from that file, so fix the file. ${WITHOUT_SETTINGS}`,
    );
  if ((realFiles.stat(file)?.size ?? 0) > LARGEST_SETTINGS_FILE) throw fault(' is over 1 MB');
  const bytes = realFiles.read(file);
  if (bytes === undefined) throw fault(' cannot be read');
  // Maven's own parser lets space come before the declaration, and knows the entities of HTML.
  const text = decodeXml(bytes).replace(/^(\s*)<\?xml[^>]*>/, '$1');
  if (text.trim() === '') throw fault(' is empty');
  try {
    const { root } = parseXml(text, { resolveUndefinedEntity: htmlEntity });
    if (root?.name === 'settings') return root;
    throw fault(' does not start with <settings>');
  } catch (error) {
    if (error instanceof RangeError) throw fault(' is nested too deeply');
    if (!(error instanceof XmlError)) throw error;
    const hint = /entit|reference/i.test(error.message.split('\n')[0] ?? '')
      ? '. Write an "&" as "&amp;"'
      : '';
    throw fault(`:${error.line}: it is not well-formed XML${hint}`);
  }
}

function htmlEntity(reference: string): string | undefined {
  let text = '';
  new HtmlParser({ ontext: (piece) => (text += piece) }).end(reference);
  return text === reference ? undefined : text;
}

function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

function below(element: XmlElement, list: string, item: string): XmlElement[] {
  return childrenOf(element)
    .filter(({ name }) => name === list)
    .flatMap(childrenOf)
    .filter(({ name }) => name === item);
}
