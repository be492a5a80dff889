import fs from 'node:fs';
import { isJarName } from '../../start/steps/classpath/expand.js';
import { attempt } from '../../base/host/real-files.js';
import { listJar, readManifest, type JarEntry } from '../../base/jar/read-jar.js';
import { describeOrigin } from '../../start/model/origin.js';
import type { ClasspathEntry } from '../../start/model/plan.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { asOwner, editFile, repairAnt, setAside } from './fixes.js';
import { quote } from '../user/paste.js';
import type { Given } from '../../start/model/decisions.js';
import { readLaunchersVersion } from '../../base/jar/ant-version.js';
import { isAntsJar } from '../../base/jar/ants-own-jars.js';

const ANT_PACKAGE = 'org/apache/tools/ant/';

interface Jar extends ClasspathEntry {
  /** The Ant release that it is part of, if it is. */
  antVersion?: string;
  /** For each later jar with the same classes: how many, and how many of them differ. */
  hides: Map<Jar, { shared: number; differing: number }>;
}

/** Judges jars by what is in them. Each is opened once, and only its directory is read. */
export function checkJars({ context, classpath }: Setup): Finding[] {
  const { files } = context.host;
  const findings: Finding[] = [];
  const jars: Jar[] = [];
  const opened = new Set<string>();
  const firstHolder = new Map<string, { jar: Jar; crc32: number }>();

  for (const entry of classpath.filter(({ kind }) => kind !== 'folder')) {
    const real = files.realPath(entry.path);
    if (real === undefined) findings.push(...danglingLink(context, entry));
    if (real === undefined || opened.has(real) || files.stat(real)?.kind !== 'file') continue;
    opened.add(real);
    const contents = listJar(files, real);
    if (contents === undefined) {
      if (!isPinned(context, entry)) findings.push(damagedJar(context, entry));
      continue;
    }
    const jar: Jar = {
      ...entry,
      antVersion: antVersionOf(context, real, contents),
      hides: new Map(),
    };
    jars.push(jar);
    for (const { name, crc32 } of contents.filter(isClass)) {
      const first = firstHolder.get(name);
      if (first === undefined) firstHolder.set(name, { jar, crc32 });
      else if (first.jar !== jar) {
        const count = first.jar.hides.get(jar) ?? { shared: 0, differing: 0 };
        first.jar.hides.set(jar, {
          shared: count.shared + 1,
          differing: count.differing + Number(first.crc32 !== crc32),
        });
      }
    }
  }
  return [
    ...findings,
    ...mixedVersions(context, jars),
    ...jars.flatMap((jar) => duplicates(context, jar)),
  ];
}

function isClass({ name }: JarEntry): boolean {
  return name.endsWith('.class') && !name.startsWith('META-INF/') && !name.endsWith('-info.class');
}

function antVersionOf({ host }: Given, jar: string, contents: JarEntry[]): string | undefined {
  if (!contents.some(({ name }) => name.startsWith(ANT_PACKAGE))) return undefined;
  const manifest = readManifest(host.files, jar, contents);
  if (/^Implementation-Title: org\.apache\.tools\.ant\s*$/m.test(manifest)) {
    return /^Implementation-Version: (\S+)/m.exec(manifest)?.[1];
  }
  const isLauncher = contents.some(({ name }) => name === `${ANT_PACKAGE}launch/Launcher.class`);
  return isLauncher ? readLaunchersVersion(host.files, jar) : undefined;
}

function danglingLink(context: Given, { path }: ClasspathEntry): Finding[] {
  const target = attempt(() => fs.readlinkSync(path));
  if (target === undefined) return [];
  const problem = `${path} is a dangling link: ${target} does not exist. Its tasks and classes are missing.`;
  return [
    { check: 'dangling-link', severity: 'error', problem, fix: replaceOrSetAside(context, path) },
  ];
}

function damagedJar(context: Given, { path, origin }: ClasspathEntry): Finding {
  const isUnreadable = context.host.files.read(path, { start: 0, length: 1 }) === undefined;
  const fault = isUnreadable ? 'cannot be read' : 'is damaged or is not a jar';
  return {
    check: 'damaged-jar',
    severity: isJarName(path) ? 'error' : 'warning',
    problem: `${path}, from ${describeOrigin(origin)}, ${fault}. Java skips it without a warning.`,
    fix: isUnreadable
      ? asOwner(context, path, `chmod a+r ${quote(path)}`)
      : replaceOrSetAside(context, path),
  };
}

/** Ant cannot do without its own jars. */
function replaceOrSetAside(context: Given, jar: string): string {
  const { paths, antHome } = context;
  const isAnts =
    antHome && isAntsJar(paths.native.relative(antHome.path, jar).replaceAll('\\', '/'));
  return isAnts ? repairAnt(context, antHome.path) : setAside(context, [jar]);
}

function mixedVersions(context: Given, jars: Jar[]): Finding[] {
  const parts = jars.filter(({ antVersion }) => antVersion !== undefined);
  const own = parts.find(({ section }) => section === 'boot') ?? parts[0];
  const strays = parts.filter(({ antVersion }) => antVersion !== own?.antVersion);
  if (strays.length === 0) return [];
  const list = strays
    .map(({ path, antVersion }) => `\n  ${path} is from Ant ${antVersion}`)
    .join('');
  return [
    {
      check: 'mixed-ant-versions',
      severity: 'error',
      problem: `Ant's jars are of mixed versions. ${own?.path} is from Ant ${own?.antVersion}, but:${list}`,
      fix: setAside(
        context,
        strays.map(({ path }) => path),
      ),
    },
  ];
}

function duplicates(context: Given, winner: Jar): Finding[] {
  // A pinned jar is meant to win, and nobody but its authors can sort out what it shares with another.
  const losers = [...winner.hides].filter(
    ([{ antVersion }]) => antVersion ?? !isPinned(context, winner),
  );
  if (losers.length === 0) return [];
  const lines = losers.map(
    ([{ path }, { shared, differing }]) =>
      `\n  ${path}: ${shared} in common, ${differing === 0 ? 'all identical' : `${differing} of them different`}`,
  );
  // Ant's own jars are the ones to keep, wherever they stand.
  const hidesAnt =
    losers.some(([{ section, antVersion }]) => section === 'home' && antVersion) &&
    winner.section !== 'home';
  const hidesPinned = losers.some(([jar]) => isPinned(context, jar));
  return [
    {
      check: 'duplicate-classes',
      severity: hidesAnt && losers.some(([, { differing }]) => differing > 0) ? 'error' : 'warning',
      problem: `${winner.path}, from ${describeOrigin(winner.origin)}, wins over the same classes in:${lines.join('')}`,
      fix: isPinned(context, winner)
        ? editFile(context, context.project?.file ?? '')
        : setAside(
            context,
            hidesAnt || hidesPinned ? [winner.path] : losers.map(([{ path }]) => path),
          ),
    },
  ];
}

/** The store is antkit's, so no fix may rename what is in it. */
function isPinned({ lockedJars = [] }: Given, { path }: ClasspathEntry): boolean {
  return lockedJars.some(({ sha256 }) => path.includes(sha256));
}
