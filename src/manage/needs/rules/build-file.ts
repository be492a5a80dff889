// What stops Ant before any tool has a say: the XML, the files that it names, and the build's own checks.
import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import type { Stop } from '../../../build-file/walk/stops.js';
import { inTurn, keepFolder, quote } from '../../user/paste.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { advise, findingAt, type Finding, type Remedy } from '../model/finding.js';
import { isEveryday, needAt, stopsEverydayBuild, type Need } from '../model/need.js';
import { printable, spellFile, spellMessage, spellNeed, spellPlace } from '../model/wording.js';
import { firstOfEach } from './rule.js';

const LFS_POINTER = 'version https://git-lfs.github.com/spec/';
const LARGEST_LFS_POINTER = 1024;

export function stopFindings(build: ReadBuild): Finding[] {
  // Doctor and pin may be run where there is no build at all.
  if (realFiles.stat(build.facts.buildFile) === undefined) return [];
  return build.facts.stops
    .filter(({ goal, certainty }) => isEveryday(goal) && certainty === 'sure')
    .map((stop) => {
      const [cause, advice] = describeStop(stop, build);
      return findingAt(needAt(stop, stop, ''), 'build file', cause, advise(advice));
    });
}

/** Another target may well ask for a -D option. Of a plain `ant`, only the first counts, as Ant gets no further. */
export function failureFindings({ facts }: ReadBuild): Finding[] {
  const failures = facts.failures
    .filter(({ goal, certainty }) => goal === undefined && certainty === 'sure')
    .slice(0, 1);
  return failures.map((failure) => {
    const property = /^<fail unless="(.*)">$/.exec(failure.what)?.[1];
    const advice = property
      ? `Set that property, with: ant ${quote(`-D${printable(property)}=VALUE`)}`
      : 'Do as that message asks.';
    const unset = property ? `, as nothing sets ${printable(property)}` : '';
    const cause = `${spellNeed(failure)} stops the build${unset}.${spellMessage(failure)}`;
    return findingAt(failure, 'build file', cause, advise(advice));
  });
}

export function missingFolderFindings(build: ReadBuild): Finding[] {
  const { facts, clone } = build;
  const needs = facts.missingFolders.filter(stopsEverydayBuild);
  return firstOfEach(needs, ({ folder }) => folder).flatMap((need): Finding[] => {
    const { folder } = need;
    const maker = facts.outputs.touching(folder).find(({ goal }) => goal !== undefined)?.goal;
    // People run such targets one after the other.
    if (maker !== undefined && need.goal !== undefined) return [];
    const start = `${spellNeed(need)} needs the folder ${spellFile(folder)}`;
    const cause = clone.leftOut.has(folder)
      ? `${start}. A clone will not have it, as it ${clone.whyLeftOut(folder)}.`
      : `${start}, which is not there.${maker || !isNear(folder) ? '' : ' Git keeps no empty folder.'}`;
    return [findingAt(need, 'build file', cause, folderRemedy(folder, maker))];
  });
}

/** A clone that was made without Git LFS has a short text in place of each large file. */
export function lfsFindings({ facts, classes }: ReadBuild): Finding[] {
  const users: (Need & { locations: string[] })[] = [
    ...facts.compilations
      .filter(({ sources }) => sources.length > 0)
      .map((one) => ({ ...one, locations: one.path.locations })),
    ...facts.classpathUses.map((one) => ({
      ...needAt(one, one, one.what, 'maybe'),
      locations: one.path.locations,
    })),
  ];
  const jars = [...new Set(users.flatMap(({ locations }) => locations))];
  const pointer = jars.find((jar) => jar.endsWith('.jar') && classes.exists(jar) && isPointer(jar));
  const user = users.find(({ locations }) => locations.includes(pointer ?? ''));
  if (pointer === undefined || user === undefined) return [];
  // A task whose library it should have been fails for sure.
  const task = facts.jars.find(({ paths }) => paths.some((one) => one.locations.includes(pointer)));
  const need = user.certainty !== 'sure' && task ? task : user;
  const cause = `${spellNeed(need)} has ${spellFile(pointer)} on its classpath. That file is a Git LFS pointer, and not the jar itself.`;
  const command = inTurn(['git lfs install', 'git lfs pull']);
  const finding = findingAt(need, 'jar', cause, { kind: 'command', command });
  return [need.certainty === 'maybe' ? { ...finding, certainty: 'likely' } : finding];
}

function isPointer(jar: string): boolean {
  const size = realFiles.stat(jar)?.size ?? 0;
  if (size === 0 || size > LARGEST_LFS_POINTER) return false;
  return realFiles.read(jar)?.toString('latin1').startsWith(LFS_POINTER) ?? false;
}

function folderRemedy(folder: string, maker: string | undefined): Remedy {
  if (folder.includes('${')) return advise('Set the property in that name, with -D.');
  if (maker !== undefined) return { kind: 'command', command: `ant ${quote(printable(maker))}` };
  return isNear(folder)
    ? { kind: 'command', command: keepFolder(spellFile(folder)) }
    : advise(
        'It lies outside the project, so antkit cannot supply it. Put it there, or change the build to name another.',
      );
}

function isNear(folder: string): boolean {
  // On Unix, a path with a Windows drive in it seems to lie in the project.
  return !/^\.\.|^[A-Za-z]:[\\/]/.test(path.relative('', folder));
}

function describeStop(stop: Stop, { clone }: ReadBuild): [cause: string, advice: string] {
  const [place, detail] = [spellPlace(stop), printable(stop.detail)];
  if (stop.kind === 'malformed XML')
    return [`${place}: Ant cannot read this XML: ${detail.replace(/\.?$/, '.')}`, 'Fix that line.'];
  if (stop.kind === 'missing target')
    return [`${place}: the build has no target named ${detail}.`, 'Add it, or correct the name.'];
  if (stop.kind === 'circular targets')
    return [`${place}: targets depend on each other: ${detail}.`, 'Take one dependency out.'];
  const file = stop.path ?? stop.detail;
  const verb = stop.kind === 'missing import' ? 'imports' : 'runs';
  const start = `${place}: the build ${verb} ${spellFile(file)}`;
  if (clone.leftOut.has(file))
    return [
      `${start}. A clone will not have that file, as it ${clone.whyLeftOut(file)}.`,
      'Commit that file, or say in the README where to get it.',
    ];
  const hasSubmodules = realFiles.stat(path.join(clone.top ?? '', '.gitmodules')) !== undefined;
  const hint = hasSubmodules ? ' If it is in a submodule, run: git submodule update --init' : '';
  return [`${start}, which is not there.`, `Put that file there. antkit cannot supply it.${hint}`];
}
