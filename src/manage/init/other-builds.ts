import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/host/real-files.js';
import { PROJECT_FILE } from '../../start/model/project.js';
import { callsForAMove, chooseJava } from '../needs/analysis/choose-java.js';
import { readBuild, type ReadBuild } from '../needs/analysis/read-build.js';
import { findingAt, type Finding } from '../needs/model/finding.js';
import { suitsJava } from '../needs/model/need.js';
import { spellFile, spellJavaNeed } from '../needs/model/wording.js';
import { pinCommand } from '../needs/remedy-text.js';

/** docs/reference/init.md states these. */
const MOST_BUILDS = 200;
const MOST_FOLDERS = 20_000;

/**
 * The builds below the project's that it does not call. Its antkit.conf holds for them too, so a
 * move to another Java can break one.
 */
export function otherBuildFindings(build: ReadBuild, conf: string, java: number): Finding[] {
  const { given, facts, clone } = build;
  const present = given.java?.version?.major;
  if (present === undefined || present === java) return [];
  const others = buildFilesBelow(path.dirname(conf), build).filter(
    (file) => file !== facts.buildFile && !facts.buildFiles.has(file),
  );
  return others.slice(0, MOST_BUILDS).flatMap((file) => {
    const other = readBuild(given, file, clone);
    const { needs, major } = chooseJava(other, java);
    const need = needs.find((one) => callsForAMove(one, java));
    if (need === undefined) return [];
    const wanted = suitsJava(need, present) ? present : major;
    const cause = `${spellFile(file)} is a build of its own, and the pinned Java ${java} applies to it too. ${spellJavaNeed(need)}.`;
    const command = pinCommand(path.join(file, '..', PROJECT_FILE), ['--java', String(wanted)]);
    const finding = findingAt(need, 'java', cause, { kind: 'command', command });
    return [{ ...finding, goal: `-f ${spellFile(file)}` }];
  });
}

/** A folder with an antkit.conf of its own is another project. */
function buildFilesBelow(top: string, { clone }: ReadBuild): string[] {
  const found: string[] = [];
  const waiting = [top];
  for (const folder of waiting) {
    const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    if (folder !== top && entries.some(({ name }) => name === PROJECT_FILE)) continue;
    for (const entry of entries) {
      const file = path.join(folder, entry.name);
      const isWanted = entry.isDirectory()
        ? !entry.name.startsWith('.') && waiting.length < MOST_FOLDERS
        : entry.name === 'build.xml';
      if (isWanted && clone.has(file)) (entry.isDirectory() ? waiting : found).push(file);
    }
  }
  return found.sort();
}
